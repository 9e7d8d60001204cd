/** The calls in progress that have left JavaScript's stack. */

import type { CodePlace } from './backtrace.ts';
import { invalidArgument } from './exceptions.ts';
import type { Pack } from './pack.ts';
import { type Closure, Custom, type Outcome, type Value } from './values.ts';

/** How a saved call goes on. */
export interface Resumption {
  readonly place?: CodePlace;
  /** What it adds to the depth: 1, unless it holds many values. */
  readonly weight: number;
  resume(first: Value, second: Value, room: number, result: Value): Outcome;
  /** Enters its handler, or leaves the exception pending if it has none. */
  rescue(first: Value, second: Value, room: number): Outcome;
}

export class SavedFrame {
  constructor(
    readonly resumption: Resumption,
    /** Its caller. */
    public next: SavedFrame | undefined,
    /** What the rest of the call needs. More than two values share a block. */
    readonly first: Value,
    readonly second: Value,
  ) {}
}

/**
 * The frames that are being saved, and what to do next: apply `callee` to `args`, or else give `value` to the innermost
 * frame. An effect's handler is applied to `value` and `continuation`, which spares an array. It is a new object each time, since the collector makes a store into an old one cost more than an allocation.
 */
export class Suspension {
  innermost: SavedFrame | undefined = undefined;
  outermost: SavedFrame | undefined = undefined;
  depth = 0;
  /** Where further frames go, once there are many. */
  pack: Pack | undefined = undefined;

  constructor(
    readonly callee: Closure | undefined,
    readonly args: Value[] | undefined,
    readonly value: Value | undefined,
    readonly continuation: Continuation | undefined,
  ) {}
}

export interface Handlers {
  readonly onValue: Closure;
  readonly onException: Closure;
  /** Takes the effect and its continuation. */
  readonly onEffect: Closure;
}

/** The frames under one effect handler, or at the bottom of a program or a thread, where there is no `parent`. */
export class Fiber {
  /** The innermost frame. While the fiber runs, the driver holds that instead. */
  next: SavedFrame | undefined = undefined;
  depth = 0;
  /** The depth of the fibers below, when it last began to run. */
  base = 0;
  parent: Fiber | undefined = undefined;

  constructor(public handlers: Handlers | undefined) {}
}

/** A chain of fibers that waits for a value. Resuming it relinks them, so that can be done only once. */
export class Continuation implements Custom {
  constructor(
    public innermost: Fiber | undefined,
    public outermost: Fiber,
  ) {}

  compareTo(): never {
    invalidArgument('compare: continuation value');
  }

  hash(): number {
    return 0;
  }
}

// With `extends`, each `perform` would pay for a call of `super`.
Object.setPrototypeOf(Continuation.prototype, Custom.prototype);
