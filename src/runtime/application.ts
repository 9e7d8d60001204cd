/** Calls whose number of arguments may not be the callee's arity. */

import type { Closure } from './closures.ts';
import type { Machine } from './machine.ts';
import { holdingOne, holdingTwo, partialApplication } from './partial-application.ts';
import type { Resumption } from './stack.ts';
import { type Outcome, UNIT, type Value } from './values.ts';

/** The words of stack that a function here holds. */
const WEIGHT = 24;

export function apply(machine: Machine, callee: Closure, room: number, args: Value[]): Outcome {
  const { arity, entry } = callee.code;
  if (args.length === arity) return enter(callee, room, args);
  if (args.length < arity) return partialApplication(callee, args);
  const [now, later] = [args.slice(0, arity), args.slice(arity)];
  const next = entry(callee, room - WEIGHT, ...now);
  return next === undefined ? leaveWaiting(machine, later) : apply(machine, next as Closure, room - WEIGHT, later);
}

export function applyTo(callee: Closure, room: number, a: Value): Outcome {
  return callee.code.arity === 1 ? callee.code.entry(callee, room, a) : holdingOne(callee, a);
}

// The same for few arguments, without arrays. Each is called when the callee's arity is some other number.

export function applyToTwo(machine: Machine, callee: Closure, room: number, a: Value, b: Value): Outcome {
  const { code } = callee;
  if (code.arity > 2) return holdingTwo(callee, a, b);
  const next = code.entry(callee, room - WEIGHT, a) as Closure | undefined;
  if (next === undefined) return leaveWaiting(machine, [b]);
  return next.code.arity === 1 ? next.code.entry(next, room - WEIGHT, b) : holdingOne(next, b);
}

export function applyToThree(machine: Machine, callee: Closure, room: number, a: Value, b: Value, c: Value): Outcome {
  const { arity, entry } = callee.code;
  if (arity > 3) return partialApplication(callee, [a, b, c]);
  const less = room - WEIGHT;
  const next = (arity === 1 ? entry(callee, less, a) : entry(callee, less, a, b)) as Closure | undefined;
  if (next === undefined) return leaveWaiting(machine, arity === 1 ? [b, c] : [c]);
  if (arity === 2) return next.code.arity === 1 ? next.code.entry(next, less, c) : holdingOne(next, c);
  return next.code.arity === 2 ? next.code.entry(next, less, b, c) : applyToTwo(machine, next, less, b, c);
}

function waitingForFunction(machine: Machine): Resumption {
  return {
    weight: 1,
    resume: (args, room, _, callee) => apply(machine, callee as Closure, room, args as Value[]),
    rescue: () => undefined,
  };
}

/** The arguments are for the function that the pending call will give. */
export function leaveWaiting(machine: Machine, args: Value[]): undefined {
  return machine.leave(machine.state(waitingForFunction), args, UNIT);
}

/** Spreading an array is slow, so the common arities are written out. */
function enter(callee: Closure, room: number, args: Value[]): Outcome {
  const { entry } = callee.code;
  if (args.length === 1) return entry(callee, room, args[0]);
  if (args.length === 2) return entry(callee, room, args[0], args[1]);
  if (args.length === 3) return entry(callee, room, args[0], args[1], args[2]);
  return args.length === 4 ? entry(callee, room, args[0], args[1], args[2], args[3]) : entry(callee, room, ...args);
}
