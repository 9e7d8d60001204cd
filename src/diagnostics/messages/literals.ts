import type { Message } from '../diagnostic.ts';
import { withArticle } from './wording.ts';

type Brackets = 'array' | 'list';

type Position = 'expression' | 'pattern';

/** The longest literal that a hint quotes in full. */
const QUOTED_LENGTH = 30;

const nounFor = (position: Position): string => (position === 'pattern' ? 'pattern' : 'literal');

export const becameDefault = (brackets: Brackets, position: Position): string =>
  `This ${nounFor(position)} became ${withArticle(brackets)} because no type was known here.`;

export const defaulted = (brackets: Brackets): Message => ({
  text: `this literal is ${withArticle(brackets)} by default, since no type is known here.`,
});

export function annotate(literal: string, annotation: string, position: Position): string {
  const bare = literal.replace(/^\(\s*(\[.*\])\s*\)$/s, '$1');
  const isShort = bare.length <= QUOTED_LENGTH && /^\[[ -~\x80-\xff]*$/.test(bare);
  const shown = isShort ? bare : /^[^[]*\[\|/.test(bare) ? '[| ... |]' : '[ ... ]';
  return `Annotate the ${nounFor(position)}: (${shown} : ${annotation})`;
}

export const typeNotInScope = (): string =>
  'An annotation would mend this, but the type has no name where the literal stands. Define the type first.';

export const notPrincipal = (position: Position): Message => ({
  text: `the kind of this ${nounFor(position)} comes from a type that depends on the order of inference.`,
});

export const isList = (): string => 'The list comes from here.';

export const listForArray = (kind: string): string => `[a; b] is a list. For ${withArticle(kind)}, write [|a; b|].`;

export const arrayForList = (): string => '[|a; b|] is an array. For a list, write [a; b].';

export const consPattern = (kind: string): string =>
  `:: matches only lists. For ${withArticle(kind)}, write [|a; b|] or use its length.`;

export const twinFunction = (kind: string, name: string): string => `For ${withArticle(kind)}, there is ${name}.`;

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

export const unnamedOwner = (type: string, application: string): Message => ({
  text: `List syntax cannot build a value of type ${type}`,
  hints: [`No module in scope holds its functions. Define one: module M = ${application}`],
});

export const sourceNotPrincipal = (): Message => ({
  text: 'what this clause iterates over comes from a type that depends on the order of inference.',
});

export const notIterable = (type: string): Message => ({
  text: `This expression has type ${type}\nbut "for ... in" takes a list, a sequence or an array`,
});

export const noPatternFor = (type: string): Message => ({
  text: `A list pattern can match a list or an array, but the value matched has type ${type}`,
});

export const comprehensionsOff = (): Message => ({
  text: 'Syntax error: OCaml has no comprehensions.',
  hints: ['Turn them on with -extension comprehensions, or [@@@camlet.extension "comprehensions"].'],
});

export const needsDefault = (): string => 'But this use needs the type that it has now.';

export const changeUsesToo = (annotation: string): string =>
  `Change the uses that need an array, and then annotate the literal with ${annotation}.`;

export const usedAtTwoKinds = (): string =>
  'One value has one type. Write a literal for each use, or convert the value at one of them.';

export const conversion = (from: string, to: string): string =>
  `To use ${withArticle(from)} as ${withArticle(to)}, make a copy of that kind.`;

export const converter = (from: string, to: string, name: string): string =>
  `${name} copies ${withArticle(from)} to ${withArticle(to)}.`;

export const moduleOfKind = (kind: string, module: string): string => `The module for ${kind} is ${module}.`;

export const sourceBecameList = (): string => 'This was taken for a list because no type was known here.';

export const annotateSource = (source: string, annotation: string): string =>
  `Annotate it: (${source.length <= QUOTED_LENGTH && /^[ -~]*$/.test(source) ? source : '...'} : ${annotation})`;
