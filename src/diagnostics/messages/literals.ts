import type { Message } from '../diagnostic.ts';
import { withArticle } from './wording.ts';

type Brackets = 'array' | 'list';

/** The longest literal that a hint quotes in full. */
const QUOTED_LENGTH = 30;

export const becameDefault = (brackets: Brackets): string =>
  `This literal became ${withArticle(brackets)} because no type was known here.`;

export const defaulted = (brackets: Brackets): Message => ({
  text: `this literal is ${withArticle(brackets)} by default, since no type is known here.`,
});

export function annotate(literal: string, annotation: string): string {
  const isShort = literal.length <= QUOTED_LENGTH && !literal.includes('\n') && !literal.startsWith('(');
  const shown = isShort ? literal : literal.includes('[|') ? '[| ... |]' : '[ ... ]';
  return `Annotate the literal: (${shown} : ${annotation})`;
}

export const notPrincipal = (annotation: string): Message => ({
  text: 'the kind of this literal comes from a type that depends on the order of inference.',
  hints: [`Annotate the literal with ${annotation} to settle it.`],
});

export const listForArray = (kind: string): string => `[a; b] is a list. For ${withArticle(kind)}, write [|a; b|].`;

export const convertList = (module: string): string => `${module}.of_list converts a list.`;

export const immutable = (kind: string, module: string): string =>
  `The elements of ${withArticle(kind)} cannot be changed. Build a new one, with ${module}.mapi for example.`;

export const indexing = (kind: string, module: string, access: 'get' | 'set'): string =>
  `${access === 'get' ? 'a.(i)' : 'a.(i) <- x'} means Array.${access}. For ${withArticle(kind)}, use ${module}.${access}.`;

export const noBuilder = (type: string): Message => ({
  text: `List syntax cannot build a value of type ${type}`,
  hints: [
    "The type's module needs of_seq : element Seq.t -> t, or else both create : unit -> t (or int -> t) and add : t -> element -> unit.",
  ],
});

export const noPatternFor = (type: string): Message => ({
  text: `A list pattern can match a list or an array, but the value matched has type ${type}`,
});

export const comprehensionsOff = (): Message => ({
  text: 'Syntax error: OCaml has no comprehensions.',
  hints: ['Turn them on with -extension comprehensions, or [@@@camlet.extension "comprehensions"].'],
});
