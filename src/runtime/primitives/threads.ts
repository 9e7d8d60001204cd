/**
 * What the scheduler in stdlib/camlinternalThreads.ml needs of the machine.
 *
 * A thread that is not running is a continuation with no handler under it. `camlet_fiber` makes a new one.
 */

import { channelTable } from '../channels.ts';
import type { Closure } from '../closures.ts';
import { InputNotReady } from '../exceptions.ts';
import type { Machine } from '../machine.ts';
import { Continuation, emptyFiber } from '../stack.ts';
import { Opaque, UNIT, type Value } from '../values.ts';
import { type PrimitiveTable, primitive, statefulPrimitive, suspending } from './primitive.ts';

/** Lent while the scheduler works, so that no checkpoint comes: neither the end of a turn nor a halt. */
const LENT_FUEL = 2 ** 29;

const isTurnHeld = (machine: Machine): boolean => machine.fuel > LENT_FUEL / 2;

/** Compares and hashes by identity, whatever it holds. */
class Handle extends Opaque {
  constructor(
    readonly id: number,
    readonly content: Value,
  ) {
    super();
  }
}

/** Whether the turn was ended by a read that would have waited. The read is made again in the thread's next turn. */
const inputState = () => ({ isAwaited: false });

function endTurnsAtReads(machine: Machine): void {
  channelTable(machine).descriptors.beforeRead = (stream) => {
    if (!machine.canPause || stream.isReady?.() !== false) return;
    machine.isTurnOver = machine.state(inputState).isAwaited = true;
    throw new InputNotReady();
  };
}

export const threadPrimitives = {
  /** Gives the running thread to a function, which must end by entering some thread. */
  camlet_leave_thread: suspending('v>v', (machine) => (schedule: Closure) => {
    machine.defer(schedule, new Continuation(machine.fiber, machine.fiber));
    machine.fiber = emptyFiber();
  }),
  /** Drops whatever is running. */
  camlet_enter_thread: suspending('vv>v', (machine) => (thread: Continuation, value: Value) => {
    machine.suspendWith(value);
    machine.fiber = thread.innermost ?? machine.fiber;
    thread.innermost = undefined;
  }),
  /** Under a call from JavaScript, the thread that was called must be the one to return. */
  camlet_can_leave_thread: statefulPrimitive('v>b', (machine) => () => machine.runs === 1),

  /**
   * From now on the function is called at each checkpoint, in place of a read that would wait, and first thing after a
   * halt. The suspension takes the calls in progress out of specialised code that counts no steps.
   */
  camlet_on_turn_end: suspending('v>v', (machine) => (action: Closure) => {
    if (!machine.countsSteps) machine.coolDown?.();
    machine.countsSteps = true;
    machine.onTurnEnd = action;
    endTurnsAtReads(machine);
    return machine.suspendWith(UNIT);
  }),
  camlet_take_input_wait: statefulPrimitive('v>b', (machine) => {
    const input = machine.state(inputState);
    return () => {
      const { isAwaited } = input;
      input.isAwaited = false;
      return isAwaited;
    };
  }),
  camlet_halts: statefulPrimitive('v>n', (machine) => () => machine.halts),
  camlet_hold_turn: statefulPrimitive('v>u', (machine) => () => {
    if (!isTurnHeld(machine)) machine.fuel += LENT_FUEL;
  }),
  camlet_release_turn: statefulPrimitive('v>u', (machine) => () => {
    if (isTurnHeld(machine)) machine.fuel -= LENT_FUEL;
  }),

  camlet_make_handle: statefulPrimitive('v>v', (machine) => (content: Value) => new Handle(machine.freshId(), content)),
  camlet_handle_content: primitive('v>v', (handle: Handle) => handle.content),
} satisfies PrimitiveTable;
