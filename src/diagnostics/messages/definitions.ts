import type { Message } from '../diagnostic.ts';
import { count } from './wording.ts';

/** How two declarations of one name differ. */
export type Mismatch =
  | {
      readonly kind:
        | 'type'
        | 'primitive'
        | 'arity'
        | 'parameters'
        | 'immediate'
        | 'variance'
        | 'kind'
        | 'privacy'
        | 'layout'
        | 'order';
    }
  | { readonly kind: 'members'; readonly position: number; readonly actual?: string; readonly wanted?: string }
  | { readonly kind: 'member'; readonly name: string };

const MISMATCHES = {
  type: 'Their types do not agree.',
  primitive: 'They are not the same external.',
  arity: 'They have different numbers of parameters.',
  parameters: 'Their parameters do not agree.',
  immediate: 'The type is not immediate.',
  variance: 'Their variances do not agree.',
  kind: 'They are different kinds of type.',
  privacy: 'A private definition would become public.',
  order: 'Their items are in different orders.',
  layout: 'They are stored differently.',
};

export function mismatchText(mismatch: Mismatch): string {
  if (mismatch.kind === 'member') return `They give ${mismatch.name} different types, or one makes it mutable.`;
  if (mismatch.kind !== 'members') return MISMATCHES[mismatch.kind];
  return `In position ${mismatch.position}, the original has ${mismatch.actual ?? 'nothing'} where ${mismatch.wanted ?? 'nothing'} is written.`;
}

export const repeatedParameter = (name: string): Message => ({ text: `The type parameter '${name} appears twice.` });

export const repeatedMember = (member: string, name: string): Message => ({
  text: `This type has two ${member}s named ${name}.`,
});

export const wrongConstructorResult = (type: string): Message => ({
  text: `A constructor must build the type that is being defined, but this one builds ${type}`,
});

export const redefiningUnit = (): Message => ({ text: 'this defines a new constructor (), which hides that of unit.' });

export const unboundIn = (type: string): Message => ({
  text: `The type ${type} has a variable that is not a parameter of this definition.`,
});

export const constraintNotMet = (type: string, declared: string): Message => ({
  text: `The type ${type} does not meet its constraints: it must be an instance of ${declared}`,
});

export const cannotUnbox = (): Message => ({
  text: 'Only a type with a single constructor of one argument, or a single immutable field, can be unboxed.',
});

export const notImmediate = (): Message => ({
  text: 'This type is marked immediate, but not all its values are stored as ints.',
});

export const badReexport = (original: string, mismatch: Mismatch): Message => ({
  text: `This definition does not repeat that of ${original}\n${mismatchText(mismatch)}`,
});

export const cyclicAbbreviation = (name: string): Message => ({
  text: `The abbreviation ${name} is cyclic: it expands to a type that contains ${name}.`,
});

export const irregularAbbreviation = (name: string): Message => ({
  text: `The abbreviation ${name} refers to itself with other parameters, so its expansion would never repeat.`,
});

export const wrongVariance = (position: number, mark: string): Message => ({
  text: `Parameter ${position} is marked ${mark}, but the definition is not ${mark === '+' ? 'covariant' : mark === '-' ? 'contravariant' : mark === '!' ? 'injective' : 'bivariant'} in it.`,
});

export const varianceOfIndex = (position: number): Message => ({
  text: `Parameter ${position} has a variance, so this constructor's result must have a variable of its own there.`,
});

export const notExtensible = (name: string): Message => ({ text: `The type ${name} is not extensible.` });

export const privateExtensible = (name: string): Message => ({
  text: `The type ${name} is private, so it cannot be extended here.`,
});

export const extensionArity = (name: string, expected: number): Message => ({
  text: `The type ${name} has ${count(expected, 'parameter')}, which an extension must repeat.`,
});

export const notAnExtension = (name: string): Message => ({
  text: `${name} is not an exception or an extension constructor.`,
});

export const privateRebinding = (name: string): Message => ({ text: `The constructor ${name} is private.` });

export const undeducible = (variable: string): Message => ({
  text: `The type variable ${variable} is used in a way that the type's parameters do not determine, or that their variance forbids.`,
});

export const unboxedExistential = (): Message => ({
  text: 'This type cannot be unboxed, since it may hold both floats and other values.',
});

export const extensionVariance = (name: string): Message => ({
  text: `These variances are not those of the type ${name}.`,
});

export const constraintOnGadt = (): Message => ({
  text: 'a constraint does not apply to the constructors that give their own result type.',
});

export const atomicNotMutable = (name: string): Message => ({
  text: `The field ${name} is atomic, so it must be mutable.`,
});

export const privateRowIsParameter = (): Message => ({
  text: 'The row of a private variant type is its own, so it cannot be one of its parameters.',
});
