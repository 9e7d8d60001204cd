/** The walker's calls, with a node for each small number of arguments so that none needs an array. */

import { apply, applyToThree, applyToTwo } from '../runtime/application.ts';
import type { Closure } from '../runtime/closures.ts';
import { holdingOne } from '../runtime/partial-application.ts';
import { ROOM_SLOT, type TermOf } from './core-tree.ts';
import { type Node, read, readAll } from './operands.ts';
import type { Site } from './sites.ts';
import type { Walker } from './walker.ts';

/** What the call does when its callee leaves something pending. */
function leavingNode({ routine }: Walker, call: TermOf<'call'>, tail: boolean): Node {
  const { machine } = routine.evaluator;
  const { place } = call;
  if (tail) return () => (typeof place === 'object' ? machine.passOn(place) : undefined);
  let site: Site | undefined;
  return (frame) => {
    if (machine.isRaising) return machine.trail.note(place);
    site ??= routine.sites.ofCall(call);
    return site.save(frame);
  };
}

export function callNode(walker: Walker, call: TermOf<'call'>, tail: boolean): Node {
  const { machine } = walker.routine.evaluator;
  const callee = walker.operand(call.callee);
  const args = walker.operands(call.args);
  const [first, second, third] = args;
  const leave = leavingNode(walker, call, tail);
  switch (args.length) {
    case 1:
      return (frame) => {
        const a = read(first, frame);
        const closure = read(callee, frame) as Closure;
        const { code } = closure;
        if (code.arity !== 1) return holdingOne(closure, a);
        return code.entry(closure, frame[ROOM_SLOT] as number, a) ?? leave(frame);
      };
    case 2:
      return (frame) => {
        const b = read(second, frame);
        const a = read(first, frame);
        const closure = read(callee, frame) as Closure;
        const { code } = closure;
        const room = frame[ROOM_SLOT] as number;
        const outcome = code.arity === 2 ? code.entry(closure, room, a, b) : applyToTwo(machine, closure, room, a, b);
        return outcome ?? leave(frame);
      };
    case 3:
      return (frame) => {
        const c = read(third, frame);
        const b = read(second, frame);
        const a = read(first, frame);
        const closure = read(callee, frame) as Closure;
        const { code } = closure;
        const room = frame[ROOM_SLOT] as number;
        const outcome =
          code.arity === 3 ? code.entry(closure, room, a, b, c) : applyToThree(machine, closure, room, a, b, c);
        return outcome ?? leave(frame);
      };
    default:
      return (frame) => {
        const values = readAll(args, frame);
        return apply(machine, read(callee, frame) as Closure, frame[ROOM_SLOT] as number, values) ?? leave(frame);
      };
  }
}
