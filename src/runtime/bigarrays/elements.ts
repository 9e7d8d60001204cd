/** How each kind of big array keeps its elements in a typed array. An element takes one cell or two. */
import { foldSigned, mix, mixFloat } from '../hash.ts';
import { intOfBigInt, low32 } from '../integers.ts';
import { bitsOfSingle } from '../numbers/float-bits.ts';
import { FloatBox, FloatRecord, type Int, Int32Box, Int64Box, NativeintBox, type Value } from '../values.ts';
import { bitsOfHalf, halfOfBits } from './half-floats.ts';

type Storage =
  | Int8ArrayConstructor
  | Uint8ArrayConstructor
  | Int16ArrayConstructor
  | Uint16ArrayConstructor
  | Int32ArrayConstructor
  | Float32ArrayConstructor
  | Float64ArrayConstructor;

export type Cells = Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Float32Array | Float64Array;

/** What specialised code may do without a call: a `smallInt` is its cell, and a `float` is its cell in a box. */
export const FORM = { smallInt: 0, float: 1, int: 2, other: 3 } as const;

export interface ElementKind {
  readonly storage: Storage;
  readonly cellsEach: 1 | 2;
  readonly form: (typeof FORM)[keyof typeof FORM];
  read(cells: Cells, index: number): Value;
  write(cells: Cells, index: number, value: Value): void;
  /** The numbers that decide the order of two arrays, when they are not the cells themselves. */
  ordered?(cells: Cells): ArrayLike<number | bigint>;
  /** OCaml's result, which looks at only the first few hundred bytes. */
  hash(cells: Cells): number;
}

/** Packs narrow cells into words, the first lowest. */
function hashPacked(cells: Cells): number {
  const bits = 8 * cells.BYTES_PER_ELEMENT;
  const count = Math.min(cells.length, 2048 / bits);
  let hash = 0;
  for (let start = 0; start < count; start += 32 / bits) {
    let word = 0;
    for (let index = Math.min(count, start + 32 / bits) - 1; index >= start; index--)
      word = (word << bits) | (cells[index] & (2 ** bits - 1));
    hash = mix(hash, word);
  }
  return hash;
}

function hashFirst(count: number, mixOne: (hash: number, cell: number) => number): ElementKind['hash'] {
  return (cells) => Array.from(cells.subarray(0, count)).reduce(mixOne, 0);
}

// All NaNs hash alike, and so do both zeros.
const hashDoubles = hashFirst(32, mixFloat);
const hashSingles = hashFirst(64, (hash, x) => mix(hash, Number.isNaN(x) ? 0x7f800001 : bitsOfSingle(x + 0)));
const hashHalves = hashFirst(128, (hash, bits) =>
  mix(hash, Number.isNaN(halfOfBits(bits)) ? 0x7c01 : bits === 0x8000 ? 0 : bits),
);

function smallInts(storage: Storage): ElementKind {
  return {
    storage,
    cellsEach: 1,
    form: FORM.smallInt,
    read: (cells, index) => cells[index],
    write(cells, index, value: Int) {
      cells[index] = low32(value);
    },
    hash: hashPacked,
  };
}

function floats(storage: Storage, hash: ElementKind['hash']): ElementKind {
  return {
    storage,
    cellsEach: 1,
    form: FORM.float,
    read: (cells, index) => new FloatBox(cells[index]),
    write(cells, index, { value }: FloatBox) {
      cells[index] = value;
    },
    hash,
  };
}

function complexes(storage: Storage, hash: ElementKind['hash']): ElementKind {
  return {
    storage,
    cellsEach: 2,
    form: FORM.other,
    read: (cells, index) => new FloatRecord(2, cells[2 * index], cells[2 * index + 1], 0, 0),
    write(cells, index, { x0, x1 }: FloatRecord) {
      cells[2 * index] = x0;
      cells[2 * index + 1] = x1;
    },
    hash,
  };
}

// A word of 64 bits is two cells, the low half first, so that most ints are read and written without a bigint.

function readWord(cells: Cells, index: number): bigint {
  return (BigInt(cells[2 * index + 1]) << 32n) | BigInt(cells[2 * index] >>> 0);
}

function writeWord(cells: Cells, index: number, word: bigint): void {
  cells[2 * index] = Number(BigInt.asIntN(32, word));
  cells[2 * index + 1] = Number(BigInt.asIntN(32, word >> 32n));
}

export function readInt(cells: Cells, index: number): Int {
  const low = cells[2 * index];
  const high = cells[2 * index + 1];
  if (high === low >> 31) return low;
  return Math.abs(high) < 2 ** 21 ? high * 2 ** 32 + (low >>> 0) : intOfBigInt(readWord(cells, index));
}

export function writeInt(cells: Cells, index: number, value: Int): void {
  if (typeof value === 'bigint') writeWord(cells, index, value);
  else {
    cells[2 * index] = value;
    cells[2 * index + 1] = (value | 0) === value ? value >> 31 : Math.floor(value / 2 ** 32);
  }
}

function wordsOf(cells: Cells): BigInt64Array {
  return new BigInt64Array(cells.buffer, cells.byteOffset, cells.length / 2);
}

const WORDS = {
  storage: Int32Array,
  cellsEach: 2,
  form: FORM.other,
  ordered: wordsOf,
  hash: (cells: Cells) => Array.from(wordsOf(cells).subarray(0, 64), foldSigned).reduce(mix, 0),
} as const;

/** In the order of the constructors of `Bigarray.kind`. */
export const ELEMENT_KINDS: readonly ElementKind[] = [
  floats(Float32Array, hashSingles),
  floats(Float64Array, hashDoubles),
  smallInts(Int8Array),
  smallInts(Uint8Array),
  smallInts(Int16Array),
  smallInts(Uint16Array),
  {
    storage: Int32Array,
    cellsEach: 1,
    form: FORM.other,
    read: (cells, index) => new Int32Box(cells[index]),
    write(cells, index, { int32 }: Int32Box) {
      cells[index] = int32;
    },
    hash: hashFirst(64, mix),
  },
  {
    ...WORDS,
    read: (cells, index) => new Int64Box(readWord(cells, index)),
    write: (cells, index, { int64 }: Int64Box) => writeWord(cells, index, int64),
    hash: hashFirst(64, mix),
  },
  { ...WORDS, form: FORM.int, read: readInt, write: writeInt },
  {
    ...WORDS,
    read: (cells, index) => new NativeintBox(readWord(cells, index)),
    write: (cells, index, { nativeint }: NativeintBox) => writeWord(cells, index, nativeint),
  },
  complexes(Float32Array, hashSingles),
  complexes(Float64Array, hashDoubles),
  smallInts(Uint8Array),
  {
    storage: Uint16Array,
    cellsEach: 1,
    form: FORM.other,
    read: (cells, index) => new FloatBox(halfOfBits(cells[index])),
    write(cells, index, { value }: FloatBox) {
      cells[index] = bitsOfHalf(value);
    },
    ordered: (cells) => Float32Array.from(cells, halfOfBits),
    hash: hashHalves,
  },
];
