/** The loop under all OCaml code. It makes deferred calls, and resumes saved frames one at a time. */

import { apply, applyTo, applyToTwo } from './application.ts';
import type { Closure } from './closures.ts';
import { caught, predefinedExceptions } from './exceptions.ts';
import type { Machine, Pause } from './machine.ts';
import {
  Continuation,
  Control,
  emptyFiber,
  type Fiber,
  type Handlers,
  type Resumption,
  type SavedFrame,
  type Sequel,
} from './stack.ts';
import { type Outcome, UNIT, type Value } from './values.ts';

/** Work that may return to its host on the way. */
export type Pausing<Result> = Generator<Pause, Result, void>;

/** No call weighs less, in words. */
export const LEAST_CALL_WEIGHT = 16;

/** A run inside another cannot tell how much stack is left, so it takes this fraction of the usual room. */
const NESTED_SHARE = 8;

/** Goes on from a suspension until the stack is empty. Gives nothing for a pause. An OCaml exception is thrown. */
function drive(machine: Machine): Outcome {
  const fullRoom = machine.runs > 1 ? Math.floor(machine.room / NESTED_SHARE) : machine.room;
  const { maxDepth } = machine;
  let { fiber } = machine;
  let frames = takeFrames(fiber);
  let outcome: Outcome;
  for (;;) {
    const isSuspended = outcome === undefined && !machine.isRaising;
    let performer: Fiber | undefined;
    if (isSuspended) {
      frames = machine.control.collect(fiber, frames);
      if (machine.control.effect !== undefined) {
        performer = fiber;
        machine.fiber = fiber.parent as Fiber;
      }
      if (machine.fiber !== fiber || machine.pause !== undefined) {
        fiber.next = frames;
        if (machine.pause !== undefined) return undefined;
        fiber = machine.fiber;
        frames = takeFrames(fiber);
      }
    } else if (frames === undefined && fiber.parent === undefined) {
      if (outcome === undefined) throw machine.takeException();
      return outcome;
    }
    // Near the bound on depth the room shrinks, so that calls which have not been saved cannot go far past it.
    const spare = maxDepth - fiber.base - fiber.depth;
    const room = spare < fullRoom ? Math.min(fullRoom, Math.max(0, spare) * LEAST_CALL_WEIGHT) : fullRoom;
    try {
      if (performer !== undefined) outcome = handleEffect(machine, performer, room);
      else if (isSuspended)
        outcome = spare < 0 ? machine.raise(predefinedExceptions.Stack_overflow) : proceed(machine, room);
      else if (frames !== undefined) {
        const frame: SavedFrame = frames;
        const { resumption, first, second } = frame;
        frames = frame.next;
        fiber.depth -= resumption.weight;
        outcome = machine.enterFrame(resumption, first, second, room, outcome);
      } else {
        const ended = fiber;
        fiber = ended.parent as Fiber;
        frames = takeFrames(fiber);
        outcome = endFiber(machine, ended, room, outcome);
      }
    } catch (thrown) {
      outcome = machine.raise(caught(thrown));
    }
  }
}

export function takeFrames(fiber: Fiber): SavedFrame | undefined {
  const { next } = fiber;
  fiber.next = undefined;
  return next;
}

/** Gives a fiber's value, or else the pending exception, to its handler. */
export function endFiber(machine: Machine, { handlers, parent }: Fiber, room: number, outcome: Outcome): Outcome {
  const { onValue, onException } = handlers as Handlers;
  machine.fiber = parent as Fiber;
  return applyTo(outcome === undefined ? onException : onValue, room, outcome ?? machine.takeException());
}

/** Calls the handler of a fiber that has performed an effect. The fiber's parent is now the running one. */
export function handleEffect(machine: Machine, performer: Fiber, room: number): Outcome {
  const { control } = machine;
  const { effect, forwarded } = control;
  const { onEffect } = performer.handlers as Handlers;
  const continuation = forwarded === undefined ? new Continuation(performer, performer) : forwarded.reaching(performer);
  control.effect = control.forwarded = performer.parent = undefined;
  const { arity, entry } = onEffect.code;
  return arity === 2
    ? entry(onEffect, room, effect as Value, continuation)
    : applyToTwo(machine, onEffect, room, effect as Value, continuation);
}

/** Does what the suspension was for. */
function proceed(machine: Machine, room: number): Outcome {
  const sequel = machine.control.sequel as Sequel;
  machine.control.sequel = undefined;
  return machine.isTurnOver ? endTurn(machine, sequel) : carryOut(machine, sequel, room);
}

function carryOut(machine: Machine, { callee, args }: Sequel, room: number): Outcome {
  return callee === undefined ? args[0] : apply(machine, callee, room, args);
}

function endTurn(machine: Machine, sequel: Sequel): undefined {
  machine.isTurnOver = false;
  machine.defer(machine.onTurnEnd as Closure, UNIT);
  const interrupted: Resumption = {
    weight: 1,
    resume: (_, room) => carryOut(machine, sequel, room),
    rescue: () => undefined,
  };
  return machine.leave(interrupted, UNIT, UNIT);
}

/** Calls a function on a stack of its own, which no effect leaves. An OCaml exception is thrown. */
export function* run(machine: Machine, callee: Value, args: Value[], canPause: boolean): Pausing<Value> {
  const outer = { fiber: machine.fiber, canPause: machine.canPause };
  machine.fiber = emptyFiber();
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
    machine.control = new Control(outer.fiber);
    machine.canPause = outer.canPause;
    machine.runs--;
    machine.pause = undefined;
    // A halt may have stopped any thread. The scheduler learns of it before the next run begins.
    machine.isTurnOver = machine.halts !== halts && machine.runs === 0 && machine.onTurnEnd !== undefined;
    machine.isRaising = false;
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
