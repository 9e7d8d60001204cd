/** OCaml's structural order. */

import { type Block, Block1, Block2, fieldsOf, getField, isBlock } from './blocks.ts';
import { type Bytes, bytesOfString, substring } from './bytes.ts';
import { invalidArgument } from './exceptions.ts';
import type { Machine } from './machine.ts';
import { isInt, tagOf } from './tags.ts';
import {
  BorrowedBytes,
  Closure,
  Custom,
  ExtensionSlot,
  FloatBox,
  FloatRecord,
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

/** -1, 0 or 1; or, unless `total`, NaN when the answer depends on a NaN. Lists take no stack. */
export function compare(first: Value, second: Value, total: boolean, machine: Machine): number {
  let a = first;
  let b = second;
  for (;;) {
    if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
    if (typeof a === 'string' && typeof b === 'string') return a === b ? 0 : a < b ? -1 : 1;
    if (a === b && total) return 0;
    // A cyclic value never ends, so each step counts.
    if (machine.countsSteps && --machine.fuel < 0) machine.checkpoint();
    // Pairs, list cells and options get code of their own, where V8 sees only one class.
    if (a instanceof Block2 && b instanceof Block2 && a.tag === b.tag) {
      const result = compare(a.f0, b.f0, total, machine);
      if (result !== 0) return result;
      a = a.f1;
      b = b.f1;
      continue;
    }
    if (a instanceof Block1 && b instanceof Block1 && a.tag === b.tag) {
      a = a.f0;
      b = b.f0;
      continue;
    }
    if (!isBlock(a) || !isBlock(b)) return compareOthers(a, b, total, machine);
    const { size } = a;
    if (a.tag !== b.tag) return a.tag < b.tag ? -1 : 1;
    if (size !== b.size) return size < b.size ? -1 : 1;
    for (let index = 0; index < size - 1; index++) {
      const result = compare(getField(a, index), getField(b, index), total, machine);
      if (result !== 0) return result;
    }
    a = getField(a, size - 1);
    b = getField(b as Block, size - 1);
  }
}

function compareOthers(a: Value, b: Value, total: boolean, machine: Machine): number {
  if (a instanceof FloatBox && b instanceof FloatBox) return compareFloats(a.value, b.value, total);
  if (a instanceof LazyValue && a.state === 'done') return compare(a.content, b, total, machine);
  if (b instanceof LazyValue && b.state === 'done') return compare(a, b.content, total, machine);
  if (isInt(a)) return isInt(b) ? order(a, b) : -1;
  if (isInt(b)) return 1;
  const tags = order(tagOf(a), tagOf(b));
  if (tags !== 0) return tags;
  if (a instanceof Closure || a instanceof LazyValue) return invalidArgument('compare: functional value');
  if (a instanceof BorrowedBytes || b instanceof BorrowedBytes) return compareTexts(a as Bytes, b as Bytes);
  if (a instanceof Custom) return a.compareTo(b as Custom, total);
  if (a instanceof Int32Box) return order(a.int32, (b as Int32Box).int32);
  if (a instanceof Int64Box) return order(a.int64, (b as Int64Box).int64);
  if (a instanceof NativeintBox) return order(a.nativeint, (b as NativeintBox).nativeint);
  if (a instanceof ExtensionSlot || a instanceof Opaque) return order(a.id, (b as Opaque).id);
  return compareSequences(elementsOf(a), elementsOf(b), total, machine);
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
function compareSequences(a: Elements, b: Elements, total: boolean, machine: Machine): number {
  if (a.length !== b.length && !(a instanceof Uint8Array)) return order(a.length, b.length);
  for (let index = 0; index < a.length && index < b.length; index++) {
    const result = Array.isArray(a)
      ? compare(a[index], b[index], total, machine)
      : compareFloats(a[index], b[index] as number, total);
    if (result !== 0) return result;
  }
  return order(a.length, b.length);
}
