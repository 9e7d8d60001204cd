/** Tells of a large allocation before it is made. Running out of memory on the main thread would abort the process. */

import type { BoundPrimitive } from '../../eval/bound-primitives.ts';
import type { Evaluator } from '../../eval/evaluator.ts';
import { listItems } from '../../runtime/blocks.ts';
import type { PrimitiveName } from '../../runtime/primitives/index.ts';
import type { Value } from '../../runtime/values.ts';

/** In elements. */
const LARGE = 2 ** 17;

type Measure = (...args: Value[]) => number;

const totalLength: Measure = (...parts) => parts.reduce<number>((sum, part) => sum + (part as string).length, 0);
const firstArgument: Measure = (size) => Number(size);

/** The primitives whose result may be far larger than any one of their arguments. */
const SIZES: Partial<Record<PrimitiveName, Measure>> = {
  caml_array_make: firstArgument,
  camlet_uniform_array_make: firstArgument,
  caml_floatarray_make: firstArgument,
  caml_floatarray_create: firstArgument,
  caml_array_create_float: firstArgument,
  caml_array_append: (first, second) => totalLength(first, second),
  caml_array_concat: (arrays) => totalLength(...listItems(arrays)),
  camlet_string_make: firstArgument,
  camlet_string_concat: (left, right) => totalLength(left, right),
  caml_create_bytes: firstArgument,
  caml_obj_block: (_tag, size) => Number(size),
  caml_ba_create: () => Number.POSITIVE_INFINITY,
};

export function watchAllocations(evaluator: Evaluator, beforeLarge: () => void): void {
  const unwatched = evaluator.primitive.bind(evaluator);
  evaluator.primitive = (name) => {
    const [primitive, measure] = [unwatched(name), SIZES[name]];
    if (!measure) return primitive;
    const watched =
      (run: BoundPrimitive['run']): BoundPrimitive['run'] =>
      (...args) => {
        if (measure(...args) > LARGE) beforeLarge();
        return run(...args);
      };
    return { ...primitive, run: watched(primitive.run), attempt: watched(primitive.attempt), fastPath: undefined };
  };
}
