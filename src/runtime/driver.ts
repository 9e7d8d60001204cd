/** The loop under all OCaml code. It makes deferred calls, and resumes saved frames one at a time. */

import { apply, applyTo } from './application.ts';
import { caught, predefinedExceptions } from './exceptions.ts';
import type { Machine, Pause } from './machine.ts';
import { Fiber, type Handlers, type Resumption } from './stack.ts';
import { type Closure, type Outcome, UNIT, type Value } from './values.ts';

/** Work that may return to its host on the way. */
export type Pausing<Result> = Generator<Pause, Result, void>;

/** No call weighs less, in words. */
export const LEAST_CALL_WEIGHT = 16;

/** A run inside another cannot tell how much stack is left, so it takes this fraction of the usual room. */
const NESTED_SHARE = 8;

/** Gives nothing for a pause. An OCaml exception is thrown. */
function drive(machine: Machine): Outcome {
  const fullRoom = machine.runs > 1 ? Math.floor(machine.room / NESTED_SHARE) : machine.room;
  for (;;) {
    let outcome: Outcome;
    try {
      outcome = advance(machine, fullRoom);
    } catch (thrown) {
      machine.raise(caught(thrown));
      continue;
    }
    if (outcome === undefined && machine.isRaising) throw machine.takeException();
    return outcome;
  }
}

/** Stops at a pause, or with a value or an exception at the bottom of the stack. */
function advance(machine: Machine, fullRoom: number): Outcome {
  let outcome: Outcome;
  for (;;) {
    const { fiber } = machine;
    const frame = fiber.next;
    // Near the bound on depth the room shrinks, so that calls which have not been saved cannot go far past it.
    const spare = machine.maxDepth - fiber.base - fiber.depth;
    const room = spare < fullRoom ? Math.min(fullRoom, Math.max(0, spare) * LEAST_CALL_WEIGHT) : fullRoom;
    if (outcome === undefined && !machine.isRaising) {
      if (machine.pause) return undefined;
      outcome = spare < 0 ? machine.raise(predefinedExceptions.Stack_overflow) : proceed(machine, room);
    } else if (frame) {
      const { resumption } = frame;
      fiber.next = frame.next;
      fiber.depth -= resumption.weight;
      if (outcome !== undefined) outcome = resumption.resume(frame, room, outcome);
      else outcome = machine.trail.note(resumption.place) ?? resumption.rescue(frame, room);
    } else if (fiber.parent) {
      const { onValue, onException } = fiber.handlers as Handlers;
      machine.fiber = fiber.parent;
      outcome = applyTo(
        machine,
        outcome === undefined ? onException : onValue,
        room,
        outcome ?? machine.takeException(),
      );
    } else return outcome;
  }
}

/** Does what the suspension was for. */
function proceed(machine: Machine, room: number): Outcome {
  const { callee, args, result } = machine;
  machine.endSuspension();
  if (machine.isTurnOver) return endTurn(machine, callee, args);
  if (result !== undefined) return result;
  if (!callee) throw new Error('a value does not have its type');
  return apply(machine, callee, room, args);
}

function endTurn(machine: Machine, callee: Closure | undefined, args: Value[]): undefined {
  machine.isTurnOver = false;
  machine.defer(machine.onTurnEnd as Closure, UNIT);
  const interrupted: Resumption = {
    weight: 1,
    resume: (_, room) => (callee ? apply(machine, callee, room, args) : UNIT),
    rescue: () => undefined,
  };
  return machine.leave(interrupted, UNIT, UNIT);
}

/** Calls a function on a stack of its own, which no effect leaves. An OCaml exception is thrown. */
export function* run(machine: Machine, callee: Value, args: Value[], canPause: boolean): Pausing<Value> {
  const outer = { fiber: machine.fiber, canPause: machine.canPause };
  machine.fiber = new Fiber(undefined);
  machine.fiber.base = outer.fiber.base + outer.fiber.depth;
  machine.canPause = canPause && machine.runs === 0;
  machine.runs++;
  const { halts } = machine;
  try {
    machine.defer(callee as Closure, ...args);
    for (;;) {
      const result = drive(machine);
      if (result !== undefined) return result;
      const { pause } = machine;
      machine.pause = undefined;
      yield pause as Pause;
    }
  } catch (thrown) {
    if (thrown instanceof Error) machine.halts++;
    throw thrown;
  } finally {
    Object.assign(machine, outer);
    machine.runs--;
    machine.pause = undefined;
    // A halt may have stopped any thread. The scheduler learns of it before the next run begins.
    machine.isTurnOver = machine.halts !== halts && machine.runs === 0 && machine.onTurnEnd !== undefined;
    machine.suspendWith(undefined);
    machine.endSuspension();
  }
}

/** Goes straight on after each pause. */
export function finish<Result>(work: Pausing<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** `run` for JavaScript that needs the result now. */
export function call(machine: Machine, callee: Value, ...args: Value[]): Value {
  return finish(run(machine, callee, args, false));
}
