/** `(f [@tailcall]) x` claims that the call is in tail position, and `[@tailcall false]` that it is not. */
import * as messages from '../../diagnostics/messages/applications.ts';
import type { Expression } from '../../syntax/tree.ts';
import type { Cases, TypedExpression } from '../typed-tree.ts';
import { findAttribute } from './attributes.ts';

export function checkTailCallClaim(callee: Expression, call: TypedExpression): void {
  const claim = findAttribute(callee.attributes, 'tailcall');
  if (!claim || call.kind !== 'apply') return;
  const { context } = call.env;
  context.claimedCalls.set(call.args, false);
  context.delay(() => {
    const isTail = context.claimedCalls.get(call.args) === true;
    context.claimedCalls.delete(call.args);
    if (isTail === (claim.word === 'false'))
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
