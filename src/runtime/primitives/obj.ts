/** Untyped access to values. Tags and sizes are those that OCaml gives to the same storage. */

import { blockSize, blockTag, fieldsOf, getField, isBlock, makeBlock, setField } from '../blocks.ts';
import { bytesOfString, substring } from '../bytes.ts';
import { capturesOf, isClosure } from '../closures.ts';
import { invalidArgument, outOfBounds } from '../exceptions.ts';
import { intOfBigInt } from '../integers.ts';
import { bitsOfFloat, floatOfBits } from '../numbers/float-bits.ts';
import { isFlat, isInt, isText, LAZY_TAG, TAG, tagOf } from '../tags.ts';
import {
  BorrowedBytes,
  ExtensionSlot,
  FloatBox,
  FloatRecord,
  type Int32Box,
  LazyValue,
  ModuleValue,
  NativeintBox,
  type Value,
} from '../values.ts';
import { type PrimitiveTable, primitive } from './primitive.ts';

const FLOAT_FIELDS = ['x0', 'x1', 'x2', 'x3'] as const;

/** In words of 8 bytes. What a closure captures is not counted. */
function sizeOf(value: Value): number {
  if (isInt(value)) return invalidArgument('Obj.size');
  if (isText(value)) return (value.length >> 3) + 1;
  if (isBlock(value)) return blockSize(value);
  if (Array.isArray(value) || isFlat(value)) return value.length;
  if (value instanceof ModuleValue) return value.components.size;
  return value instanceof FloatBox || value instanceof LazyValue ? 1 : 2;
}

function checkIndex(value: Value, index: number): void {
  if (!(index >= 0 && index < sizeOf(value))) outOfBounds();
}

function readField(value: Value, index: number): Value {
  checkIndex(value, index);
  if (isBlock(value)) return getField(value, index);
  if (Array.isArray(value)) return value[index];
  if (value instanceof Float64Array) return new FloatBox(value[index]);
  if (value instanceof FloatRecord) return new FloatBox(value[FLOAT_FIELDS[index]]);
  if (value instanceof ExtensionSlot) return index === 0 ? value.name : value.id;
  if (value instanceof ModuleValue) return [...value.components.values()][index];
  return value instanceof LazyValue ? value.content : invalidArgument('Obj.field');
}

function writeField(value: Value, index: number, field: Value): void {
  checkIndex(value, index);
  if (isBlock(value)) setField(value, index, field);
  else if (Array.isArray(value)) value[index] = field;
  else if (!isFlat(value) || !(field instanceof FloatBox)) invalidArgument('Obj.set_field');
  else if (value instanceof FloatRecord) value[FLOAT_FIELDS[index]] = field.value;
  else value[index] = field.value;
}

/** What cannot be changed is its own copy. */
function duplicate(value: Value): Value {
  if (isBlock(value)) return makeBlock(blockTag(value), fieldsOf(value));
  if (Array.isArray(value) || value instanceof Float64Array || value instanceof Uint8Array) return value.slice();
  if (value instanceof BorrowedBytes) return bytesOfString(substring(value));
  if (value instanceof FloatRecord) return new FloatRecord(value.length, value.x0, value.x1, value.x2, value.x3);
  return value instanceof LazyValue ? new LazyValue(value.state, value.content) : value;
}

function newBlock(tag: number, size: number): Value {
  const isOrdinary = tag >= 0 && tag < LAZY_TAG.forcing;
  if (size < 0 || size >= 2 ** 32 || !(isOrdinary || tag === TAG.doubleArray)) invalidArgument('Obj.new_block');
  if (!isOrdinary) return new Float64Array(size);
  return size === 0 ? [] : makeBlock(tag, new Array<Value>(size).fill(0));
}

function partsOf(value: Value): readonly Value[] {
  if (isBlock(value)) return fieldsOf(value);
  if (value instanceof ModuleValue) return [...value.components.values()];
  if (isClosure(value)) return capturesOf(value);
  if (value instanceof ExtensionSlot) return [value.name];
  return Array.isArray(value) ? value : value instanceof LazyValue ? [value.content] : [];
}

/** Headers included. Equal strings count once, since nothing tells them apart. */
function reachableWords(root: Value): number {
  const found = new Set(isInt(root) ? [] : [root]);
  let words = 0;
  for (const value of found) {
    words += 1 + sizeOf(value);
    for (const part of partsOf(value)) if (!isInt(part)) found.add(part);
  }
  return words;
}

/** Only ints and raw floats are words: nothing has an address. */
function readWord(value: Value, index: number): NativeintBox {
  const field = readField(value, index);
  if (isInt(field)) return new NativeintBox(2n * BigInt(field) + 1n);
  return isFlat(value) ? new NativeintBox(bitsOfFloat((field as FloatBox).value)) : invalidArgument('Obj.raw_field');
}

function writeWord(value: Value, index: number, { nativeint: word }: NativeintBox): void {
  if (isFlat(value)) writeField(value, index, new FloatBox(floatOfBits(word)));
  else writeField(value, index, word & 1n ? intOfBigInt(word >> 1n) : invalidArgument('Obj.set_raw_field'));
}

export const objPrimitives = {
  caml_obj_reachable_words: primitive('v>n', reachableWords),
  caml_obj_raw_field: primitive('vv>v', readWord),
  caml_obj_set_raw_field: primitive('vvv>u', writeWord),
  caml_obj_add_offset: primitive('vv>v', (value: Value, offset: Int32Box) =>
    offset.int32 === 0 ? value : invalidArgument('Obj.add_offset'),
  ),
  '%obj_is_int': primitive('v>b', isInt),
  caml_obj_tag: primitive('v>n', tagOf),
  '%obj_size': primitive('v>n', sizeOf),
  '%obj_field': primitive('vv>v', readField),
  '%obj_set_field': primitive('vvv>u', writeField),
  camlet_obj_text: primitive('t>v', substring),
  caml_obj_dup: primitive('v>v', duplicate),
  caml_obj_block: primitive('vv>v', newBlock),
  caml_obj_with_tag: primitive('vv>v', (tag: number, value: Value) =>
    isBlock(value) ? makeBlock(tag, fieldsOf(value)) : invalidArgument('Obj.with_tag'),
  ),
} satisfies PrimitiveTable;
