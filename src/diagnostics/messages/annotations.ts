import type { Message } from '../diagnostic.ts';
import { count } from './wording.ts';

export const repeatedTupleLabel = (label: string): Message => ({
  text: `This tuple has two components labelled ${label}.`,
});

export const unboundVariable = (name: string): Message => ({
  text: `The type variable ${name} is not a parameter of this definition.`,
});

export const cannotQuantify = (name: string): Message => ({
  text: `The type variable '${name} cannot be quantified: it is tied to another type.`,
});

export const reservedVariable = (name: string): Message => ({
  text: `The name '${name} is not allowed: a type variable cannot start with an underscore.`,
});

export const notAnInstance = (type: string, expected: string): Message => ({
  text: `This type is ${type}, but it must be an instance of ${expected}`,
});

export const misplacedQuantifier = (): Message => ({
  text: 'A type may be explicitly polymorphic only for a record field or a let-bound variable.',
});

export const typeArity = (name: string, expected: number, given: number): Message => ({
  text: `The type ${name} takes ${count(expected, 'argument')}, but here it has ${given}.`,
});

export const tagCollision = (one: string, other: string): Message => ({
  text: `The tags \`${one} and \`${other} have the same hash. Rename one of them.`,
});

export const tagConflict = (tag: string): Message => ({ text: `The tag \`${tag} is given two different types here.` });

export const presentTagWithoutType = (tag: string): Message => ({
  text: `The tag \`${tag} is required after the >, but is not among the tags allowed before it.`,
});

export const conjunctivePresentTag = (tag: string): Message => ({
  text: `The tag \`${tag} is required, so its argument must have one type, with no &.`,
});

export const notAnExactVariant = (type: string): Message => ({
  text: `The type ${type} is not a polymorphic variant type with a fixed set of tags.`,
});
