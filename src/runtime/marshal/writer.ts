/** Turns a value into bytes. What remains to write is kept in an array, so a deep value takes no stack. */

import { BigArray } from '../bigarrays/big-array.ts';
import { blockSize, blockTag, getField, isBlock } from '../blocks.ts';
import { blitString, writable } from '../bytes.ts';
import { isClosure } from '../closures.ts';
import { failWith, invalidArgument, raise } from '../exceptions.ts';
import type { Machine } from '../machine.ts';
import { isInt } from '../tags.ts';
import {
  BorrowedBytes,
  ExtensionSlot,
  FloatBox,
  FloatRecord,
  FORCED,
  type Int,
  Int32Box,
  Int64Box,
  LazyValue,
  ModuleValue,
  NativeintBox,
  type Value,
} from '../values.ts';
import { CODE, FIRST_SMALL_INT, HEADER_SIZE, viewOf, writeHeader } from './format.ts';

export interface MarshalOptions {
  readonly keepsSharing: boolean;
  /** Refuse an int that 32-bit OCaml could not hold. */
  readonly fits32Bits: boolean;
}

/** A shorter string is quicker to write again than to look up. */
const LEAST_SHARED_STRING = 16;

/** V8's maps hold at most 2^24 entries. */
const MAP_CAPACITY = 2 ** 24 - 1;

/** V8 ends the process if an array grows much longer. Only a cycle written without sharing comes near. */
const MOST_PENDING = 2 ** 26;

class Output {
  bytes = new Uint8Array(256);
  view = viewOf(this.bytes);
  length = HEADER_SIZE;

  /** Gives the offset of so many new bytes. It may replace `bytes` and `view`. */
  reserve(count: number): number {
    const offset = this.length;
    this.length += count;
    if (this.length > this.bytes.length) {
      const larger = new Uint8Array(Math.max(this.length, 2 * this.bytes.length));
      larger.set(this.bytes);
      this.bytes = larger;
      this.view = viewOf(larger);
    }
    return offset;
  }

  byte(byte: number): void {
    const offset = this.reserve(1);
    this.bytes[offset] = byte;
  }

  count(count: number): void {
    let rest = count;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.byte(128 | (rest & 127));
    this.byte(rest);
  }

  counted(code: number, count: number): void {
    this.byte(code);
    this.count(count);
  }

  word(code: number, word: bigint): void {
    this.byte(code);
    const offset = this.reserve(8);
    this.view.setBigInt64(offset, word, true);
  }

  float(float: number): void {
    const offset = this.reserve(8);
    this.view.setFloat64(offset, float, true);
  }

  text(text: string): void {
    this.count(text.length);
    const offset = this.reserve(text.length);
    blitString(text, 0, this.bytes, offset, text.length);
  }

  raw(bytes: Uint8Array): void {
    const offset = this.reserve(bytes.length);
    this.bytes.set(bytes, offset);
  }
}

class Writer {
  readonly output = new Output();
  /** The last is written next. */
  readonly pending: Value[] = [];
  /** A string has no identity, so equal strings share a number. */
  private readonly numbers = [new Map<Value, number>()];
  private numbered = 0;

  constructor(private readonly options: MarshalOptions) {}

  write(value: Value): void {
    const { output } = this;
    if (isInt(value)) this.writeInt(value);
    else if (value instanceof FloatBox) {
      output.byte(CODE.float);
      output.float(value.value);
    } else if (value instanceof Int64Box) output.word(CODE.int64, value.int64);
    else if (value instanceof NativeintBox) output.word(CODE.nativeint, value.nativeint);
    else if (value instanceof Int32Box) {
      output.byte(CODE.int32);
      const offset = output.reserve(4);
      output.view.setInt32(offset, value.int32, true);
    } else {
      const known = this.options.keepsSharing ? this.earlierNumber(value) : undefined;
      if (known === undefined) this.writeNumbered(value);
      else output.counted(CODE.shared, this.numbered - known);
    }
  }

  private writeInt(int: Int): void {
    const { output } = this;
    if (this.options.fits32Bits && (int < -(2 ** 30) || int >= 2 ** 30))
      failWith('output_value: integer cannot be read back on 32-bit platform');
    if (typeof int === 'bigint') output.word(CODE.wideInt, int);
    else if (int >= 0 && int < 256 - FIRST_SMALL_INT) output.byte(FIRST_SMALL_INT + int);
    else output.counted(int < 0 ? CODE.negative : CODE.natural, Math.abs(int));
  }

  /** A value that is new gets the next number. */
  private earlierNumber(value: Value): number | undefined {
    const { numbers } = this;
    if (typeof value === 'string' && value.length < LEAST_SHARED_STRING) {
      this.numbered++;
      return undefined;
    }
    for (const map of numbers) {
      const known = map.get(value);
      if (known !== undefined) return known;
    }
    if (numbers[0].size === MAP_CAPACITY) numbers.unshift(new Map());
    numbers[0].set(value, this.numbered++);
    return undefined;
  }

  private writeNumbered(value: Value): void {
    const { output, pending } = this;
    if (isBlock(value)) {
      output.counted(CODE.block, blockTag(value));
      output.count(blockSize(value));
      for (let index = blockSize(value) - 1; index >= 0; index--) pending.push(getField(value, index));
    } else if (typeof value === 'string') {
      output.byte(CODE.string);
      output.text(value);
    } else if (value instanceof Uint8Array || value instanceof BorrowedBytes) {
      output.counted(CODE.bytes, value.length);
      output.raw(writable(value));
    } else if (Array.isArray(value)) {
      output.counted(CODE.array, value.length);
      this.schedule(value);
    } else if (value instanceof Float64Array || value instanceof FloatRecord) {
      const isRecord = value instanceof FloatRecord;
      output.counted(isRecord ? CODE.floatRecord : CODE.flatArray, value.length);
      for (const float of isRecord ? value.toArray() : value) output.float(float);
    } else this.writeUnusual(value);
  }

  private writeUnusual(value: Value): void {
    const { output } = this;
    if (value instanceof ExtensionSlot) {
      output.byte(CODE.extension);
      output.text(value.name);
    } else if (value instanceof LazyValue && value.state === FORCED) {
      output.byte(CODE.forcedLazy);
      this.pending.push(value.content);
    } else if (value instanceof ModuleValue) {
      output.counted(CODE.structure, value.components.size);
      for (const name of value.components.keys()) output.text(name);
      this.schedule([...value.components.values()]);
    } else if (value instanceof BigArray) {
      output.byte(CODE.bigArray);
      for (const count of [value.kind, value.layout, value.dimensions.length, ...value.dimensions]) output.count(count);
      output.raw(value.bytes);
    } else if (isClosure(value) || value instanceof LazyValue) invalidArgument('output_value: functional value');
    else invalidArgument('output_value: abstract value (Custom)');
  }

  private schedule(parts: readonly Value[]): void {
    for (let index = parts.length - 1; index >= 0; index--) this.pending.push(parts[index]);
  }
}

export function marshal(root: Value, options: MarshalOptions, machine: Machine): Uint8Array {
  const writer = new Writer(options);
  const { output, pending } = writer;
  for (let value: Value | undefined = root; value !== undefined; value = pending.pop()) {
    // Without sharing a cycle never ends, so each step counts.
    if (machine.countsSteps && --machine.fuel < 0) machine.checkpoint();
    if (pending.length > MOST_PENDING) raise('Out_of_memory');
    writer.write(value);
  }
  writeHeader(output.view, output.length - HEADER_SIZE);
  return output.bytes.slice(0, output.length);
}
