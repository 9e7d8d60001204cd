/** Turns bytes back into a value. Damaged data raises `Failure`, and no size in it is trusted. */

import { makeBoxed } from '../arrays.ts';
import { BigArray, elementCount } from '../bigarrays/big-array.ts';
import { ELEMENT_KINDS } from '../bigarrays/elements.ts';
import { isBlock, makeBlock, setField } from '../blocks.ts';
import { stringOfBytes } from '../bytes.ts';
import { failWith } from '../exceptions.ts';
import { intOfBigInt } from '../integers.ts';
import type { Machine } from '../machine.ts';
import {
  ExtensionSlot,
  FLOAT_RECORD_CAPACITY,
  FloatBox,
  FloatRecord,
  FORCED,
  Int32Box,
  Int64Box,
  LazyValue,
  ModuleValue,
  NativeintBox,
  type Value,
} from '../values.ts';
import { CODE, FIRST_SMALL_INT, viewOf } from './format.ts';

/** A value that has been made, so that a cycle can refer to it, but whose parts are still to come. */
interface Unfinished {
  readonly owner: Value;
  readonly size: number;
  next: number;
  /** A structure's. */
  readonly names: readonly string[] | undefined;
}

function damaged(): never {
  failWith('input_value: ill-formed message');
}

function store({ owner, names }: Unfinished, index: number, part: Value): void {
  if (isBlock(owner)) setField(owner, index, part);
  else if (Array.isArray(owner)) owner[index] = part;
  else if (names) (owner as ModuleValue).components.set(names[index], part);
  else (owner as LazyValue).content = part;
}

class Reader {
  private readonly view: DataView;
  private position = 0;
  private readonly numbered: Value[] = [];
  private readonly unfinished: Unfinished[] = [];
  /** How many parts are still to come. Each takes at least a byte. */
  private owed = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly machine: Machine,
  ) {
    this.view = viewOf(bytes);
  }

  readAll(): Value {
    const { unfinished } = this;
    const root = this.read();
    while (unfinished.length > 0) {
      const current = unfinished[unfinished.length - 1];
      const index = current.next++;
      if (current.next === current.size) unfinished.pop();
      this.owed--;
      store(current, index, this.read());
    }
    return this.position === this.bytes.length ? root : damaged();
  }

  /** Gives the offset of the bytes that it passes. */
  private skip(count: number): number {
    const { position } = this;
    this.position += count;
    return this.position <= this.bytes.length ? position : damaged();
  }

  private count(): number {
    let count = 0;
    for (let weight = 1; weight < 2 ** 56; weight *= 128) {
      const byte = this.bytes[this.skip(1)];
      count += (byte & 127) * weight;
      if (byte < 128) return Number.isSafeInteger(count) ? count : damaged();
    }
    return damaged();
  }

  /** The number of some parts that follow. */
  private size(): number {
    const size = this.count();
    return size + this.owed <= this.bytes.length - this.position ? size : damaged();
  }

  private word(): bigint {
    return this.view.getBigInt64(this.skip(8), true);
  }

  private raw(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.position);
  }

  private text(): string {
    const length = this.count();
    return stringOfBytes(this.bytes, this.skip(length), length);
  }

  private floats(): Float64Array {
    const length = this.count();
    const start = this.skip(8 * length);
    return new Float64Array(length).map((_, index) => this.view.getFloat64(start + 8 * index, true));
  }

  private read(): Value {
    const code = this.bytes[this.skip(1)];
    if (code >= FIRST_SMALL_INT) return code - FIRST_SMALL_INT;
    switch (code) {
      case CODE.natural:
        return this.count();
      case CODE.negative:
        return 0 - this.count();
      case CODE.wideInt:
        return intOfBigInt(this.word());
      case CODE.float:
        return new FloatBox(this.view.getFloat64(this.skip(8), true));
      case CODE.int64:
        return new Int64Box(this.word());
      case CODE.nativeint:
        return new NativeintBox(this.word());
      case CODE.int32:
        return new Int32Box(this.view.getInt32(this.skip(4), true));
      case CODE.shared:
        return this.numbered[this.numbered.length - this.count()] ?? damaged();
      default: {
        const value = this.readNumbered(code);
        this.numbered.push(value);
        return value;
      }
    }
  }

  private readNumbered(code: number): Value {
    switch (code) {
      case CODE.string:
        return this.text();
      case CODE.bytes:
        return this.raw(this.count()).slice();
      case CODE.block: {
        const tag = this.count();
        const size = this.size() || damaged();
        return this.awaiting(size, makeBlock(tag, makeBoxed(size, 0)));
      }
      case CODE.array: {
        const size = this.size();
        return this.awaiting(size, makeBoxed(size, 0));
      }
      case CODE.flatArray:
        return this.floats();
      case CODE.floatRecord: {
        const floats = this.floats();
        const [x0 = 0, x1 = 0, x2 = 0, x3 = 0] = floats;
        return floats.length <= FLOAT_RECORD_CAPACITY ? new FloatRecord(floats.length, x0, x1, x2, x3) : damaged();
      }
      case CODE.extension:
        // As in OCaml, the copy is a new constructor, which no pattern matches.
        return new ExtensionSlot(this.text(), this.machine.freshId());
      case CODE.forcedLazy:
        return this.awaiting(1, new LazyValue(FORCED, 0));
      case CODE.structure: {
        const names = Array.from({ length: this.size() }, () => this.text());
        return this.awaiting(names.length, new ModuleValue(), names);
      }
      default:
        return code === CODE.bigArray ? this.bigArray() : damaged();
    }
  }

  private awaiting(size: number, owner: Value, names?: readonly string[]): Value {
    if (size > 0) this.unfinished.push({ owner, size, next: 0, names });
    this.owed += size;
    return owner;
  }

  private bigArray(): BigArray {
    const [kind, layout] = [this.count(), this.count()];
    const dimensions = Array.from({ length: this.size() }, () => this.count());
    if (kind >= ELEMENT_KINDS.length || layout > 1) damaged();
    const { storage, cellsEach } = ELEMENT_KINDS[kind];
    const cells = this.raw(elementCount(dimensions) * cellsEach * storage.BYTES_PER_ELEMENT);
    return new BigArray(kind, layout, dimensions, new storage(cells.slice().buffer));
  }
}

/** `data` is what follows the header. */
export function unmarshal(data: Uint8Array, machine: Machine): Value {
  return new Reader(data, machine).readAll();
}
