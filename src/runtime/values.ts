/**
 * How OCaml values are stored.
 *
 * | OCaml | JavaScript |
 * |---|---|
 * | int, char, bool, constant constructor | a number (never -0) while it is a safe integer, else a bigint |
 * | float | `FloatBox`; a raw number in arithmetic, float locals, flat arrays and float records |
 * | string, bytes | a string of codes below 256; `Uint8Array`, or rarely `BorrowedBytes` |
 * | tuple, record, constructor with arguments | a `Block` |
 * | array of any kind | `Float64Array` when flat, else a plain array |
 */
import type { Block } from './blocks.ts';
import type { Closure } from './closures.ts';

export type Int = number | bigint;

export type Value =
  | Int
  | string
  | Uint8Array
  | BorrowedBytes
  | FloatBox
  | Block
  | FloatRecord
  | Value[]
  | Float64Array
  | Closure
  | Int32Box
  | Int64Box
  | NativeintBox
  | ExtensionSlot
  | LazyValue
  | ModuleValue
  | Opaque
  | Custom;

export const UNIT = 0;

/**
 * What `Bytes.unsafe_of_string` makes of a long string. It reads the string until something writes, and then a copy.
 * Lowering opens it before a primitive sees it as `bytes`, so only code that takes any value needs to know of it.
 */
export class BorrowedBytes {
  readonly length: number;

  constructor(public borrowed: string | Uint8Array) {
    this.length = borrowed.length;
  }
}

export class FloatBox {
  constructor(readonly value: number) {}
}

export class Int32Box {
  constructor(readonly int32: number) {}
}

export class Int64Box {
  constructor(readonly int64: bigint) {}
}

export class NativeintBox {
  constructor(readonly nativeint: bigint) {}
}

/** The most fields of a `FloatRecord`. A longer record of floats is a `Float64Array`, which is slower to allocate. */
export const FLOAT_RECORD_CAPACITY = 4;
export const FLOAT_RECORD_INDICES = [0, 1, 2, 3] as const;

export class FloatRecord {
  constructor(
    readonly length: number,
    public x0: number,
    public x1: number,
    public x2: number,
    public x3: number,
  ) {}

  toArray(): Float64Array {
    return Float64Array.of(this.x0, this.x1, this.x2, this.x3).subarray(0, this.length);
  }
}

/**
 * The identity of an exception or other extension constructor. Without arguments it is the value itself; with
 * arguments, the value is a block of tag 0 that holds the slot and then the arguments.
 */
export class ExtensionSlot {
  constructor(
    readonly name: string,
    readonly id: number,
  ) {}
}

export const FORCED = -1;
export const UNFORCED = -2;

export class LazyValue {
  /** `content` is the thunk until the value is forced. Meanwhile `state` is the machine's count of halts. */
  constructor(
    public state: number,
    public content: Value,
  ) {}
}

/** A structure's components by name, so that a signature constraint costs nothing at run time. */
export class ModuleValue {
  readonly components = new Map<string, Value>();
}

/** The base of values that OCaml code cannot look into, such as channels. They compare and hash by `id`. */
export abstract class Opaque {
  abstract readonly id: number;
}

/** The base of values that OCaml code cannot look into, and that compare and hash by what they hold. */
export abstract class Custom {
  abstract compareTo(other: Custom, total: boolean): number;
  /** 32 bits. */
  abstract hash(): number;
}

/** What a call returns: `undefined` when it leaves an exception or a suspension pending on the machine. */
export type Outcome = Value | undefined;

/** The name under which a structure holds a submodule. Values and exceptions go under their own names. */
export function submoduleKey(name: string): string {
  return `module ${name}`;
}
