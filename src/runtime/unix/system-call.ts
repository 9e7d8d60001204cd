import { callHost } from '../host-calls.ts';
import type { Machine } from '../machine.ts';
import { type Implementation, type Primitive, type Signature, statefulPrimitive } from '../primitives/primitive.ts';

/** A primitive of `Unix`. It fails with `Sys_error`, which the library turns into `Unix_error`. */
export function systemCall(
  signature: Signature,
  run: (machine: Machine, ...args: never[]) => ReturnType<Implementation>,
): Primitive {
  return statefulPrimitive(signature, (machine) => {
    return (...args) => callHost(() => run(machine, ...args));
  });
}
