/**
 * The running state of one toplevel, and the calling convention that the walker and specialised code share.
 *
 * A call is `closure.code.entry(closure, room, ...args)`, where `room` is how many words of JavaScript's stack it may
 * still use. It returns a value, or `undefined` when something is pending:
 * - an exception. Each call in progress notes its place and returns, which costs far less than a JavaScript `throw`.
 * - a suspension. Each call in progress saves its frame and returns, and the driver goes on with an empty stack.
 *
 * Running out of room is one reason to suspend. A tail call has no frame to save, so that is how it frees its stack.
 */

import { type CodePlace, type SourcePlace, Trail } from './backtrace.ts';
import type { Closure } from './closures.ts';
import { caught, Halt } from './exceptions.ts';
import type { Host } from './host.ts';
import { Pack, UNPACKED_DEPTH } from './pack.ts';
import { Control, emptyFiber, type Fiber, type Resumption, SavedFrame, type Sequel } from './stack.ts';
import { type ModuleValue, type Outcome, UNIT, type Value } from './values.ts';

/** 256 KB, which leaves as much again in the smallest stack, that of a browser's worker. */
const DEFAULT_ROOM = 32_000;

export const DEFAULT_MAX_DEPTH = 6_000_000;

const STEPS_PER_CHECKPOINT = 10_000;

export interface MachineOptions {
  /** Needed for a step budget, or for an interrupt or a pause to stop a running phrase. */
  readonly countsSteps?: boolean;
  /** More calls in progress than this raise `Stack_overflow`. */
  readonly maxDepth?: number;
  /** The words of JavaScript's stack to use. With 0, every call suspends, which tests do. */
  readonly room?: number;
}

/** Why a run has returned to its host before its end. */
export type Pause = { readonly kind: 'slice' } | { readonly kind: 'input' };

export class Machine {
  readonly room: number;
  readonly maxDepth: number;
  countsSteps: boolean;
  /** Steps left until the next checkpoint. A step is a call or a turn of a loop. */
  fuel = 0;

  /** Whether what is pending is `exception`, and not a suspension. Hot code tests `=== true`, which V8 does in one step. */
  isRaising = false;
  /** The latest one raised. */
  exception: Value = UNIT;
  readonly trail = new Trail();
  /** Where the walker last applied a primitive, in case that throws. */
  place: CodePlace | undefined = undefined;

  control = new Control(emptyFiber());

  /** Whether the run in progress can return to its host. A call from JavaScript cannot. */
  canPause = false;
  /** Asked at each checkpoint of a run that can pause. */
  isSliceOver: (() => boolean) | undefined = undefined;
  pause: Pause | undefined = undefined;
  /** Set while there are threads. The driver calls it when `isTurnOver`, on top of the running thread. */
  onTurnEnd: Closure | undefined = undefined;
  isTurnOver = false;
  /** Drops the specialised code made so far, for when steps begin to be counted. */
  coolDown: (() => void) | undefined = undefined;
  /** How many runs have been stopped, leaving their calls unfinished. */
  halts = 0;
  /** How many runs are in progress, one inside another. */
  runs = 0;

  private stepsLeft = Number.POSITIVE_INFINITY;
  private readonly unpackedDepth: number;
  private nextId = 0;
  private readonly states = new Map<unknown, unknown>();

  constructor(
    readonly host: Host,
    /** Gives a module that has a file of its own, initialising it on first use. */
    readonly unit: (name: string) => ModuleValue,
    { countsSteps = false, maxDepth = DEFAULT_MAX_DEPTH, room = DEFAULT_ROOM }: MachineOptions = {},
  ) {
    this.countsSteps = countsSteps;
    this.maxDepth = maxDepth;
    this.room = room;
    // A pack that is being resumed is not counted, which a low bound would notice.
    this.unpackedDepth = maxDepth < DEFAULT_ROOM ? DEFAULT_ROOM : Math.min(UNPACKED_DEPTH, room >> 8);
  }

