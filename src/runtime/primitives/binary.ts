/** Little-endian integers in strings and bytes, and the reversal of an integer's bytes. */
import { outOfBounds } from '../exceptions.ts';
import { low32 } from '../integers.ts';
import { type Int, Int32Box, Int64Box, NativeintBox } from '../values.ts';
import { family, type PrimitiveTable, primitive } from './primitive.ts';

type Text = string | Uint8Array;

function checkRange(text: Text, index: number, size: number): void {
  if (!(index >= 0 && index <= text.length - size)) outOfBounds();
}

function read16(text: Text, index: number): number {
  checkRange(text, index, 2);
  return typeof text === 'string'
    ? text.charCodeAt(index) | (text.charCodeAt(index + 1) << 8)
    : text[index] | (text[index + 1] << 8);
}

function read32(text: Text, index: number): number {
  return read16(text, index) | (read16(text, index + 2) << 16);
}

function write(bytes: Uint8Array, index: number, size: number, value: number): void {
  checkRange(bytes, index, size);
  for (let offset = 0; offset < size; offset++) bytes[index + offset] = value >> (8 * offset);
}

function joined(high: number, low: number): bigint {
  return (BigInt(high) << 32n) | BigInt(low >>> 0);
}

function swap16(value: number): number {
  return ((value & 0xff) << 8) | ((value >> 8) & 0xff);
}

function swap32(value: number): number {
  return (swap16(value) << 16) | swap16(value >> 16);
}

function swap64(value: bigint): bigint {
  return joined(swap32(low32(value)), swap32(low32(value >> 32n)));
}

const ACCESSES = {
  get16: primitive('tv>n', read16),
  get32: primitive('tv>v', (text: Text, index: number) => new Int32Box(read32(text, index))),
  get64: primitive('tv>v', (text: Text, index: number) => {
    const low = read32(text, index);
    return new Int64Box(joined(read32(text, index + 4), low));
  }),
  set16: primitive('vvv>u', (bytes: Uint8Array, index: number, value: Int) => write(bytes, index, 2, low32(value))),
  set32: primitive('vvv>u', (bytes: Uint8Array, index: number, value: Int32Box) => write(bytes, index, 4, value.int32)),
  set64: primitive('vvv>u', (bytes: Uint8Array, index: number, { int64 }: Int64Box) => {
    checkRange(bytes, index, 8);
    write(bytes, index, 4, low32(int64));
    write(bytes, index + 4, 4, low32(int64 >> 32n));
  }),
} satisfies PrimitiveTable;

export const BINARY_ACCESSES = Object.keys(ACCESSES) as (keyof typeof ACCESSES)[];

export const binaryPrimitives = {
  ...family(['%caml_bytes_', BINARY_ACCESSES, ''], (name) => ACCESSES[name]),
  '%bswap16': primitive('v>n', (value: Int) => swap16(low32(value))),
  '%bswap_int32': primitive('v>v', (value: Int32Box) => new Int32Box(swap32(value.int32))),
  '%bswap_int64': primitive('v>v', (value: Int64Box) => new Int64Box(swap64(value.int64))),
  '%bswap_native': primitive('v>v', (value: NativeintBox) => new NativeintBox(swap64(value.nativeint))),
} satisfies PrimitiveTable;
