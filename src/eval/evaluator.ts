import type { Machine } from '../runtime/machine.ts';
import { PRIMITIVES, type PrimitiveName } from '../runtime/primitives/index.ts';
import type { Primitive } from '../runtime/primitives/primitive.ts';
import { Closure, UNIT, type Value } from '../runtime/values.ts';
import type { Lambda } from './core-tree.ts';
import { Routine } from './routine.ts';

/** The calls and loop turns after which a function is specialised. */
export const DEFAULT_HOT_THRESHOLD = 40;

/** The globals of a unit, or of all the phrases of a toplevel. */
export type Globals = (Value | undefined)[];

export interface BoundPrimitive extends Primitive {
  readonly run: (...args: Value[]) => Value | boolean | undefined;
}

/** Runs core trees on one machine. */
export class Evaluator {
  private readonly primitives = new Map<PrimitiveName, BoundPrimitive>();

  constructor(
    readonly machine: Machine,
    /** Infinite when the walker runs everything. */
    public hotThreshold: number,
  ) {}

  /** An OCaml exception is thrown. */
  run(main: Lambda, globals: Globals): Value {
    const { code } = new Routine(this, globals, main);
    return code.entry(new Closure(code, UNIT, UNIT, UNIT, undefined)) ?? this.machine.settle();
  }

  primitive(name: PrimitiveName): BoundPrimitive {
    let bound = this.primitives.get(name);
    if (!bound) {
      const definition = PRIMITIVES[name];
      bound = { ...definition, run: definition.bind(this.machine) as BoundPrimitive['run'] };
      this.primitives.set(name, bound);
    }
    return bound;
  }
}
