/**
 * `[@tail_mod_cons]`. A constructor around a recursive call is built first, with a hole where the call's result goes.
 * The function then goes round again with that hole to fill, and so takes no stack.
 */
import type { Lambda, Term, TermOf } from '../eval/core-tree.ts';
import type { Scope } from './scope.ts';
import {
  block,
  call,
  constant,
  field,
  ifThenElse,
  isSameName,
  letIn,
  local,
  mapResults,
  primitive,
  sequence,
  UNIT_TERM,
} from './terms.ts';

/** Constructors nested around a call, outermost first, each with the field that leads to the call. */
interface Spine {
  readonly layers: readonly { readonly constructed: TermOf<'block'>; readonly hole: number }[];
  readonly inner: TermOf<'call'>;
}

function spineOf(term: Term, names: readonly Term[]): Spine | undefined {
  if (term.kind === 'call')
    return names.some((name) => isSameName(term.callee, name)) ? { layers: [], inner: term } : undefined;
  if (term.kind !== 'block') return undefined;
  for (let hole = term.args.length - 1; hole >= 0; hole--) {
    const spine = spineOf(term.args[hole], names);
    if (spine) return { ...spine, layers: [{ constructed: term, hole }, ...spine.layers] };
  }
  return undefined;
}

/** The same value, with the constructors' other arguments evaluated before the call. */
function callingLast(scope: Scope, { layers: [outer, ...layers], inner }: Spine): Term {
  if (!outer) return inner;
  const { constructed, hole } = outer;
  return scope.shareAll(constructed.args.with(hole, UNIT_TERM), (args) => ({
    ...constructed,
    args: args.with(hole, callingLast(scope, { layers, inner })),
  }));
}

/** `names` are those of the whole `let rec`. A call to another of them runs last too, but takes stack. */
export function buildingForwards(scope: Scope, lambda: Lambda, self: Term, names: readonly Term[]): Lambda {
  const isSelfCall = ({ callee, args }: TermOf<'call'>): boolean =>
    isSameName(callee, self) && args.length === lambda.parameters.length;
  const holes = new Set<number>();
  const body = mapResults(lambda.body, (result) => {
    const spine = spineOf(result, names);
    if (!spine) return result;
    if (!isSelfCall(spine.inner)) return callingLast(scope, spine);
    for (const { hole } of spine.layers) holes.add(hole);
    return result;
  });
  if (holes.size === 0) return { ...lambda, body };

  // The first hole is in `anchor`, and the current one is field `index` of `open`.
  const [anchor, open, index, again] = Array.from({ length: 4 }, () => scope.freshSlot());
  const [first, ...others] = holes;
  const fill = (value: Term): Term => {
    const set = (hole: number): Term => ({ kind: 'setField', index: hole, block: local(open), value });
    if (others.length === 0) return set(first);
    const cases = others.map((hole) => ({ keys: [hole], body: set(hole) }));
    return { kind: 'switch', subject: local(index), cases, fallback: set(first) };
  };
  const finish = (result: Term): Term =>
    scope.share(result, (value) => sequence([fill(value), field(first, local(anchor), true)]));
  const extend = ({ layers, inner }: Spine, parent: Term, parentHole: Term, attach: typeof fill): Term => {
    if (layers.length === 0) return call(local(again), [parent, parentHole, ...inner.args]);
    const [{ constructed, hole }, ...rest] = layers;
    return scope.share(block(constructed.tag, constructed.args.with(hole, UNIT_TERM), true), (built) => {
      const attachInside = (value: Term): Term => ({ kind: 'setField', index: hole, block: built, value });
      return sequence([attach(built), extend({ layers: rest, inner }, built, constant(hole), attachInside)]);
    });
  };
  const round = mapResults(body, (result) => {
    const spine = spineOf(result, [self]);
    if (spine && isSelfCall(spine.inner)) return extend(spine, local(open), local(index), fill);
    if (result.kind !== 'call') return finish(result);
    // While nothing has been built, a tail call stays one.
    return scope.shareAll([result.callee, ...result.args], ([callee, ...args]) =>
      ifThenElse(primitive('%eq', local(open), local(anchor)), call(callee, args), finish(call(callee, args))),
    );
  });

  const parameters = lambda.parameters.map(() => scope.freshSlot());
  const loop: Lambda = {
    parameters: [open, index, ...lambda.parameters],
    body: round,
    frameSize: 0,
    self: local(again),
  };
  const start = call(local(again), [local(anchor), constant(first), ...parameters.map(local)]);
  return {
    ...lambda,
    parameters,
    body: letIn(
      anchor,
      block(0, Array(first + 1).fill(UNIT_TERM), true),
      letIn(again, { kind: 'closure', lambda: loop, captures: [] }, start),
    ),
  };
}
