/** Explicitly polymorphic types, as in `let f : 'a. 'a -> 'a` and polymorphic record fields. */

import { fail } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/expressions.ts';
import type { Env } from '../environment/env.ts';
import type { TypedExpression } from '../typed-tree.ts';
import { type Copier, instantiator } from '../types/copy.ts';
import { generalize } from '../types/levels.ts';
import { flattenRow } from '../types/rows.ts';
import { containsNode, visitTypes } from '../types/traversal.ts';
import { GENERIC, resolve, shapeOf, type Type, VARIABLE } from '../types/types.ts';
import type { Scheme } from './annotations.ts';
import { typeTexts } from './type-errors.ts';
import { isValue, weakenIfExpansive } from './value-restriction.ts';

/** The instance that a value is checked against. */
export function instantiateScheme(
  env: Env,
  { quantified, body }: Scheme,
  keepNames: boolean,
): { variables: Type[]; copy: Copier } {
  const { store } = env;
  const rows = new Set<Type>();
  visitTypes(quantified.length > 0 ? [body] : [], ({ shape }) => {
    if (shape.kind === 'variant') rows.add(flattenRow(shape.row).more);
  });
  const variables = quantified.map((variable) =>
    store.make(
      rows.has(resolve(variable)) ? { kind: 'variable', rigid: true } : keepNames ? shapeOf(variable) : VARIABLE,
    ),
  );
  const copies = new Map(quantified.map((variable, index) => [resolve(variable), variables[index]]));
  return { variables, copy: instantiator(store, { copies }) };
}

/** What a variable has become, if it is still as good as a variable: a row variable may have been renamed. */
function stillVariable(variable: Type): Type | undefined {
  const node = resolve(variable);
  if (node.shape.kind !== 'variant') return node.shape.kind === 'variable' ? node : undefined;
  const row = flattenRow(node.shape.row);
  return row.fields.size === 0 ? stillVariable(row.more) : undefined;
}

/** The value was checked one level deeper, against an instance. Its variables must have stayed distinct and general. */
export function requirePolymorphic(
  env: Env,
  value: TypedExpression,
  variables: readonly Type[],
  scheme: Scheme,
  what: 'definition' | 'field value',
): void {
  const { store } = env;
  for (const variable of variables.map(stillVariable)) {
    if (variable?.shape.kind === 'variable' && variable.shape.rigid) store.setShape(variable, VARIABLE);
  }
  weakenIfExpansive(value, value.type);
  for (const type of [value.type, ...variables]) generalize(store, type);
  const survivors = new Set(
    variables
      .map(stillVariable)
      .filter((variable) => variable?.level === GENERIC && !containsNode(scheme.body, variable)),
  );
  if (survivors.size === variables.length) return;
  const [wanted, actual, ...names] = typeTexts(env, scheme.body, value.type, ...scheme.quantified);
  fail(value.location, messages.lessGeneral(what, actual, `${names.join(' ')}. ${wanted}`, isValue(value)));
}
