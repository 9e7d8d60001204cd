/** `let* p = e and* q = f in body` is `( let* ) (( and* ) e f) (fun (p, q) -> body)`, evaluated from the left. */

import { span } from '../../diagnostics/location.ts';
import type { OperatorBinding, Pattern } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import type { TypedExpression } from '../typed-tree.ts';
import { instance } from '../types/copy.ts';
import { withGeneralStructure } from '../types/levels.ts';
import { arrow, type Type, tuple } from '../types/types.ts';
import { checkCases } from './cases.ts';
import { check, conform, inferVariable, type Syntax, typed } from './check-expression.ts';
import { simpleName } from './lookup.ts';

/** The operator, which must have the type `first -> second -> result`, with the types that `parts` makes. */
function operatorOf(env: Env, { operator }: OperatorBinding, parts: () => Type[]): [TypedExpression, Type[]] {
  const { store } = env;
  const fit = (): [TypedExpression, Type[]] => {
    const types = parts();
    const type = store.make(arrow(types[0], store.make(arrow(types[1], types[2]))));
    return [conform(inferVariable(env, simpleName(operator.text, operator.location)), { type }), types];
  };
  return withGeneralStructure(store, env.context.settings.principal, fit, ([, types]) => types);
}

function applyInOrder(env: Env, callee: TypedExpression, first: TypedExpression, second: TypedExpression, type: Type) {
  const ident = env.store.ident('operand');
  const variable = typed({ kind: 'variable', path: ident }, env, first, first.type);
  const body = typed({ kind: 'apply', callee, args: [{ value: variable }, { value: second }] }, env, callee, type);
  const pattern = { kind: 'variable', ident, type: first.type, location: first.location, env } as const;
  const item = { kind: 'values', recursive: false, bindings: [{ pattern, value: first, total: true }] } as const;
  return typed({ kind: 'let', item, body }, env, callee, type);
}

function checkOperands(env: Env, bindings: readonly OperatorBinding[], expected: Type): TypedExpression {
  const last = bindings[bindings.length - 1];
  const origin = { kind: 'parameter', name: '1', location: last.operator.location } as const;
  if (bindings.length === 1) return check(env, last.value, { type: expected, origin });
  const [operator, [left, right, result]] = operatorOf(env, last, () => [0, 1, 2].map(() => env.store.variable()));
  const first = checkOperands(env, bindings.slice(0, -1), left);
  const second = check(env, last.value, { type: right, origin: { ...origin, name: '2' } });
  const joined = applyInOrder(env, operator, first, second, instance(env.store, result));
  return conform({ ...joined, location: span(bindings[0].pattern.location, last.location) }, { type: expected });
}

export function checkLetOperator(env: Env, syntax: Syntax<'letOperator'>): TypedExpression {
  const { store } = env;
  const { bindings, location } = syntax;
  const pattern = bindings
    .map((binding) => binding.pattern)
    .reduce((left, right): Pattern => {
      const components = [left, right].map((item) => ({ label: '', item }));
      return { kind: 'tuple', components, open: false, location: span(left.location, right.location) };
    });
  const [operator, [operand, continuation, result, bound, produced]] = operatorOf(env, bindings[0], () => {
    const from = bindings.map(() => store.variable()).reduce((left, right) => store.make(tuple([left, right])));
    const to = store.variable();
    return [store.variable(), store.make(arrow(from, to)), store.variable(), from, to];
  });
  const first = checkOperands(env, bindings, operand);
  const origin = { kind: 'parameter', name: '2', location: operator.location } as const;
  const site = { kind: 'function', location } as const;
  const body = checkCases(
    env,
    [{ pattern, body: syntax.body }],
    { type: bound, origin },
    { type: produced, origin },
    site,
  );
  const second = typed(
    { kind: 'function', parameters: [], body: { ...body, location: syntax.body.location } },
    env,
    syntax,
    continuation,
  );
  return { ...applyInOrder(env, operator, first, second, instance(store, result)), location };
}
