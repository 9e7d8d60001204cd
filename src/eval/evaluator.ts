import { closureOver } from '../runtime/closures.ts';
import { type Pausing, run } from '../runtime/driver.ts';
import type { Machine } from '../runtime/machine.ts';
import type { PrimitiveName } from '../runtime/primitives/index.ts';
import type { Value } from '../runtime/values.ts';
import { type BoundPrimitive, bindPrimitive } from './bound-primitives.ts';
import type { Lambda, Term } from './core-tree.ts';
import { Routine } from './routine.ts';
import type { Tally } from './wide-integers.ts';

/** The calls and loop turns after which a function is specialised. */
export const DEFAULT_HOT_THRESHOLD = 40;

/** The globals of a unit, or of all the phrases of a toplevel. */
export type Globals = (Value | undefined)[];

/** Runs core trees on one machine. */
export class Evaluator {
  /** The routines that have specialised code, whole or for a loop. */
  readonly hotRoutines = new Set<Routine>();
  readonly tallies = new WeakMap<Term, Tally>();
  private readonly primitives = new Map<PrimitiveName, BoundPrimitive>();

  constructor(
    readonly machine: Machine,
    /** Infinite when the walker runs everything. */
    public hotThreshold: number,
  ) {
    machine.coolDown = () => this.coolDown();
  }

  /** Not where steps are counted, since a budget must run out at the same point each time. */
  get timesWalks(): boolean {
    return this.hotThreshold !== Number.POSITIVE_INFINITY && !this.machine.countsSteps;
  }

  /** An OCaml exception is thrown. */
  run(main: Lambda, globals: Globals, canPause: boolean): Pausing<Value> {
    return run(this.machine, closureOver(new Routine(this, globals, main).code, []), [], canPause);
  }

  primitive(name: PrimitiveName): BoundPrimitive {
    let bound = this.primitives.get(name);
    if (!bound) {
      bound = bindPrimitive(this.machine, name);
      this.primitives.set(name, bound);
    }
    return bound;
  }

  /** Drops all specialised code, which takes for granted that a closure's code never changes. */
  coolDown(): void {
    for (const routine of this.hotRoutines) routine.coolDown();
    this.hotRoutines.clear();
  }
}
