import type { Message } from '../diagnostic.ts';
import { listed } from './wording.ts';

function component(label: string): string {
  return label ? `a component labelled ${label}` : 'an unlabelled component';
}

export const boundTwice = (name: string): Message => ({ text: `The variable ${name} is bound twice in this pattern.` });

export const notOnBothSides = (name: string): Message => ({
  text: `The variable ${name} must be bound on both sides of this | pattern.`,
});

export const moduleNotAllowed = (): Message => ({
  text: 'A pattern at the top of a structure cannot unpack a module.',
  hints: ['Write module M = (val ...).'],
});

export const rangeOfNonCharacters = (): Message => ({ text: 'Only characters can form a range in a pattern.' });

export const exceptionNotAllowed = (): Message => ({
  text: 'An exception pattern may stand only at the top of a case of "match".',
});

export const unknownPartialTuple = (): Message => ({
  text: 'The type of this tuple is not known here, so .. cannot stand for its other components.',
});

export const missingComponent = (label: string, type: string): Message => ({
  text: `This pattern lacks ${component(label)} of the type ${type}`,
  hints: ['End the pattern with .. to leave components out.'],
});

export const extraComponent = (label: string, type: string): Message => ({
  text: `This pattern has ${component(label)} that is not in the type ${type}`,
});

export const omittedFields = (names: readonly string[]): Message => ({
  text: `this pattern does not mention ${listed(names)}.`,
  hints: ['End it with ; _ if that is intended.'],
});

const RESTRICTED_PLACES = {
  toplevel: 'at the top of a structure',
  recursive: 'in a "let rec"',
  grouped: 'in a "let" with "and" or an attribute',
};

export const existentialNotAllowed = (name: string, place: keyof typeof RESTRICTED_PLACES): Message => ({
  text: `The constructor ${name} has existential types, so it cannot be matched ${RESTRICTED_PLACES[place]}.`,
});

export const existentialsNeedAnnotation = (): Message => ({
  text: "To name existential types, annotate the constructor's argument: C (type a) (x : a).",
});

export const existentialNotBound = (): Message => ({
  text: 'This annotation must give each existential type a name of its own.',
});

export const wildcardForNothing = (): Message => ({ text: 'this constructor has no argument for _ to match.' });

export const fragile = (): Message => ({
  text: "this exception's argument is only for information, and its text may change.",
  hints: ['Match it with _.'],
});

export const noValueCase = (): Message => ({
  text: 'This "match" has cases only for exceptions, and none for a value.',
});

export const mixedUnderGuard = (): Message => ({
  text: 'A case with a guard cannot match both values and exceptions.',
});

export const notExhaustive = (example: string, mayBeGuarded: boolean): Message => ({
  text: `this pattern-matching is not exhaustive.\nFor example, no case matches ${example}${mayBeGuarded ? ' when the guards fail' : ''}`,
});

export const fragileMatch = (example: string): Message => ({
  text: `this match would stay exhaustive if the type of ${example} gained a constructor.`,
});

export const notRefuted = (example: string): Message => ({
  text: `This case cannot be refuted: ${example} would reach it.`,
});

export const unusedCase = (): Message => ({ text: 'this case is never used.' });

export const unusedAlternative = (): Message => ({ text: 'this alternative is never used.' });

export const unreachableCase = (): Message => ({
  text: 'no value of this type can reach this case.',
  hints: ['Write its body as a single dot to have that checked.'],
});

export const ambiguousGuard = (names: readonly string[]): Message => ({
  text: `a value can match this pattern in two ways that bind ${listed(names)} differently, and the guard tries only the first.`,
});

export const matchTooComplex = (): Message => ({
  text: 'This match is too intricate to check for missing cases.',
  hints: ['Split it into nested matches.'],
});

export const equationNotPrincipal = (): Message => ({
  text: "this pattern's type equation relies on a type that depends on the order of inference.",
});

export const effectNotAllowed = (): Message => ({
  text: 'An effect pattern must be a whole case of "match" or "try".',
});

export const badContinuation = (): Message => ({ text: 'A continuation can be matched only by a variable or _.' });

export const atomicInPattern = (name: string): Message => ({
  text: `The field ${name} is atomic, so a pattern cannot read it.`,
  hints: [`Match it with _, and read it with .${name}`],
});

export const tagRuledOut = (tag: string, type: string): Message => ({
  text: `This pattern matches \`${tag}, which the type of the value has turned out not to allow: ${type}`,
});

export const degradedMatch = (): Message => ({
  text: 'this match reads a mutable part more than once, so it can raise Match_failure if that changes meanwhile.',
});

export const escapesPattern = (type: string, isAmbiguous: boolean): Message => ({
  text: `This pattern has type ${type}\nwhich ${isAmbiguous ? 'relies on an equation that holds' : 'mentions a type that exists'} only inside it.`,
});

export const notAFreshExistential = (name: string): Message => ({
  text: `The name ${name} must stand for a type that this constructor introduces, and that has no other name.`,
});
