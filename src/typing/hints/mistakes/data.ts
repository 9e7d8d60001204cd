/** Mistakes in building data, and in taking it apart. */

import type { Edit } from '../../../diagnostics/diagnostic.ts';
import { between, contains, insertingAfter, insertingBefore, replacing } from '../../../diagnostics/edits.ts';
import { type Location, span, textAt } from '../../../diagnostics/location.ts';
import * as causes from '../../../diagnostics/messages/mistakes.ts';
import type { Expression, Pattern } from '../../../syntax/tree.ts';
import { nameText } from '../../core/lookup.ts';
import { applying, asArgument, callOn, callsAmong, isBracketed, nameOf, rewriting } from '../forms.ts';
import { type Repair, WILDCARD } from '../search.ts';
import type { Site } from '../site.ts';

/** The edits that turn the commas of a tuple without brackets into semicolons. */
function semicolonsFor(element: Expression | Pattern): Edit[] {
  if (element.kind !== 'tuple' || isBracketed(element.location)) return [];
  const places = element.components.map(({ item }) => item.location);
  const gaps = places.slice(1).map((place, index) => between(places[index], place));
  return gaps.map((gap) => replacing(gap, textAt(gap).replace(',', ';')));
}

/** Those of each `match` or `function` around the error, with the patterns inside them. */
function patternsOfCases({ around, nodes }: Site): Pattern[] {
  const cases = around.flatMap((each) => ('cases' in each ? each.cases.map(({ pattern }) => pattern.location) : []));
  return nodes.patterns.filter(({ location }) => cases.some((each) => contains(each, location)));
}

/** `[1, 2]`, `[|1., 2.|]` and `{ x = 1, y = 2 }`. */
export function* commasForSemicolons(site: Site): Iterable<Repair> {
  const patterns = [...site.patternsAround, ...(site.clash ? patternsOfCases(site) : [])];
  for (const suspect of [...patterns, ...site.suspects()]) {
    const { kind } = suspect;
    const isLayout = patterns.includes(suspect as Pattern);
    const scope = isLayout ? span(suspect.location, site.error.location) : suspect.location;
    if (suspect === site.blamed && site.is('*', 'unit')) {
      yield { cause: causes.commasInSequence(), edits: semicolonsFor(suspect), scope };
    } else if (kind === 'record') {
      const edits = suspect.fields.flatMap(({ item }) => semicolonsFor(item));
      yield { cause: causes.commasInRecord(), edits, scope, isLayout };
    } else if ((kind === 'list' || kind === 'array') && suspect.elements.length === 1) {
      yield { cause: causes.commas(kind), edits: semicolonsFor(suspect.elements[0]), scope, isLayout };
    }
  }
}

/** `[x :: rest]` for `x :: rest`. */
export function* bracketedCons(site: Site): Iterable<Repair> {
  const { clash } = site;
  if (!clash || ![clash.actual, clash.expected, clash.inner.actual, clash.inner.expected].includes('list')) return;
  for (const list of [...patternsOfCases(site), ...site.around]) {
    const only = list.kind === 'list' && list.elements.length === 1 ? list.elements[0] : undefined;
    if (only?.kind !== 'construct' || nameText(only.name) !== '::') continue;
    const edits = [replacing(list.location, `(${textAt(only.location)})`)];
    yield { cause: causes.bracketedCons(), edits, scope: span(list.location, site.error.location), isLayout: true };
  }
}

const INDEXINGS: readonly (readonly [string, (whole: string, index: Expression) => string])[] = [
  ['array', (whole, index) => `${whole}.(${textAt(index.location)})`],
  ['string', (whole, index) => `${whole}.[${textAt(index.location)}]`],
  ['list', (whole, index) => `List.nth ${whole} ${asArgument(index)}`],
];

/** `a[i]`, or the indexing of one type used on another. */
export function* wrongIndexing(site: Site): Iterable<Repair> {
  const [, parent] = site.around;
  if (parent?.kind === 'apply' && parent.indexing && parent.args.length === 2) {
    const [whole, index] = parent.args.map(({ item }) => item);
    for (const [type, spelt] of INDEXINGS.filter(([each]) => each === site.clash?.actual && whole === site.blamed)) {
      const text = spelt(asArgument(whole), index);
      const edits = type === 'list' ? rewriting(site, parent, text) : [replacing(parent.location, text)];
      yield { cause: causes.indexing(type), edits, scope: parent.location };
    }
  }
  for (const { callee, args, whole: call } of callsAmong(site.around).slice(0, 1)) {
    for (const [at, list] of args.entries()) {
      const whole = args[at - 1] ?? callee;
      if (list.kind !== 'list' || list.elements.length > 1 || whole.location.end !== list.location.start) continue;
      for (const [type, spelt] of INDEXINGS) {
        const text = spelt(textAt(whole.location), list.elements[0]);
        const edits = [replacing(span(whole.location, list.location), type === 'list' && at > 0 ? `(${text})` : text)];
        yield { cause: causes.indexing(type), edits, scope: call.location };
      }
    }
  }
}

