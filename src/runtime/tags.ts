/** The tags that OCaml gives to each kind of storage. */

import { blockTag, isBlock } from './blocks.ts';
import type { Bytes } from './bytes.ts';
import { isClosure } from './closures.ts';
import {
  BorrowedBytes,
  ExtensionSlot,
  FloatBox,
  FloatRecord,
  FORCED,
  type Int,
  LazyValue,
  ModuleValue,
  UNFORCED,
  type Value,
} from './values.ts';

export const TAG = {
  closure: 247,
  object: 248,
  string: 252,
  double: 253,
  doubleArray: 254,
  custom: 255,
  int: 1000,
} as const;
export const LAZY_TAG = { forcing: 244, pending: 246, done: 250 } as const;

export function isInt(value: Value): value is Int {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function isText(value: Value): value is string | Bytes {
  return typeof value === 'string' || value instanceof Uint8Array || value instanceof BorrowedBytes;
}

export function isFlat(value: Value): value is Float64Array | FloatRecord {
  return value instanceof Float64Array || value instanceof FloatRecord;
}

export function tagOf(value: Value): number {
  if (isInt(value)) return TAG.int;
  if (isText(value)) return TAG.string;
  if (isBlock(value)) return blockTag(value);
  if (Array.isArray(value) || value instanceof ModuleValue) return 0;
  if (isFlat(value)) return value.length === 0 ? 0 : TAG.doubleArray;
  if (value instanceof FloatBox) return TAG.double;
  if (isClosure(value)) return TAG.closure;
  if (value instanceof ExtensionSlot) return TAG.object;
  return value instanceof LazyValue
    ? LAZY_TAG[value.state === FORCED ? 'done' : value.state === UNFORCED ? 'pending' : 'forcing']
    : TAG.custom;
}
