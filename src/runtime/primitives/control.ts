/** Effects and threads. Each operation suspends the running fiber, and says what to do next and in which. */

import { applyTo } from '../application.ts';
import { block2 } from '../blocks.ts';
import { carryOut, takeFrames, withSaved } from '../driver.ts';
import type { Machine } from '../machine.ts';
import { Continuation, Fiber, type Handlers, type Resumption, SavedFrame, type Suspension } from '../stack.ts';
import { type Closure, nativeClosure, type Outcome, UNIT, type Value } from '../values.ts';
import { calling, type PrimitiveTable, primitive, suspending } from './primitive.ts';
import { threadPrimitives } from './threads.ts';

function effectException(machine: Machine, name: string): Value {
  return machine.unit('Stdlib.Effect').components.get(name) as Value;
}

function unhandled(machine: Machine, effect: Value): Value {
  return block2(0, effectException(machine, 'Unhandled'), effect);
}

function raiser(machine: Machine): Closure {
  return nativeClosure(1, (_, __, exception) => machine.raiseAgain(exception));
}

/** Runs the handler of the running fiber, which becomes the outermost of the continuation. */
function callHandler(machine: Machine, effect: Value, continuation: Continuation): undefined {
  const { fiber } = machine;
  machine.suspendWith(effect, (fiber.handlers as Handlers).onEffect, continuation);
  machine.fiber = fiber.parent as Fiber;
  fiber.parent = undefined;
}

/** Puts the continuation's fibers on top of the running one. A suspension has begun. */
function reinstate(machine: Machine, continuation: Continuation): undefined {
  const { innermost, outermost } = continuation;
  if (!innermost) return machine.raise(effectException(machine, 'Continuation_already_resumed'));
  const { fiber } = machine;
  outermost.parent = fiber;
  innermost.base = fiber.base + fiber.depth + 1;
  continuation.innermost = undefined;
  machine.fiber = innermost;
}

/** The words of stack that `runHere` holds. */
const WEIGHT = 60;

/**
 * The usual case of `reinstate`, without the driver: one fiber runs on top of its caller's JavaScript stack, until it
 * ends or its own handler is called. For anything else its frames are put back, and the suspension goes on outwards.
 */
function runHere(machine: Machine, fiber: Fiber, room: number, value: Value): Outcome {
  const parent = machine.fiber;
  let frames = takeFrames(fiber);
  let outcome: Outcome = value;
  fiber.parent = parent;
  fiber.base = parent.base + parent.depth + 1;
  machine.fiber = fiber;
  while (frames !== undefined && (outcome !== undefined || machine.isRaising)) {
    const { resumption, first, second, next }: SavedFrame = frames;
    frames = next;
    fiber.depth -= resumption.weight;
    outcome = machine.enterFrame(resumption, first, second, room, outcome);
  }
  const handlers = fiber.handlers as Handlers;
  if (outcome !== undefined || machine.isRaising) {
    machine.fiber = parent;
    return applyTo(
      outcome === undefined ? handlers.onException : handlers.onValue,
      room,
      outcome ?? machine.takeException(),
    );
  }
  const suspension = machine.suspension as Suspension;
  fiber.next = withSaved(suspension, fiber, frames);
  if (machine.fiber !== parent || suspension.continuation === undefined) return undefined;
  machine.suspension = undefined;
  return carryOut(machine, suspension, room);
}

function resume(machine: Machine, continuation: Continuation, room: number, value: Value): Outcome {
  const fiber = continuation.outermost;

  if (continuation.innermost === fiber && room > WEIGHT + (machine.room >> 1)) {
    continuation.innermost = undefined;
    return runHere(machine, fiber, room - WEIGHT, value);
  }
  machine.suspendWith(value);
  return reinstate(machine, continuation);
}

function discontinue(machine: Machine, continuation: Continuation, exception: Value): undefined {
  machine.defer(machine.state(raiser), exception);
  return reinstate(machine, continuation);
}

const START: Resumption = {
  weight: 0,
  resume: (body, _, room, value) => applyTo(body as Closure, room, value),
  rescue: () => undefined,
};

/** A fiber that has not begun: it will apply the function to the value that it is resumed with. */
function freshContinuation(body: Closure, handlers?: Handlers): Continuation {
  const fiber = new Fiber(handlers);
  fiber.next = new SavedFrame(START, undefined, body, UNIT);
  return new Continuation(fiber, fiber);
}

const effectPrimitives = {
  '%perform': calling('v>v', (machine) => (_, __, effect: Value) => {
    const { fiber } = machine;
    if (!fiber.parent) return machine.raise(unhandled(machine, effect));
    return callHandler(machine, effect, new Continuation(fiber, fiber));
  }),
  /** For a handler that has no case for the effect, in tail position. */
  camlet_forward_effect: suspending('vv>v', (machine) => (effect: Value, continuation: Continuation) => {
    const { fiber } = machine;
    if (!fiber.parent) {
      const exception = unhandled(machine, effect);
      machine.raise(exception);
      return discontinue(machine, continuation, exception);
    }
    continuation.outermost.parent = fiber;
    continuation.outermost = fiber;
    return callHandler(machine, effect, continuation);
  }),
  camlet_handle: calling(
    'vvvvv>v',
    (machine) => (_, room, onValue: Closure, onException: Closure, onEffect: Closure, body: Closure, argument: Value) =>
      resume(machine, freshContinuation(body, { onValue, onException, onEffect }), room, argument),
  ),
  camlet_continue: calling(
    'vv>v',
    (machine) => (_, room, continuation: Continuation, value: Value) => resume(machine, continuation, room, value),
  ),
  camlet_discontinue: suspending(
    'vv>v',
    (machine) => (continuation: Continuation, exception: Value) => discontinue(machine, continuation, exception),
  ),
  camlet_fiber: primitive('v>v', (body: Closure) => freshContinuation(body)),
  camlet_set_handlers: primitive(
    'vvvv>u',
    (continuation: Continuation, onValue: Closure, onException: Closure, onEffect: Closure) => {
      if (continuation.innermost) continuation.outermost.handlers = { onValue, onException, onEffect };
    },
  ),
} satisfies PrimitiveTable;

export const controlPrimitives = { ...effectPrimitives, ...threadPrimitives } satisfies PrimitiveTable;
