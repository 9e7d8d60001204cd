/** OCaml's structural order. */

import { type Block, blockSize, blockTag, fieldsOf, getField, isBlock } from './blocks.ts';
import { type Bytes, bytesOfString, substring } from './bytes.ts';
import { isClosure } from './closures.ts';
import { invalidArgument, raise } from './exceptions.ts';
import type { Machine } from './machine.ts';
import { isInt, tagOf } from './tags.ts';
import {
  BorrowedBytes,
  Custom,
  ExtensionSlot,
  FloatBox,
  FloatRecord,
  FORCED,
  Int32Box,
  Int64Box,
  LazyValue,
  ModuleValue,
  NativeintBox,
  Opaque,
  type Value,
} from './values.ts';

export function order<Ordered extends number | bigint | string>(a: Ordered, b: Ordered): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** In the total order, NaN equals itself and is below every other float. Otherwise it is unordered: NaN. */
export function compareFloats(a: number, b: number, total: boolean): number {
  if (a < b) return -1;
  if (a > b) return 1;
  if (a === b) return 0;
  return total ? Number(Number.isNaN(b)) - Number(Number.isNaN(a)) : Number.NaN;
}

/** Two blocks or boxed arrays of one size, whose parts from `next` on are still to compare. */
interface Waiting {
  readonly a: Block | Value[];
  readonly b: Block | Value[];
  next: number;
  readonly depth: number;
  readonly outer: Waiting | undefined;
}

/** A value that is cyclic through a part other than its last would fill the memory. */
const MAX_DEPTH = 2 ** 23;

function waitFor(a: Block | Value[], b: Block | Value[], next: number, outer: Waiting | undefined): Waiting {
  const depth = outer ? outer.depth + 1 : 0;
  return depth < MAX_DEPTH ? { a, b, next, depth, outer } : raise('Out_of_memory');
}

/** -1, 0 or 1; or, unless `total`, NaN when the answer depends on a NaN. It takes no stack. */
export function compare(first: Value, second: Value, total: boolean, machine: Machine): number {
  let a = first;
  let b = second;
  let waiting: Waiting | undefined;
  for (;;) {
    // A cyclic value never ends, so each step counts.
    if (machine.countsSteps && typeof a === 'object' && --machine.fuel < 0) machine.checkpoint();
    if (typeof a === 'number' && typeof b === 'number') {
      if (a !== b) return a < b ? -1 : 1;
    } else if (typeof a === 'string' && typeof b === 'string') {
      if (a !== b) return a < b ? -1 : 1;
    } else if (a === b && total) {
      // Equal, however much it holds.
    } else if (isBlock(a) && isBlock(b)) {
      const size = blockSize(a);
      if (a.tag !== b.tag || size !== blockSize(b)) return order(blockTag(a), blockTag(b)) || order(size, blockSize(b));
      // Pairs, list cells and options seldom need to wait.
      const x = a.f0;
      const y = b.f0;
      const isSame = size === 2 && typeof x !== 'object' && x === y;
      if (typeof x === 'number' && typeof y === 'number' && x !== y) return x < y ? -1 : 1;
      if (!isSame && size > 1) waiting = waitFor(a, b, 1, waiting);
      a = isSame ? a.f1 : x;
      b = isSame ? b.f1 : y;
      continue;
    } else if (isForced(a) || isForced(b)) {
      a = isForced(a) ? a.content : a;
      b = isForced(b) ? b.content : b;
      continue;
    } else {
      const result = compareOthers(a, b, total);
      if (typeof result !== 'number') waiting = waitFor(result[0], result[1], 0, waiting);
      else if (result !== 0) return result;
    }
    if (!waiting) return 0;
    const { a: left, b: right } = waiting;
    const index = waiting.next++;
    const isArray = Array.isArray(left);
    if (waiting.next === (isArray ? left.length : blockSize(left))) waiting = waiting.outer;
    a = isArray ? left[index] : getField(left, index);
    b = isArray ? (right as Value[])[index] : getField(right as Block, index);
  }
}

function isForced(value: Value): value is LazyValue & { state: typeof FORCED } {
  return value instanceof LazyValue && value.state === FORCED;
}

/** Gives the parts, if the answer depends on them. */
function compareOthers(a: Value, b: Value, total: boolean): number | [Value[], Value[]] {
  if (a instanceof FloatBox && b instanceof FloatBox) return compareFloats(a.value, b.value, total);
  if (isInt(a)) return isInt(b) ? order(a, b) : -1;
  if (isInt(b)) return 1;
  const tags = order(tagOf(a), tagOf(b));
  if (tags !== 0) return tags;
  if (isClosure(a) || a instanceof LazyValue) return invalidArgument('compare: functional value');
  if (a instanceof BorrowedBytes || b instanceof BorrowedBytes) return compareTexts(a as Bytes, b as Bytes);
  if (a instanceof Custom) return a.compareTo(b as Custom, total);
  if (a instanceof Int32Box) return order(a.int32, (b as Int32Box).int32);
  if (a instanceof Int64Box) return order(a.int64, (b as Int64Box).int64);
  if (a instanceof NativeintBox) return order(a.nativeint, (b as NativeintBox).nativeint);
  if (a instanceof ExtensionSlot || a instanceof Opaque) return order(a.id, (b as Opaque).id);
  return compareSequences(elementsOf(a), elementsOf(b), total);
}

/** Beyond the length of the shorter, only one byte can matter. */
function compareTexts(a: Bytes, b: Bytes): number {
  const needed = Math.min(a.length, b.length) + 1;
  return order(substring(a, 0, Math.min(a.length, needed)), substring(b, 0, Math.min(b.length, needed)));
}

type Elements = Value[] | Float64Array | Uint8Array;

function elementsOf(value: Value): Elements {
  if (value instanceof FloatRecord) return value.toArray();
  if (value instanceof ModuleValue) return [...value.components.values()];
  if (typeof value === 'string') return bytesOfString(value);
  return isBlock(value) ? fieldsOf(value) : (value as Elements);
}

/** Arrays compare by length first, and bytes as strings do. */
function compareSequences(a: Elements, b: Elements, total: boolean): number | [Value[], Value[]] {
  if (a.length !== b.length && !(a instanceof Uint8Array)) return order(a.length, b.length);
  if (Array.isArray(a) && a.length > 0) return [a, b as Value[]];
  for (let index = 0; index < a.length && index < b.length; index++) {
    const result = compareFloats(a[index] as number, b[index] as number, total);
    if (result !== 0) return result;
  }
  return order(a.length, b.length);
}
