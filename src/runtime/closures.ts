/** Functions as values. As with blocks, specialised code writes the same literals. */

import { type Outcome, UNIT, type Value } from './values.ts';

export type Entry = (self: Closure, room: number, ...args: Value[]) => Outcome;

/** What the closures of one function share. `entry` takes exactly `arity` arguments. */
export class Code {
  constructor(
    readonly arity: number,
    public entry: Entry,
    /** The evaluator's own record of the function. */
    readonly owner?: unknown,
  ) {}
}

/** The captured values from this index on are in `more`. */
export const NAMED_CAPTURES = 6;

/** It has the fields that it needs, rounded up to an even number: V8 is quick where a call sees at most four shapes. */
export interface Closure {
  code: Code;
  c0: Value;
  c1: Value;
  c2: Value;
  c3: Value;
  c4: Value;
  c5: Value;
  more: Value[];
}

export function isClosure(value: Value): value is Closure {
  return (value as Partial<Closure>).code !== undefined;
}

export function closure2(code: Code, c0: Value, c1: Value): Closure {
  return { code, c0, c1 } as Closure;
}

export function closure4(code: Code, c0: Value, c1: Value, c2: Value, c3: Value): Closure {
  return { code, c0, c1, c2, c3 } as Closure;
}

export function closureOver(code: Code, values: readonly Value[]): Closure {
  const { length } = values;
  const at = (index: number): Value => (index < length ? values[index] : UNIT);
  if (length <= 4) return length <= 2 ? closure2(code, at(0), at(1)) : closure4(code, at(0), at(1), at(2), at(3));
  const [c0, c1, c2, c3, c4] = values;
  if (length <= NAMED_CAPTURES) return { code, c0, c1, c2, c3, c4, c5: at(5) } as Closure;
  return { code, c0, c1, c2, c3, c4, c5: at(5), more: values.slice(NAMED_CAPTURES) };
}

export function capturedValue(closure: Closure, index: number): Value {
  if (index < 2) return index === 0 ? closure.c0 : closure.c1;
  if (index < 4) return index === 2 ? closure.c2 : closure.c3;
  return index === 4 ? closure.c4 : index === 5 ? closure.c5 : closure.more[index - NAMED_CAPTURES];
}

/** With the padding, which is unit. */
export function capturesOf({ code: _, more = [], ...named }: Closure): Value[] {
  return [...Object.values(named), ...more];
}

/** A function written in JavaScript. */
export function nativeClosure(arity: number, entry: Entry): Closure {
  return closure2(new Code(arity, entry), UNIT, UNIT);
}

// Settles each field as general, for the reason given in blocks.ts.
for (let count = 2; count <= NAMED_CAPTURES + 2; count += 2) {
  for (const sample of ['', 0]) closureOver(new Code(1, () => UNIT), new Array(count).fill(sample));
}
