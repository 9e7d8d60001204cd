/** `(f [@tailcall]) x` claims that the call is in tail position, and `[@tailcall false]` that it is not. */
import * as messages from '../../diagnostics/messages/applications.ts';
import type { Expression } from '../../syntax/tree.ts';
import type { Cases, TypedExpression } from '../typed-tree.ts';
import type { Path } from '../types/paths.ts';
import { findAttribute } from './attributes.ts';
import { results } from './control-flow.ts';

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

/** `[@tail_mod_cons]` is of use only if some result is a constructor around a call to one of the `marked` functions. */
export function warnIfNoCallUnderConstructor(value: TypedExpression, marked: readonly Path[]): void {
  const reaches = (part: TypedExpression, isInside: boolean): boolean => {
    if (part.kind === 'apply') return isInside && part.callee.kind === 'variable' && marked.includes(part.callee.path);
    const fields =
      part.kind === 'construct'
        ? part.args
        : part.kind === 'tuple'
          ? part.items
          : part.kind === 'record'
            ? part.values
            : [];
    const wrapped = part.kind === 'tag' ? [part.argument] : fields;
    return (
      wrapped.some((field) => field && reaches(field, true)) || results(part).some((each) => reaches(each, isInside))
    );
  };
  if (value.kind !== 'function' || marked.length > 1) return;
  const bodies = 'kind' in value.body ? [value.body] : value.body.cases.map(({ body }) => body);
  if (!bodies.some((body) => body.kind === 'function' || reaches(body, false))) {
    value.env.context.warn(value.location, 'unused-tmc-attribute', messages.unusedTailModCons());
  }
}