  get fiber(): Fiber {
    return this.control.fiber;
  }

  set fiber(fiber: Fiber) {
    this.control.fiber = fiber;
  }

  /** This machine's one instance of some state, such as its table of channels, made on first use. */
  state<State>(create: (machine: Machine) => State): State {
    if (!this.states.has(create)) this.states.set(create, create(this));
    return this.states.get(create) as State;
  }

  freshId(): number {
    return this.nextId++;
  }

  setBudget(steps: number): void {
    this.stepsLeft = steps;
    this.fuel = 0;
  }

  /** Called when the fuel has run out. */
  checkpoint(): void {
    if (this.host.takeInterrupt?.()) throw new Halt('interrupt');
    if (this.stepsLeft <= 0) throw new Halt('budget');
    const granted = Math.min(STEPS_PER_CHECKPOINT, this.stepsLeft);
    this.stepsLeft -= granted;
    this.fuel = granted - 1;
  }

  /** A checkpoint in code that can be suspended. Tells whether a suspension has begun. */
  givesWay(): boolean {
    this.checkpoint();
    if (!this.canPause) return false;
    if (this.isSliceOver?.()) this.pause = { kind: 'slice' };
    this.isTurnOver = this.onTurnEnd !== undefined;
    if (!this.pause && !this.isTurnOver) return false;
    this.suspendWith(UNIT);
    return true;
  }

  raise(exception: Value, place?: CodePlace): undefined {
    this.trail.restart();
    this.exception = exception;
    this.isRaising = true;
    return this.trail.note(place);
  }

  /** For an exception that a handler passes on, whose backtrace goes on too. */
  raiseAgain(exception: Value, place?: CodePlace): undefined {
    if (exception !== this.exception) return this.raise(exception, place);
    this.isRaising = true;
    return this.trail.note(place);
  }

  /** For a handler. */
  takeException(): Value {
    this.isRaising = false;
    return this.exception;
  }

  /** What a user's tail call does when its callee leaves something pending. */
  passOn(place: SourcePlace): undefined {
    if (this.isRaising === true) this.trail.noteTailCall(place);
  }

  /** What any other call does. */
  leave(resumption: Resumption, first: Value, second: Value): undefined {
    if (this.isRaising === true) return this.trail.note(resumption.place);
    const { control } = this;
    if (control.savedCount++ >= this.unpackedDepth) return this.pack(resumption, first, second);
    control.saved = new SavedFrame(resumption, control.saved, first, second);
  }

  private pack(resumption: Resumption, first: Value, second: Value): undefined {
    const { control } = this;
    if (control.pack === undefined || control.pack.isFull) {
      control.pack = new Pack(this);
      control.saved = new SavedFrame(control.pack, control.saved, UNIT, UNIT);
    }
    control.pack.add(resumption, first, second);
  }

  /** Saves a frame on its own, however many came before. */
  link(resumption: Resumption): undefined {
    const { control } = this;
    control.pack = undefined;
    control.saved = new SavedFrame(resumption, control.saved, UNIT, UNIT);
  }

  /** Gives a saved frame its callee's value, or else the pending exception. */
  enterFrame(resumption: Resumption, first: Value, second: Value, room: number, outcome: Outcome): Outcome {
    try {
      if (outcome !== undefined) return resumption.resume(first, room, second, outcome);
      this.trail.note(resumption.place);
      return resumption.rescue(first, room, second);
    } catch (thrown) {
      return this.raise(caught(thrown));
    }
  }

  /** Suspends the running fiber, and then makes the call, in whichever fiber is the running one by then. */
  defer(callee: Closure, ...args: Value[]): undefined {
    this.suspend({ callee, args });
  }

  /** The same, but the value goes to the innermost frame. */
  suspendWith(value: Value): undefined {
    this.suspend({ callee: undefined, args: [value] });
  }

  private suspend(sequel: Sequel): void {
    this.isRaising = false;
    this.control.begin(undefined);
    this.control.sequel = sequel;
  }
}
