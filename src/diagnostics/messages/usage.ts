/** The warnings about what is declared and not used, and about names that could mean more than one thing. */
import type { Message } from '../diagnostic.ts';
import { listed } from './wording.ts';

export const unused = (what: string, name: string): Message => ({ text: `unused ${what} ${name}.` });

export const neverBuilt = (what: string, name: string, isMatched: boolean): Message => ({
  text: `no value is ever built with the ${what} ${name}: it is only ${isMatched ? 'matched' : 'exported as private'}.`,
});

export const neverRead = (name: string): Message => ({ text: `the field ${name} is given values, but never read.` });

export const neverWritten = (name: string): Message => ({ text: `the field ${name} is mutable, but never assigned.` });

export const unusedOpen = (name: string): Message => ({ text: `nothing is used from this open of ${name}.` });

export const openHides = (namespace: string, name: string): Message => ({
  text: `this open hides an earlier ${namespace === 'moduleType' ? 'module type' : namespace} ${name}, and that name is used after it.`,
  hints: ['Write open! if that is intended.'],
});

export const ambiguousName = (names: readonly string[], types: readonly string[]): Message => ({
  text: `${listed(names)} could belong to any of the types ${listed(types)}. The first is chosen.`,
  hints: ['Annotate it with the type that is meant.'],
});

export const chosenByType = (name: string): Message => ({
  text: `this ${name} is not the latest of that name, and is chosen by its type.`,
});
