/** `(f [@tailcall]) x` claims that the call is in tail position, and `[@tailcall false]` that it is not. */

import { fail } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/applications.ts';
import { ambiguousTailModCons, brokenTailCall } from '../../diagnostics/messages/expressions.ts';
import type { Expression } from '../../syntax/tree.ts';
import type { Cases, TypedExpression } from '../typed-tree.ts';
import { findAttribute } from './attributes.ts';
import { results } from './control-flow.ts';

export function tailCallClaim(callee: Expression): boolean | undefined {
  const claim = findAttribute(callee.attributes, 'tailcall');
  return claim && claim.word !== 'false';
}

export function checkTailCallClaim(call: TypedExpression): void {
  if (call.kind !== 'apply' || call.claimsTail === undefined) return;
  const { context } = call.env;
  context.claimedCalls.set(call.args, false);
  context.delay(() => {
    const isTail = context.claimedCalls.get(call.args) === true;
    context.claimedCalls.delete(call.args);
    if (isTail !== call.claimsTail)
      context.warn(call.location, 'wrong-tailcall-expectation', messages.wrongTailCallClaim(isTail));
  });
}

/** Notes which of the claimed calls end a function's body. */
export function noteTailCalls(body: TypedExpression | Cases | undefined): void {
  if (!body) return;
  if (!('kind' in body)) {
    for (const each of body.cases) noteTailCalls(each.body);
    return;
  }
  const { claimedCalls } = body.env.context;
  if (claimedCalls.size === 0) return;
  if (body.kind === 'let') noteTailCalls(body.body);
  else if (body.kind === 'sequence') noteTailCalls(body.result);
  else if (body.kind === 'if') [body.ifTrue, body.ifFalse].forEach(noteTailCalls);
  else if (body.kind === 'match') noteTailCalls(body.arms);
  else if (body.kind === 'try') for (const each of body.handlers) noteTailCalls(each.body);
  else if (body.kind === 'apply') {
    if (claimedCalls.has(body.args)) claimedCalls.set(body.args, true);
    if (isShortCircuit(body.callee)) noteTailCalls(body.args[1]?.value);
  }
}

/** `&&` or `||`. */
export function isShortCircuit(callee: TypedExpression): boolean {
  return callee.kind === 'variable' && (callee.primitive?.names[0].startsWith('%sequ') ?? false);
}

type Call = Extract<TypedExpression, { kind: 'apply' }>;

function fieldsOf(expression: TypedExpression): readonly (TypedExpression | undefined)[] {
  if (expression.kind === 'construct') return expression.args;
  if (expression.kind === 'tuple') return expression.items;
  if (expression.kind === 'collection') return expression.builder.kind === 'list' ? expression.elements : [];
  return expression.kind === 'record' ? expression.values : expression.kind === 'tag' ? [expression.argument] : [];
}

/** In a `[@tail_mod_cons]` function, a call to such a function may be a tail call under constructors, and no other is. */
export function checkTailModCons(value: TypedExpression): void {
  if (value.kind !== 'function') return;
  const { context } = value.env;
  // Gives the calls that become tail calls, and adds to `broken` those that no longer are.
  const visit = (part: TypedExpression, isTail: boolean, broken: Call[]): Call[] => {
    if (part.kind === 'apply') {
      const { callee, args, claimsTail } = part;
      if (claimsTail === false) context.claimedCalls.set(args, false);
      if (claimsTail === false || callee.kind !== 'variable' || callee.primitive) return [];
      if (context.buildingForwards.get(callee.path) === args.length) return [part];
      if (isTail && callee.path.kind === 'ident') broken.push(part);
      return [];
    }
    const branches = part.kind === 'try' ? results(part).slice(1) : results(part);
    const choices = fieldsOf(part)
      .flatMap((field) => (field ? [visit(field, false, broken)] : []))
      .filter((calls) => calls.length > 0);
    const claimed = choices.filter((calls) => calls.some(({ claimsTail }) => claimsTail));
    const chosen = claimed.length > 0 ? claimed : choices;
    if (chosen.length > 1) fail(part.location, ambiguousTailModCons(chosen.flat().map(({ location }) => location)));
    return [...chosen.flat(), ...branches.flatMap((branch) => visit(branch, isTail, broken))];
  };
  const broken: Call[] = [];
  const bodies = 'kind' in value.body ? [value.body] : value.body.cases.map(({ body }) => body);
  const calls = bodies.flatMap((body) => visit(body, true, broken));
  for (const { args, claimsTail } of calls) if (claimsTail) context.claimedCalls.set(args, true);
  for (const { location, args, claimsTail } of broken) {
    context.warn(location, 'tmc-breaks-tailcall', brokenTailCall());
    if (claimsTail) context.claimedCalls.set(args, false);
  }
  if (calls.length === 0 && bodies[0].kind !== 'function')
    context.warn(value.location, 'unused-tmc-attribute', messages.unusedTailModCons());
}

/** How many arguments a call to a function takes to run its body. */
export function writtenArity(value: Expression): number {
  if (value.kind === 'function') return 1;
  if (value.kind === 'annotated') return writtenArity(value.expression);
  if (value.kind !== 'fun') return 0;
  const own = value.parameters.filter(({ kind }) => kind === 'value').length;
  return own + (own === 0 || value.body.kind === 'function' ? writtenArity(value.body) : 0);
}
