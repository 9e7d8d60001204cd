/** Tuple, record, array and list patterns. */

import { fail } from '../../diagnostics/diagnostic.ts';
import { span } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/patterns.ts';
import type { Labelled, Pattern } from '../../syntax/tree.ts';
import { rejectRepeatedLabels } from '../core/annotations.ts';
import { chooseFields, knownType } from '../core/disambiguation.ts';
import { type Expected, isPrincipal, withType } from '../core/expected.ts';
import { simpleName } from '../core/lookup.ts';
import { rejectRepeatedFields } from '../core/records.ts';
import { typeTexts, unifyOrBlame } from '../core/type-errors.ts';
import { asListLiteral } from '../literals/check-literal.ts';
import { asksForAnotherCollection } from '../literals/list-rule.ts';
import { resolveLiteral } from '../literals/resolve.ts';
import type { TypedPattern } from '../typed-tree.ts';
import { DEFAULT_ARRAY_KIND } from '../types/array-kinds.ts';
import { genericInstance, instance, instantiator } from '../types/copy.ts';
import { headShape } from '../types/expand.ts';
import { withGeneralStructure } from '../types/levels.ts';
import { GENERIC, tuple } from '../types/types.ts';
import type { PatternChecker, PatternSyntax } from './check-pattern.ts';

export function checkTuplePattern(checker: PatternChecker, pattern: PatternSyntax<'tuple'>, expected: Expected) {
  rejectRepeatedLabels(pattern.components, pattern.location);
  const components = inTypeOrder(checker, pattern, expected);
  const labels = components.map(({ label }) => label);
  const types = components.map(() => checker.env.store.variable(GENERIC));
  checker.requireShape(tuple(types, labels), pattern.location, expected);
  const items = components.map(({ item }, index) => checker.check(item, withType(expected, types[index])));
  return checker.node({ kind: 'tuple', labels, items }, pattern.location, expected);
}

/** When the tuple's type is known, labelled components may come in any order, and `..` stands for the rest. */
function inTypeOrder(
  { env }: PatternChecker,
  { components, open, location }: PatternSyntax<'tuple'>,
  expected: Expected,
): readonly Labelled<Pattern>[] {
  const shape = headShape(env, expected.type);
  if (shape.kind !== 'tuple' || !isPrincipal(env, expected.type)) {
    if (open) fail(location, messages.unknownPartialTuple());
    return components;
  }
  if (!open && [...shape.labels, ...components.map(({ label }) => label)].every((label) => !label)) return components;
  const remaining = [...components];
  const ordered = shape.labels.map((label): Labelled<Pattern> => {
    const index = remaining.findIndex((component) => component.label === label);
    if (index >= 0) return remaining.splice(index, 1)[0];
    if (!open) fail(location, messages.missingComponent(label, ...typeTexts(env, expected.type)));
    return { label, item: { kind: 'any', location } };
  });
  if (remaining.length > 0)
    fail(location, messages.extraComponent(remaining[0].label, ...typeTexts(env, expected.type)));
  return ordered;
}

export function checkRecordPattern(checker: PatternChecker, pattern: PatternSyntax<'record'>, expected: Expected) {
  const { store, context } = checker.env;
  const { location } = pattern;
  const known = knownType(checker.env, 'field', expected.type, location);
  const recordType = known ? genericInstance(store, expected.type) : store.variable();
  const chosen = chooseFields(checker.env, pattern.fields, known, { complete: false, use: 'read', location });
  const fields = chosen.map(({ field, name, item }) => {
    const instantiate = () => {
      const copy = instantiator(store);
      const blame = { location: name.location, subject: { kind: 'field', name: field.name } as const };
      unifyOrBlame(checker.env, copy(field.record), instance(store, recordType), blame);
      return copy(field.declaration.type);
    };
    const type = withGeneralStructure(store, true, instantiate, (result) => [result]);
    const origin = {
      kind: 'field',
      name: field.name,
      location: name.location,
      declared: [field.declaration.type],
      outer: expected.origin,
    } as const;
    const checked = checker.check(item, { type, origin });
    if (field.declaration.atomic && checked.kind !== 'any') fail(location, messages.atomicInPattern(field.name));
    return { field, pattern: checked };
  });
  rejectRepeatedFields(chosen, location);
  const mentioned = new Set(fields.map(({ field }) => field.index));
  const omitted = fields[0].field.siblings.filter(({ index }) => !mentioned.has(index));
  if (!pattern.open && omitted.length > 0) {
    context.warn(location, 'missing-record-field-pattern', messages.omittedFields(omitted.map(({ name }) => name)));
  }
  checker.requireType(instance(store, recordType), location, instance(store, expected.type));
  return checker.node({ kind: 'record', fields }, location, expected);
}

export function checkArrayPattern(
  checker: PatternChecker,
  { elements, location }: Pick<PatternSyntax<'array'>, 'elements' | 'location'>,
  brackets: 'array' | 'list',
  expected: Expected,
): TypedPattern {
  const literal = { location, brackets, position: 'pattern', isDirected: true } as const;
  const { builder, element } = resolveLiteral(checker.env, literal, expected);
  const arrayKind = builder.kind === 'array' ? builder.arrayKind : DEFAULT_ARRAY_KIND;
  const typed = elements.map((each) => checker.check(each, withType(expected, element)));
  return checker.node({ kind: 'array', arrayKind, elements: typed }, location, expected);
}

/** Whether `list-literals` makes list syntax here a pattern over an array. */
export function matchesAnotherCollection({ env }: PatternChecker, expected: Expected): boolean {
  return env.context.settings.extensions.includes('list-literals') && asksForAnotherCollection(env, expected.type);
}

export function checkListPattern(checker: PatternChecker, pattern: PatternSyntax<'list'>, expected: Expected) {
  if (matchesAnotherCollection(checker, expected)) return checkArrayPattern(checker, pattern, 'list', expected);
  const { location, elements } = pattern;
  const end = { ...location, start: location.end - 1 };
  const cells = elements.reduceRight(
    (tail: Pattern, head, index): Pattern => {
      const place = index === 0 ? location : span(head.location, end);
      const components = [head, tail].map((item) => ({ label: '', item }));
      const argument: Pattern = { kind: 'tuple', components, open: false, location: place };
      return { kind: 'construct', name: simpleName('::', span(head.location, end)), argument, location: place };
    },
    { kind: 'construct', name: simpleName('[]', end), location: end },
  );
  return asListLiteral(checker.env, location, expected, () => checker.check(cells, expected));
}
