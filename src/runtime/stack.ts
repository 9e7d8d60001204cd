/** The calls in progress that have left JavaScript's stack. */

import type { CodePlace } from './backtrace.ts';
import type { Closure } from './closures.ts';
import { invalidArgument } from './exceptions.ts';
import type { Pack } from './pack.ts';
import { Custom, type Outcome, type Value } from './values.ts';

/** How a saved call goes on. */
export interface Resumption {
  readonly place?: CodePlace;
  /** If it stands for many calls: their places, the innermost first. */
  places?(): CodePlace[];
  /** What it adds to the depth: 1, unless it holds many values or calls. */
  readonly weight: number;
  /** Its arguments are in the order of an `Entry`'s, so that it can be one. */
  resume(first: Value, room: number, second: Value, result: Value): Outcome;
  /** Enters its handler, or leaves the exception pending if it has none. */
  rescue(first: Value, room: number, second: Value): Outcome;
}

export function placesOf(resumption: Resumption): CodePlace[] {
  return resumption.places?.() ?? (resumption.place === undefined ? [] : [resumption.place]);
}

export class SavedFrame {
  constructor(
    readonly resumption: Resumption,
    /** Its caller. While frames are being saved, its callee. */
    public next: SavedFrame | undefined,
    /** What the rest of the call needs. More than two values share a block. */
    readonly first: Value,
    readonly second: Value,
  ) {}
}

/** What follows a suspension: a call, or else the one argument goes to the innermost frame. */
export interface Sequel {
  readonly callee: Closure | undefined;
  readonly args: Value[];
}

/**
 * The running fiber, and the suspension in progress. All this changes at every effect, and the collector makes it
 * costly to store a new object in an old one, such as the machine. So the machine's is replaced often enough to stay new.
 */
export class Control {
  /** The frames saved so far, the outermost first. */
  saved: SavedFrame | undefined = undefined;
  savedCount = 0;
  /** Where further frames go, once there are many. */
  pack: Pack | undefined = undefined;
  /** The suspension is for one of these. An effect goes to the running fiber's handler. */
  sequel: Sequel | undefined = undefined;
  effect: Value | undefined = undefined;
  /** The effect's continuation, if a handler has passed it on. */
  forwarded: Continuation | undefined = undefined;
  /** How many fibers it has entered. */
  age = 0;

  constructor(public fiber: Fiber) {}

  /** JavaScript's own stack overflow may have cut the last suspension short. */
  begin(effect: Value | undefined): undefined {
    this.saved = this.pack = this.forwarded = undefined;
    this.savedCount = 0;
    this.effect = effect;
  }

  /** Gives the frames that have just been saved, on top of `frames`, which are the fiber's. */
  collect(fiber: Fiber, frames: SavedFrame | undefined): SavedFrame | undefined {
    let innermost = frames;
    let { depth } = fiber;
    for (let frame = this.saved; frame !== undefined; ) {
      const callee: SavedFrame | undefined = frame.next;
      frame.next = innermost;
      depth += frame.resumption.weight;
      innermost = frame;
      frame = callee;
    }
    fiber.depth = depth;
    this.saved = this.pack = undefined;
    this.savedCount = 0;
    return innermost;
  }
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

  constructor(
    public handlers: Handlers | undefined,
    public parent: Fiber | undefined,
    /** The depth of the fibers below, when it last began to run. */
    public base: number,
    public depth: number,
  ) {}
}

export function emptyFiber(handlers?: Handlers): Fiber {
  return new Fiber(handlers, undefined, 0, 0);
}

/** A chain of fibers that waits for a value. Resuming it relinks them, so that can be done only once. */
export class Continuation implements Custom {
  constructor(
    public innermost: Fiber | undefined,
    public outermost: Fiber,
  ) {}

  /** Takes in the next fiber out. */
  reaching(fiber: Fiber): Continuation {
    this.outermost.parent = fiber;
    this.outermost = fiber;
    return this;
  }

  compareTo(): never {
    invalidArgument('compare: continuation value');
  }

  hash(): number {
    return 0;
  }
}

// With `extends`, each `perform` would pay for a call of `super`.
Object.setPrototypeOf(Continuation.prototype, Custom.prototype);
