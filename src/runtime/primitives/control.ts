/** Effects and threads. Each operation suspends the running fiber, and says what to do next and in which. */

import { applyTo } from '../application.ts';
import { block2 } from '../blocks.ts';
import { type Closure, nativeClosure } from '../closures.ts';
import { endFiber, handleEffect, takeFrames } from '../driver.ts';
import type { Machine } from '../machine.ts';
import { Continuation, Control, emptyFiber, Fiber, type Handlers, type Resumption, SavedFrame } from '../stack.ts';
import { type Outcome, UNIT, type Value } from '../values.ts';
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

/** How many fibers a `Control` enters before it is replaced. */
const CONTROL_LIFETIME = 256;

/**
 * The usual case of `reinstate`, without the driver: one fiber runs on top of its caller's JavaScript stack, until it
 * ends or its own handler is called. For anything else its frames are put back, and the suspension goes on outwards.
 */
function runHere(machine: Machine, waiting: Fiber, room: number, value: Value): Outcome {
  const { control } = machine;
  const parent = control.fiber;
  let frames = takeFrames(waiting);
  let outcome: Outcome = value;
  // A copy is new, and so cheap to store frames in.
  const fiber = new Fiber(waiting.handlers, parent, parent.base + parent.depth + 1, waiting.depth);
  if (++control.age < CONTROL_LIFETIME) control.fiber = fiber;
  else machine.control = new Control(fiber);
  while (frames !== undefined && (outcome !== undefined || machine.isRaising === true)) {
    const { resumption, first, second, next }: SavedFrame = frames;
    frames = next;
    fiber.depth -= resumption.weight;
    outcome = machine.enterFrame(resumption, first, second, room, outcome);
  }
  if (outcome !== undefined || machine.isRaising === true) return endFiber(machine, fiber, room, outcome);
  const latest = machine.control;
  fiber.next = latest.collect(fiber, frames);
  if (latest.effect === undefined) return undefined;
  latest.fiber = parent;
  return handleEffect(machine, fiber, room);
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
  resume: (body, room, _, value) => applyTo(body as Closure, room, value),
  rescue: () => undefined,
};

/** A fiber that has not begun: it will apply the function to the value that it is resumed with. */
function freshContinuation(body: Closure, handlers?: Handlers): Continuation {
  const fiber = emptyFiber(handlers);
  fiber.next = new SavedFrame(START, undefined, body, UNIT);
  return new Continuation(fiber, fiber);
}

const effectPrimitives = {
  '%perform': calling('v>v', (machine) => (_, __, effect: Value) => {
    const { control } = machine;
    return control.fiber.parent === undefined ? machine.raise(unhandled(machine, effect)) : control.begin(effect);
  }),
  /** For a handler that has no case for the effect, in tail position. */
  camlet_forward_effect: calling('vv>v', (machine) => (_, __, effect: Value, continuation: Continuation) => {
    const { control } = machine;
    if (control.fiber.parent === undefined) {
      const exception = unhandled(machine, effect);
      machine.raise(exception);
      return discontinue(machine, continuation, exception);
    }
    control.begin(effect);
    control.forwarded = continuation;
    return undefined;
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
