/** Effects and threads. Each operation suspends the running fiber, and says what to do next and in which. */

import { applyTo } from '../application.ts';
import { block2 } from '../blocks.ts';
import type { Machine } from '../machine.ts';
import { Continuation, Fiber, type Handlers, type Resumption, SavedFrame } from '../stack.ts';
import { type Closure, nativeClosure, UNIT, type Value } from '../values.ts';
import { type PrimitiveTable, primitive, suspending } from './primitive.ts';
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
  machine.defer((fiber.handlers as Handlers).onEffect, effect, continuation);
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
function freshContinuation(body: Closure): Continuation {
  const fiber = new Fiber(undefined);
  fiber.next = new SavedFrame(START, undefined, body, UNIT);
  return new Continuation(fiber, fiber);
}

const effectPrimitives = {
  '%perform': suspending('v>v', (machine) => (effect: Value) => {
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
  camlet_handle: suspending(
    'vvvvv>v',
    (machine) => (onValue: Closure, onException: Closure, onEffect: Closure, body: Closure, argument: Value) => {
      const fiber = new Fiber({ onValue, onException, onEffect });
      machine.defer(body, argument);
      return reinstate(machine, new Continuation(fiber, fiber));
    },
  ),
  camlet_continue: suspending('vv>v', (machine) => (continuation: Continuation, value: Value) => {
    machine.suspendWith(value);
    return reinstate(machine, continuation);
  }),
  camlet_discontinue: suspending(
    'vv>v',
    (machine) => (continuation: Continuation, exception: Value) => discontinue(machine, continuation, exception),
  ),
  camlet_fiber: primitive('v>v', freshContinuation),
  camlet_set_handlers: primitive(
    'vvvv>u',
    (continuation: Continuation, onValue: Closure, onException: Closure, onEffect: Closure) => {
      if (continuation.innermost) continuation.outermost.handlers = { onValue, onException, onEffect };
    },
  ),
} satisfies PrimitiveTable;

export const controlPrimitives = { ...effectPrimitives, ...threadPrimitives } satisfies PrimitiveTable;
