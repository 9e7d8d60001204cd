/** Builds the patterns that are more than a copy of their rule's parts. */
import { type Location, span } from '../../diagnostics/location.ts';
import { type Chain, toArray } from '../chain.ts';
import { type Combiners, type Operand, resolvePrecedence, type Step } from '../precedence.ts';
import type { FieldOf, LongName, Name, Pattern, TypeExpression } from '../tree.ts';
import { lastName, nameOf, shortName } from './common.ts';

export function variable(name: Name): Pattern {
  return { kind: 'variable', location: name.location, name: nameOf(name) };
}

export function constrained(location: Location, pattern: Pattern, type: TypeExpression): Pattern {
  return { kind: 'constraint', location, pattern, type };
}

export function aliasStep(location: Location, name: Name): Step<Pattern> {
  return {
    kind: 'postfix',
    level: 'as',
    location,
    wrap: (pattern, whole) => ({ kind: 'alias', location: whole, pattern, name }),
  };
}

const COMBINERS: Combiners<Pattern> = {
  tuple: (location, components, open) => ({ kind: 'tuple', location, components, open }),
  binary(location, left, operator, right) {
    if (operator.text === '|') return { kind: 'or', location, left, right };
    const components = [left, right].map((item) => ({ label: '', item }));
    const argument: Pattern = { kind: 'tuple', location, components, open: false };
    return { kind: 'construct', location, name: shortName(operator), argument };
  },
};

export function operations(_: Location, first: Operand<Pattern>, steps: Chain<Step<Pattern>>): Pattern {
  return resolvePrecedence(first, toArray(steps), COMBINERS);
}

export function recordField(
  location: Location,
  name: LongName,
  annotation: { readonly location: Location; readonly type: TypeExpression } | undefined,
  pattern?: Pattern,
): FieldOf<Pattern> {
  const item = pattern ?? variable(lastName(name));
  if (!annotation) return { name, item };
  return { name, item: constrained(pattern ? span(annotation.location, location) : location, item, annotation.type) };
}

export function record(location: Location, fields: Chain<FieldOf<Pattern>>, open: boolean): Pattern {
  return { kind: 'record', location, fields: toArray(fields), open };
}
