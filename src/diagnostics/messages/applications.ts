import type { Message } from '../diagnostic.ts';
import type { Location } from '../location.ts';
import { listed } from './wording.ts';

function labelText(label: string): string {
  if (label === '') return 'no label';
  return `the label ${label.startsWith('?') ? label : `~${label}`}`;
}

export const unerasable = (): Message => ({
  text: 'this optional parameter can never be left out, since no unlabelled parameter follows it.',
  hints: ['Add a final () parameter.'],
});

export const wrongParameterLabel = (actual: string, expected: string, type: string): Message => ({
  text: `This function must have type ${type}\nbut its parameter has ${labelText(actual)}, where that type has ${labelText(expected)}.`,
});

export const unexpectedFunction = (isFirst: boolean, type: string): Message => ({
  text: `${isFirst ? 'This expression is a function,\nbut here' : 'This function has too many parameters:\nhere'} it must have type ${type}`,
});

export const eliminated = (labels: readonly string[]): Message => ({
  text: `${listed(labels)} will take the default here.`,
});

export const labelsNotPrincipal = (action: string): Message => ({
  text: `${action} relies on a type that depends on the order of inference.`,
});

export const labelsOmitted = (labels: readonly string[]): Message => ({
  text: `this call leaves out the label${labels.length > 1 ? 's' : ''} ${listed(labels.map((label) => `~${label}`))}.`,
});

export const notOptional = (label: string): Message => ({ text: `the parameter ~${label} is not optional.` });

export const extraArgument = (): Message => ({
  text: 'this argument is never used, since the function does not return.',
});

export const inconsistentOrder = (): Message => ({
  text: 'This function is called with its labels in another order elsewhere.',
  hints: ['Annotate its type to allow any order.'],
});

export const wrongArgumentLabel = (label: string, type: string): Message => ({
  text: `This argument has ${labelText(label)}, but what is left of the function has type ${type}`,
});

export const notAFunction = (type: string): Message => ({
  text: `This expression has type ${type}\nIt is not a function, so it cannot be applied.`,
});

export const tooManyArguments = (type: string, extra: Location): Message => ({
  text: `This function has type ${type}\nIt is applied to too many arguments.`,
  notes: [{ location: extra, text: 'This argument is one too many. Is a ; missing before it?' }],
});

export const wrongTailCallClaim = (isTail: boolean): Message => ({
  text: `this call is ${isTail ? '' : 'not '}in tail position, against what its attribute says.`,
});

export const arityUnderEquation = (arity: number, type: string): Message => ({
  text: `This function has ${arity} parameters, but its type ${type} shows that only under a GADT equation.`,
  hints: ['Write the later parameters as a nested fun.'],
});

export const unusedTailModCons = (): Message => ({
  text: 'this function is marked [@tail_mod_cons], but makes no recursive call under a constructor.',
});
