/** The calls in progress that have left JavaScript's stack. */

import type { CodePlace } from './backtrace.ts';
import { invalidArgument } from './exceptions.ts';
import { type Closure, Custom, type Outcome, type Value } from './values.ts';

/** How a saved call goes on. */
export interface Resumption {
  readonly place?: CodePlace;
  /** What it adds to the depth: 1, unless it holds many values. */
  readonly weight: number;
  resume(frame: SavedFrame, room: number, result: Value): Outcome;
  /** Enters its handler, or leaves the exception pending if it has none. */
  rescue(frame: SavedFrame, room: number): Outcome;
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

export interface Handlers {
  readonly onValue: Closure;
  readonly onException: Closure;
  /** Takes the effect and its continuation. */
  readonly onEffect: Closure;
}

/** The frames under one effect handler, or at the bottom of a program or a thread, where there is no `parent`. */
export class Fiber {
  /** The innermost frame. */
  next: SavedFrame | undefined = undefined;
  depth = 0;
  /** The depth of the fibers below, when it last began to run. */
  base = 0;
  parent: Fiber | undefined = undefined;

  constructor(public handlers: Handlers | undefined) {}
}

/** A chain of fibers that waits for a value. Resuming it relinks them, so that can be done only once. */
export class Continuation extends Custom {
  constructor(
    public innermost: Fiber | undefined,
    public outermost: Fiber,
  ) {
    super();
  }

  compareTo(): never {
    invalidArgument('compare: continuation value');
  }

  hash(): number {
    return 0;
  }
}
