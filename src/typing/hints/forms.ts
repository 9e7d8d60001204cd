/** How expressions are written, which the syntax tree only half tells, and the edits that build on them. */

import type { Edit } from '../../diagnostics/diagnostic.ts';
import { contains, insertingAfter, insertingBefore, replacing, surrounding } from '../../diagnostics/edits.ts';
import { type Location, textAt } from '../../diagnostics/location.ts';
import type { Expression } from '../../syntax/tree.ts';
import { nameText } from '../core/lookup.ts';
import type { Site } from './site.ts';

export interface Infix {
  readonly operator: string;
  /** The operator's own. */
  readonly place: Location;
  readonly left: Expression;
  readonly right: Expression;
  readonly whole: Expression;
}

export interface Call {
  readonly callee: Expression;
  readonly args: readonly Expression[];
  readonly whole: Expression;
}

export function nameOf(expression: Expression | undefined): string | undefined {
  return expression?.kind === 'identifier' ? nameText(expression.name) : undefined;
}

/** `a + b`, and also `a :: b`. */
export function asInfix(whole: Expression | undefined): Infix | undefined {
  const isCons = whole?.kind === 'construct' && nameText(whole.name) === '::' && whole.argument?.kind === 'tuple';
  const operands = isCons ? whole.argument.components : whole?.kind === 'apply' && !whole.indexing ? whole.args : [];
  if (!whole || operands.length !== 2) return undefined;
  const [left, right] = operands.map(({ item }) => item);
  const place = whole.kind === 'apply' ? whole.callee.location : isCons ? whole.name.location : undefined;
  if (!place || place.start < left.location.end) return undefined;
  return { operator: textAt(place), place, left, right, whole };
}

/** `f a b`: an application that has no operator. */
export function asCall(whole: Expression | undefined): Call | undefined {
  if (whole?.kind !== 'apply' || whole.indexing || asInfix(whole)) return undefined;
  if (/^[-+!~?]/.test(textAt(whole.callee.location))) return undefined;
  return { callee: whole.callee, args: whole.args.map(({ item }) => item), whole };
}

export function infixesAmong(expressions: readonly Expression[]): Infix[] {
  return expressions.flatMap((each) => asInfix(each) ?? []);
}

export function callsAmong(expressions: readonly Expression[]): Call[] {
  return expressions.flatMap((each) => asCall(each) ?? []);
}

/** The operation that has the blamed expression for an operand. */
export function operationOn({ blamed, around }: Site): Infix | undefined {
  return infixesAmong(around).find(({ left, right }) => left === blamed || right === blamed);
}

/** The call that has the blamed expression for an argument. */
export function callOn({ blamed, around }: Site): Call | undefined {
  return callsAmong(around).find(({ args }) => blamed && args.includes(blamed));
}

/** Whether a pair of round brackets holds all of the text. */
export function isBracketed(location: Location): boolean {
  const text = textAt(location).replace(/"(?:[^"\\]|\\.)*"|'[()]'/gs, '_');
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    depth += Number(text[at] === '(') - Number(text[at] === ')');
    if (depth === 0) return at > 0 && at === text.length - 1;
  }
  return false;
}

const ATOMS = new Set(['identifier', 'list', 'array', 'record', 'field', 'comprehension']);

/** Whether it can be an argument as it stands. */
export function isAtom(expression: Expression): boolean {
  const { kind, location } = expression;
  if (ATOMS.has(kind) || isBracketed(location)) return true;
  if (kind === 'apply') return expression.indexing ? expression.args.length === 2 : /^![\w']+$/.test(textAt(location));
  return kind === 'constant' ? !/^[-+]/.test(textAt(location)) : kind === 'construct' && !expression.argument;
}

export function asArgument(expression: Expression): string {
  return isAtom(expression) ? textAt(expression.location) : `(${textAt(expression.location)})`;
}

export function bracketing(expression: Expression): Edit[] {
  return isAtom(expression) ? [] : surrounding(expression.location, '(', ')');
}

/** Whether an application would need brackets in the place of this expression. */
function standsAsArgument({ nodes }: Site, expression: Expression): boolean {
  const parent = nodes.expressions.findLast(
    (each) => each !== expression && each.kind !== 'tuple' && contains(each.location, expression.location),
  );
  if (!parent || asInfix(parent)) return false;
  return ['apply', 'construct', 'variant', 'field', 'setField', 'assert', 'lazy'].includes(parent.kind);
}

/** Turns `e` into `before e after`, with the brackets that it takes. */
export function applying(site: Site, expression: Expression, before: string, after = ''): Edit[] {
  const [open, close] = standsAsArgument(site, expression) ? '()' : ['', ''];
  const [innerOpen, innerClose] = isAtom(expression) ? ['', ''] : '()';
  const opening = open + (before && `${before} `) + innerOpen;
  const closing = innerClose + (after && ` ${after}`) + close;
  const edits = [insertingBefore(expression.location, opening), insertingAfter(expression.location, closing)];
  return edits.filter(({ text }) => text !== '');
}

/** Puts an application in the place of an expression. */
export function rewriting(site: Site, expression: Expression, application: string): Edit[] {
  const needsBrackets = standsAsArgument(site, expression);
  return [replacing(expression.location, needsBrackets ? `(${application})` : application)];
}

/** Makes arguments of the `parts` of a place: what stands between them gives way to spaces. Later edits may go inside them. */
export function spacing(place: Location, parts: readonly Expression[], opening: string, closing: string): Edit[] {
  return [...parts, undefined].map((next, index) => {
    const previous = parts[index - 1];
    const gap = { ...place, start: previous?.location.end ?? place.start, end: next?.location.start ?? place.end };
    const space = next ? (/\n\s*$/.exec(textAt(gap))?.[0] ?? ' ') : closing;
    const [close, open] = [previous, next].map((part) => part !== undefined && !isAtom(part));
    return replacing(gap, `${previous ? '' : opening}${close ? ')' : ''}${space}${open ? '(' : ''}`);
  });
}

/** Puts a call of `name` on its `parts` in the place of an expression. */
export function calling(site: Site, expression: Expression, name: string, parts: readonly Expression[]): Edit[] {
  const [open, close] = standsAsArgument(site, expression) ? '()' : ['', ''];
  return spacing(expression.location, parts, open + name, close);
}

export function columnOf({ source, start }: Location): number {
  return start - (start === 0 ? 0 : source.text.lastIndexOf('\n', start - 1) + 1);
}

/** The indentation of the line on which a place starts. */
export function indentationOf(location: Location): number {
  const before = location.source.text.slice(location.start - columnOf(location), location.start);
  return before.length - before.trimStart().length;
}

export function startsLine(location: Location): boolean {
  return indentationOf(location) === columnOf(location);
}
