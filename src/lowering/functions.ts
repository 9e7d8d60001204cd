import type { Term, TermOf } from '../eval/core-tree.ts';
import { subpatterns } from '../typing/patterns/subpatterns.ts';
import type { TypedExpression, TypedParameter, TypedPattern } from '../typing/typed-tree.ts';
import { failureOf, lower, lowerCases, type Typed } from './expressions.ts';
import { lowerMatch } from './matching.ts';
import type { Scope } from './scope.ts';
import { field, ifBlock, local } from './terms.ts';

export function closureOf(parameters: readonly number[], body: Term): TermOf<'closure'> {
  return { kind: 'closure', lambda: { parameters, body, frameSize: 0 }, captures: [] };
}

/** Whether matching the pattern later, or not at all, cannot be told from matching it now. */
function isInert(pattern: TypedPattern): boolean {
  if (pattern.kind === 'lazy' || pattern.kind === 'array') return false;
  if (pattern.kind === 'record' && pattern.fields.some(({ field }) => field.declaration.mutable)) return false;
  return subpatterns(pattern).every(isInert);
}

/** `fun x -> fun y -> e` is one function of two arguments, if nothing happens between them. */
function merged({ parameters, body }: Typed<'function'>): Pick<Typed<'function'>, 'parameters' | 'body'> {
  const canWait = parameters.every((each) => each.total && !each.default && isInert(each.pattern));
  if (!('kind' in body) || body.kind !== 'function' || !canWait) return { parameters, body };
  const inner = merged(body);
  return { parameters: [...parameters, ...inner.parameters], body: inner.body };
}

/** The parameters' patterns are matched, and their defaults evaluated, once all the arguments have arrived. */
export function lowerFunction(scope: Scope, expression: Typed<'function'>): Term {
  const { parameters, body } = merged(expression);
  const slotFor = (pattern: TypedPattern, isDirect: boolean): number => {
    const slot = isDirect && pattern.kind === 'variable' ? scope.slotOf(pattern.ident) : scope.freshSlot();
    if (isDirect) scope.noteType(slot, pattern.env, pattern.type);
    return slot;
  };
  const slots = parameters.map((parameter) => slotFor(parameter.pattern, !parameter.default));
  const last = 'kind' in body ? [] : [scope.freshSlot()];
  const inner =
    'kind' in body
      ? lower(scope, body)
      : lowerMatch(scope, local(last[0]), lowerCases(scope, body.cases), failureOf(scope, body));
  const whole = parameters.reduceRight(
    (rest, parameter, index) => bindParameter(scope, parameter, slots[index], rest),
    inner,
  );
  return closureOf([...slots, ...last], whole);
}

function bindParameter(
  scope: Scope,
  { pattern, total, default: fallback, location }: TypedParameter,
  slot: number,
  body: Term,
): Term {
  if (pattern.kind === 'variable' && !fallback) return body;
  const value = fallback ? withDefault(scope, local(slot), fallback) : local(slot);
  return scope.share(value, (subject) =>
    lowerMatch(scope, subject, [{ pattern, body }], failureOf(scope, { total, location })),
  );
}

function withDefault(scope: Scope, option: Term, fallback: TypedExpression): Term {
  return ifBlock(option, field(0, option), lower(scope, fallback));
}
