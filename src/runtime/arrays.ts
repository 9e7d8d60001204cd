/** The storage of arrays. An empty array may have either storage, whatever its type. */

import { isBlock } from './blocks.ts';
import { invalidArgument, outOfBounds } from './exceptions.ts';
import { FloatBox, FloatRecord, type Int, type Value } from './values.ts';

export type AnyArray = Value[] | Float64Array;

/** V8 ends the process, with no exception, if a plain array grows past about 2^27 elements. */
const MAX_BOXED_LENGTH = 2 ** 27 - 16;
const MAX_FLAT_LENGTH = 2 ** 32 - 1;

/** Past this length, `new Array(n)` makes a hash table. */
const MAX_PRESIZED_LENGTH = 2 ** 25;

function checkedLength(length: Int, limit: number, who: string): number {
  return length >= 0 && length <= limit ? (length as number) : invalidArgument(who);
}

/** A block and an array are stored differently, so a cast from one to the other fails when its result is used. */
export function refuseCast(): never {
  invalidArgument('Obj.magic: camlet cannot use a tuple, record or constructor as an array, or the reverse');
}

export function badAccess(array: unknown): never {
  return isBlock(array) || array instanceof FloatRecord ? refuseCast() : outOfBounds();
}

/** For a field that was not there. Other misuses of `Obj.magic` are left to end as faults. */
export function refuseIfArray(block: unknown): Value {
  if (Array.isArray(block) || block instanceof Float64Array) refuseCast();
  return undefined as unknown as Value;
}

// One function for each storage, so that V8 learns about each apart.
export function getBoxed(array: readonly Value[], index: Int): Value {
  return (typeof index === 'number' ? array[index] : undefined) ?? badAccess(array);
}

export function getFlat(array: Float64Array, index: Int): number {
  return (typeof index === 'number' ? array[index] : undefined) ?? badAccess(array);
}

export function makeBoxed(length: Int, element: Value): Value[] {
  const size = checkedLength(length, MAX_BOXED_LENGTH, 'Array.make');
  if (size > MAX_PRESIZED_LENGTH) return makeBoxed(size >> 1, element).concat(makeBoxed(size - (size >> 1), element));
  const array = new Array<Value>(size);
  // A loop beats `fill`, which leaves compiled code.
  for (let index = 0; index < size; index++) array[index] = element;
  return array;
}

export function createFlat(length: Int, who: string): Float64Array {
  return new Float64Array(checkedLength(length, MAX_FLAT_LENGTH, who));
}

/** The longest `Float64Array` whose elements V8 keeps in its heap. A longer one costs a call of `malloc`. */
export const MAX_INLINE_FLOATS = 8;

const POOL_BYTES = 4096;

/** Cuts wide float records from a shared buffer, which is small since any of them keeps it alive. */
export class FloatPool {
  private buffer = new ArrayBuffer(0);
  private free = 0;

  take(length: number): Float64Array {
    const bytes = length * Float64Array.BYTES_PER_ELEMENT;
    if (bytes > this.free) {
      this.free = Math.max(POOL_BYTES, bytes);
      this.buffer = new ArrayBuffer(this.free);
    }
    this.free -= bytes;
    return new Float64Array(this.buffer, this.free, length);
  }
}

export function makeFlat(length: Int, element: number): Float64Array {
  const array = createFlat(length, 'Array.make');
  return Object.is(element, 0) ? array : array.fill(element);
}

/** Flat if the element is a float. */
export function makeAdaptive(length: Int, element: Value): AnyArray {
  return element instanceof FloatBox ? makeFlat(length, element.value) : makeBoxed(length, element);
}

export function flatten(elements: readonly Value[]): Float64Array {
  const array = new Float64Array(elements.length);
  for (let index = 0; index < elements.length; index++) array[index] = (elements[index] as FloatBox).value;
  return array;
}

/** The same elements, flat if they are floats. */
export function adapt(elements: Value[]): AnyArray {
  return elements[0] instanceof FloatBox ? flatten(elements) : elements;
}

export function blit(source: AnyArray, from: number, target: AnyArray, to: number, length: number): void {
  if (source === target && from < to) {
    for (let offset = length - 1; offset >= 0; offset--) target[to + offset] = source[from + offset];
  } else if (length > 32 && source instanceof Float64Array && target instanceof Float64Array) {
    target.set(source.subarray(from, from + length), to);
  } else for (let offset = 0; offset < length; offset++) target[to + offset] = source[from + offset];
}

export function concatenate(arrays: readonly AnyArray[]): AnyArray {
  const filled = arrays.filter(({ length }) => length > 0);
  const length = filled.reduce((sum, array) => sum + array.length, 0);
  const isFlat = (filled[0] ?? arrays[0]) instanceof Float64Array;
  if (!isFlat && filled.length === 2 && length <= MAX_BOXED_LENGTH)
    return (filled[0] as Value[]).concat(filled[1] as Value[]);
  const result = isFlat
    ? createFlat(length, 'Array.concat')
    : makeBoxed(checkedLength(length, MAX_BOXED_LENGTH, 'Array.concat'), 0);
  let offset = 0;
  for (const array of filled) {
    blit(array, 0, result, offset, array.length);
    offset += array.length;
  }
  return result;
}