/** A value where an option is needed, or an option where its contents are. */
export function* options(site: Site): Iterable<Repair> {
  const { blamed, clash } = site;
  if (!blamed || !clash || clash.actual === clash.expected) return;
  const scope = blamed.location;
  const label = /\?\w+:\s*$/.exec(scope.source.text.slice(Math.max(0, scope.start - 80), scope.start))?.[0];
  if (clash.expected === 'option' && label) {
    const sigil = { ...scope, start: scope.start - label.length, end: scope.start - label.length + 1 };
    yield { cause: causes.optionalLabel(), edits: [replacing(sigil, '~')], scope };
  }
  if (clash.expected === 'option') yield { cause: causes.missingSome(), edits: applying(site, blamed, 'Some'), scope };
  if (clash.actual === 'option' && blamed.kind !== 'construct') {
    yield { cause: causes.unopenedOption(), edits: applying(site, blamed, 'Option.get'), scope, isProbe: true };
  }
}

/** The expression that gives a sequence or a `let` its value. */
function resultOf(expression: Expression): Expression {
  if (expression.kind === 'sequence') return resultOf(expression.result);
  return expression.kind === 'let' ? resultOf(expression.body) : expression;
}

function alternativesOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'if') return expression.ifFalse ? [expression.ifTrue, expression.ifFalse] : [];
  if (expression.kind === 'list' || expression.kind === 'array') return expression.elements;
  if (!('cases' in expression)) return [];
  return [...(expression.kind === 'try' ? [expression.body] : []), ...expression.cases.map(({ body }) => body)];
}

/** A branch or an element whose type is not that of the ones before it. */
export function* unlikeAlternatives({ around, blamed, clash }: Site): Iterable<Repair> {
  if (!blamed || !clash) return;
  let inner = blamed;
  let earlier: Location[] = [];
  for (const outer of around.slice(1)) {
    const alternatives = alternativesOf(outer);
    const index = alternatives.indexOf(inner);
    if (index < 0 && resultOf(outer) !== resultOf(inner)) break;
    inner = outer;
    if (outer.kind === 'if' && index < 0) break;
    earlier = [...alternatives.slice(0, Math.max(0, index)).map((each) => resultOf(each).location), ...earlier];
    if (index < 1) continue;
    const edits = earlier.map((location) => replacing(location, WILDCARD));
    const notes = [{ location: earlier[0], text: causes.setsTheType(outer.kind) }];
    yield { cause: causes.unlikeAlternatives(outer.kind), edits, scope: outer.location, isProbe: true, notes };
  }
}

/** `Failure -> ...` for `Failure _ -> ...` */
export function* constructorWithoutArgument({ patternsAround: [pattern], clash, unbound }: Site): Iterable<Repair> {
  if (pattern?.kind !== 'construct' || pattern.argument || clash || unbound) return;
  const edits = [insertingAfter(pattern.location, ' _')];
  yield { cause: causes.unmatchedArgument(), edits, scope: pattern.location, isLayout: true };
}

/** `fst` on a triple, and `List.iter` with a function that has a result. */
export function* wrongTool(site: Site): Iterable<Repair> {
  const { blamed, around, clash } = site;
  const name = nameOf(callOn(site)?.callee);
  if (blamed && site.is('*', '*') && (name === 'fst' || name === 'snd')) {
    yield {
      cause: causes.pairsOnly(name),
      edits: [replacing(blamed.location, WILDCARD)],
      scope: blamed.location,
      isProbe: true,
    };
  }
  for (const { callee, whole } of clash?.inner.expected === 'unit' ? callsAmong(around) : []) {
    const map = nameOf(callee)?.replace(/\.iter(i?)$/, '.map$1');
    if (!map || map === nameOf(callee)) continue;
    yield { cause: causes.iterDiscards(map), edits: [replacing(callee.location, map)], scope: whole.location };
  }
}

/** `p.x <- 1` on a field that is not declared mutable. */
export function* immutableField(site: Site): Iterable<Repair> {
  const { blamed } = site;
  if (blamed?.kind !== 'setField' || site.clash) return;
  const name = nameText(blamed.name);
  const field = site.fieldNamed(name);
  if (!field || field.mutable) return;
  const edits = [insertingBefore(field.name.location, 'mutable ')];
  yield { cause: causes.immutableField(name), edits, scope: blamed.location };
}
