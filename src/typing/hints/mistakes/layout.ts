/** Mistakes in where a construct ends: the layout says one thing, and the grammar another. */

import { between, insertingAfter, insertingBefore, replacing, surrounding } from '../../../diagnostics/edits.ts';
import { type Location, span, textAt } from '../../../diagnostics/location.ts';
import * as causes from '../../../diagnostics/messages/mistakes.ts';
import { callsAmong, columnOf, indentationOf, nameOf, startsLine } from '../forms.ts';
import { type Repair, WILDCARD } from '../search.ts';
import type { Site } from '../site.ts';

/** A line that was read as more arguments for the one before it, though it is not indented further. */
export function* runOnLine({ nodes, items, error }: Site): Iterable<Repair> {
  const breaks = callsAmong(nodes.expressions).flatMap(({ callee, args }) =>
    args.flatMap(({ location }, index) => {
      const previous = (args[index - 1] ?? callee).location;
      const isNewLine = startsLine(location) && textAt(between(previous, location)).includes('\n');
      return isNewLine && columnOf(location) <= indentationOf(callee.location) ? [{ callee, previous, location }] : [];
    }),
  );
  const nearest = breaks.filter(({ callee }) => callee.location.start <= error.location.end).reverse();
  for (const { callee, previous, location } of nearest
    .slice(0, 3)
    .sort((a, b) => a.location.start - b.location.start)) {
    const scope = span(callee.location, location);
    const ending = (text: string, cause: string): Repair => {
      const notes = [{ location, text: causes.readAsArgument() }];
      return { cause, edits: [insertingAfter(previous, text)], scope, isLayout: true, notes };
    };
    const item = items.findLast((each) => each.location.start <= location.start);
    const isOutdented = !startsLine(callee.location) || columnOf(location) < columnOf(callee.location);
    const leavesDefinition = item?.kind === 'let' && isOutdented && columnOf(location) <= columnOf(item.location);
    if (leavesDefinition) yield ending(';;', causes.unendedDefinition());
    else yield ending(';', causes.missingSemicolon());
    // In a structure, a definition of unit can go on with a statement.
    if (leavesDefinition) yield ending(';', causes.missingSemicolon());
  }
}

/** `print_string "a" print_int 1` */
export function* runOnStatement({ around, clash }: Site): Iterable<Repair> {
  for (const { args, whole } of clash ? [] : callsAmong(around).slice(0, 1)) {
    for (const [index, { location }] of args.slice(0, -2).entries()) {
      if (!nameOf(args[index + 1])) continue;
      yield { cause: causes.missingSemicolon(), edits: [insertingAfter(location, ';')], scope: whole.location };
    }
  }
}

/** The cases after an inner `match` belong to it, however they are indented. */
export function* nestedMatch({ around, error }: Site): Iterable<Repair> {
  const matches = around.flatMap((each) => ('cases' in each ? [each] : []));
  for (const { cases, location } of matches.slice(0, -1)) {
    const failing = cases.findLastIndex(({ pattern }) => pattern.location.start <= error.location.start);
    const indentations = cases.map(({ pattern }) => indentationOf(pattern.location));
    const outdented = indentations.findIndex((each) => each < indentations[0]);
    for (const first of new Set([outdented, failing])) {
      if (first < 1 || first > failing) continue;
      const scope = span(location, cases[first - 1].body.location);
      const notes = [{ location: keywordAt(location), text: causes.takesLaterCases() }];
      const edits = surrounding(scope, '(', ')');
      yield { cause: causes.nestedMatch(), edits, scope: span(scope, error.location), isLayout: true, notes };
    }
  }
}

/** `if c then 1` */
export function* missingElse({ around, clash }: Site): Iterable<Repair> {
  const choice = around.find((each) => each.kind === 'if');
  if (!choice || choice.ifFalse || (clash && clash.expected !== 'unit' && clash.actual !== 'unit')) return;
  const edits = [insertingAfter(choice.ifTrue.location, ` else ${WILDCARD}`)];
  yield { cause: causes.missingElse(), edits, scope: choice.location, isProbe: true };
}

function keywordAt(location: Location): Location {
  return { ...location, end: location.start + (/^\w*/.exec(textAt(location))?.[0].length ?? 0) };
}

/** A function that calls itself without `rec`, or a binding that needs the one before its `and`. */
export function* scopeOfLet({ nodes, error, unbound }: Site): Iterable<Repair> {
  const { location } = error;
  const isAround = ({ start, end }: Location): boolean => start <= location.start && location.end <= end;
  for (const { recursive, bindings } of nodes.definitions.toReversed()) {
    const index = bindings.findIndex(({ value }) => isAround(value.location));
    if (recursive || index < 0) continue;
    const binding = bindings[index];
    const used = nodes.expressions.filter((each) => each.location.start >= binding.value.location.start).map(nameOf);
    for (const { pattern, value } of bindings) {
      const name = pattern.kind === 'variable' ? pattern.name.text : '';
      if (unbound ? unbound.name !== name : !used.includes(name)) continue;
      if (value.kind === 'fun' || value.kind === 'function') {
        const edits = [insertingBefore(bindings[0].pattern.location, 'rec ')];
        yield { cause: causes.missingRec(name), edits, scope: location, isLayout: true };
      } else if (unbound && value.location.end <= binding.location.start) {
        for (const text of ['in let', 'let']) {
          const edits = [replacing(keywordAt(binding.location), text)];
          yield { cause: causes.simultaneous(name), edits, scope: location, isLayout: true };
        }
      }
    }
  }
}
