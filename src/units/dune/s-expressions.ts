/** The syntax of a dune file. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location, Source } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/units.ts';

export interface Atom {
  readonly kind: 'atom';
  readonly text: string;
  readonly location: Location;
}

export interface List {
  readonly kind: 'list';
  readonly items: readonly Sexp[];
  readonly location: Location;
}

export type Sexp = Atom | List;

/** Far more than any dune file needs, and little enough to recurse over. */
const DEEPEST = 200;

/** The end of the string that opens at `start`, or nothing. One that opens with `"\|` or `"\>` ends with its line. */
function stringEnd(text: string, start: number): number | undefined {
  const isOneLine = /^"\\[|>]/.test(text.slice(start, start + 3));
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === (isOneLine ? '\n' : '"')) return at + 1;
    if (text[at] === '\\' && !isOneLine) at++;
  }
  return isOneLine ? text.length : undefined;
}

/** Throws a `CompileError`. Only names are ever read from a string, so its escapes stand for their own characters. */
export function parseSexps(source: Source): Sexp[] {
  const { text } = source;
  const token = /;[^\n]*|[()"]|[^ \t\r\n\f()";]+/g;
  const open: { readonly start: number; readonly outer: Sexp[] }[] = [];
  const at = (start: number, end = start + 1): Location => ({ source, start, end });
  let items: Sexp[] = [];
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const { 0: word, index: start } = match;
    if (word === '(') {
      if (open.push({ start, outer: items }) > DEEPEST) fail(at(start), messages.duneSyntax('is nested too deeply'));
      items = [];
    } else if (word === ')') {
      const list = open.pop() ?? fail(at(start), messages.duneSyntax('closes nothing'));
      list.outer.push({ kind: 'list', items, location: at(list.start, start + 1) });
      items = list.outer;
    } else if (word === '"') {
      const end = stringEnd(text, start) ?? fail(at(start), messages.duneSyntax('is never closed'));
      items.push({
        kind: 'atom',
        text: text.slice(start + 1, end - 1).replace(/\\(.)/gs, '$1'),
        location: at(start, end),
      });
      token.lastIndex = end;
    } else if (word[0] !== ';') items.push({ kind: 'atom', text: word, location: at(start, token.lastIndex) });
  }
  if (open.length > 0) fail(at(open[0].start), messages.duneSyntax('is never closed'));
  return items;
}

export function textOf(sexp: Sexp | undefined): string | undefined {
  return sexp?.kind === 'atom' ? sexp.text : undefined;
}

/** The first word of a list. */
export function headOf(sexp: Sexp): string | undefined {
  return sexp.kind === 'list' ? textOf(sexp.items[0]) : undefined;
}

/** What follows the first word of a list. */
export function argumentsOf(sexp: Sexp): readonly Sexp[] {
  return sexp.kind === 'list' ? sexp.items.slice(1) : [];
}

/** The arguments of the first `(name ...)`. */
export function field(sexps: readonly Sexp[], name: string): readonly Sexp[] | undefined {
  const found = sexps.find((each) => headOf(each) === name);
  return found && argumentsOf(found);
}

/** At any depth. */
export function atomsOf(sexps: readonly Sexp[]): Atom[] {
  return sexps.flatMap((each) => (each.kind === 'atom' ? [each] : atomsOf(each.items)));
}

/** Dune's ordered sets, as in `(:standard \ main)` and `(:standard -open Base)`. `key` tells which atoms are equal. */
export function orderedSet(sexps: readonly Sexp[], standard: readonly Atom[], key = (text: string) => text): Atom[] {
  const minus = sexps.findIndex((each) => textOf(each) === '\\');
  const kept = sexps.slice(0, minus < 0 ? undefined : minus).flatMap((each) => {
    if (each.kind === 'atom') return each.text === ':standard' ? standard : [each];
    return headOf(each) === ':include' ? [] : orderedSet(each.items, standard, key);
  });
  if (minus < 0) return kept;
  const removed = new Set(orderedSet(sexps.slice(minus + 1), standard, key).map(({ text }) => key(text)));
  return kept.filter(({ text }) => !removed.has(key(text)));
}
