import type { Message } from '../diagnostic.ts';
import type { Location } from '../location.ts';
import { count, listed } from './wording.ts';

export const unknownModifier = (text: string, suffix: string): Message => ({
  text: `The number ${text} cannot have the suffix ${suffix}. Integers may end in l, L or n.`,
});

export const integerOutOfRange = (type: string): Message => ({
  text: `This integer does not fit in the type ${type}.`,
});

export const badFormat = (reason: string): Message => ({ text: reason.charAt(0).toUpperCase() + reason.slice(1) });

export const constructorArity = (name: string, expected: number, given: number): Message => ({
  text: `The constructor ${name} takes ${count(expected, 'argument')}, but here it has ${given}.`,
});

export const labelledConstructorArguments = (): Message => ({
  text: 'The arguments of a constructor cannot have labels. An inline record can name them.',
});

export const inlineRecordEscapes = (): Message => ({
  text: 'An inline record cannot be used apart from its constructor. Only its fields can.',
});

export const inlineRecordExpected = (): Message => ({
  text: 'This constructor takes an inline record, written { ... }.',
});

export const privateType = (type: string): Message => ({
  text: `This is private, so it cannot build a value of type ${type} here.`,
});

export const privateField = (name: string, type: string): Message => ({
  text: `The type ${type} is private, so its field ${name} cannot be assigned here.`,
});

export const repeatedField = (name: string): Message => ({ text: `The field ${name} appears twice in this record.` });

export const missingFields = (names: readonly string[]): Message => ({
  text: `This record lacks the field${names.length > 1 ? 's' : ''} ${listed(names)}.`,
});

export const immutableField = (name: string): Message => ({ text: `The field ${name} is not mutable.` });

export const uselessWith = (): Message => ({
  text: 'every field is given, so nothing is kept from the record before "with".',
});

export const badLoopIndex = (): Message => ({ text: 'The index of a loop must be a variable or _.' });

export const neverReturns = (): Message => ({ text: 'this statement never returns, so what follows it cannot run.' });

export const nonUnitStatement = (isComparison: boolean): Message => ({
  text: 'the value of this statement is thrown away, but its type is not unit.',
  hints: [isComparison ? '= compares. To assign, use <- or :=.' : 'Pass it to ignore if that is intended.'],
});

export const partialApplication = (): Message => ({
  text: 'this call lacks some arguments, so it does nothing but make a function that is thrown away.',
});

export const unusedVariable = (name: string): Message => ({ text: `unused variable ${name}.` });

export const unusedRec = (): Message => ({ text: 'this definition does not refer to itself, so "rec" is not needed.' });

export const recursivePattern = (): Message => ({ text: 'The left of a "let rec" must be a variable.' });

export const illegalRecursion = (): Message => ({
  text: 'This "let rec" would need one of its own values before that value exists.',
  hints: ['A recursive name may appear inside a function, under lazy, or as an argument of a constructor.'],
});

export const lessGeneral = (what: string, actual: string, wanted: string, isValue: boolean): Message => ({
  hints: isValue ? [] : ['Only a value, such as a fun, can be polymorphic in this way: the result of a call cannot.'],
  text: `This ${what} has type ${actual}\nwhich is less general than ${wanted}`,
});

export const notASubtype = (from: string, to: string, reason?: string): Message => ({
  text: `The type ${from} is not a subtype of ${to}${reason ? `\n${reason}` : ''}`,
});

export const cannotCoerce = (from: string, to: string): Message => ({
  text: `This expression has type ${from}\nwhich cannot be coerced to ${to}`,
  hints: ['Giving both types may help: (expression : source :> target).'],
});

export const groundCoercion = (): Message => ({
  text: 'this coercion relies on a type that depends on the order of inference.',
});

export const formatNotPrincipal = (): Message => ({
  text: 'this string is a format because of a type that depends on the order of inference.',
});

export const nestedTooDeeply = (limit: number): Message => ({
  text: `This expression is nested more than ${limit} deep, which is camlet's limit.`,
  hints: ['Split it into smaller definitions.'],
});

export const typeTooLarge = (limit: number): Message => ({
  text: `This expression's type has more than ${limit} parts, which is camlet's limit.`,
});

export const badExtensionPayload = (name: string, wanted: string): Message => ({
  text: `[%${name}] must hold ${wanted}.`,
});

export const notAtomic = (name: string): Message => ({ text: `The field ${name} is not marked [@atomic].` });

export const polymorphicAtomic = (name: string): Message => ({
  text: `The field ${name} is polymorphic, so it has no location of one type.`,
});

export const deprecatedWrite = (name: string, text: string): Message => ({
  text: `assigning the field ${name} is deprecated${text ? `: ${text}` : '.'}`,
});

export const reservedOperator = (name: string): Message => ({
  text: `The operator ${name} cannot be a value: a # after its first character is reserved for preprocessors.`,
});

export const badTailCallClaim = (): Message => ({ text: '[@tailcall] may be followed only by true or false.' });

export const brokenTailCall = (): Message => ({
  text: 'this tail call takes stack, since its caller is marked [@tail_mod_cons] and the function called is not.',
  hints: ['Mark that function too, or write [@tailcall false] on the call.'],
});

export const ambiguousTailModCons = (calls: readonly Location[]): Message => ({
  text: 'Only one call under this constructor can be the tail call of [@tail_mod_cons].',
  hints: ['Choose it with [@tailcall], or rule the others out with [@tailcall false].'],
  notes: calls.map((location) => ({ location, text: 'It could be this one.' })),
});

export const misplacedAttribute = (name: string): Message => ({
  text: `the attribute ${name} means nothing in this place.`,
});
