/** A primitive, ready to run on one machine. */

import { type Entry, nativeClosure } from '../runtime/closures.ts';
import { caught } from '../runtime/exceptions.ts';
import type { Machine } from '../runtime/machine.ts';
import { PRIMITIVES, type PrimitiveName } from '../runtime/primitives/index.ts';
import type { Primitive } from '../runtime/primitives/primitive.ts';
import { type Outcome, UNIT, type Value } from '../runtime/values.ts';

type Run = (...args: Value[]) => Value | boolean | undefined;

export interface BoundPrimitive extends Primitive {
  /** Throws its exception. */
  readonly run: Run;
  /** Leaves its exception pending, and only then gives `undefined`. */
  readonly attempt: Run;
}

export function bindPrimitive(machine: Machine, name: PrimitiveName): BoundPrimitive {
  const definition: Primitive = PRIMITIVES[name];
  const run = definition.bind(machine) as Run;
  const arity = definition.signature.indexOf('>');
  if (!definition.suspends) return { ...definition, run, attempt: attemptOf(machine, run, definition, arity) };
  const closure = nativeClosure(arity, run as Entry);
  return { ...definition, signature: '>v', run: () => closure, attempt: () => closure };
}

function attemptOf(machine: Machine, run: Run, primitive: Primitive, arity: number): Run {
  const objection = primitive.objection as ((...args: Value[]) => Outcome) | undefined;
  if (arity > 5) {
    return (...args) => {
      try {
        return run(...args) ?? UNIT;
      } catch (thrown) {
        return machine.raise(caught(thrown));
      }
    };
  }
  return (a, b, c, d, e) => {
    const exception = objection?.(a, b);
    if (exception !== undefined) return machine.raise(exception);
    try {
      return run(a, b, c, d, e) ?? UNIT;
    } catch (thrown) {
      return machine.raise(caught(thrown));
    }
  };
}
