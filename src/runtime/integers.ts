/** OCaml's 63-bit integers. Each operation takes and gives the normal form: a bigint only beyond the safe range. */

import { raise } from './exceptions.ts';
import type { Int } from './values.ts';

const SAFE = Number.MAX_SAFE_INTEGER;

const TWO_32 = 2 ** 32;
const POWERS_OF_TWO = Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);

/** Scratch space. V8 compiles a store and two loads to machine code, but `Number(bigint)` to a slow call. */
const word = BigInt64Array.of(1n);
const halves = new Int32Array(word.buffer);
const LOW = halves.indexOf(1);
const HIGH = 1 - LOW;

/** Wraps to 63 bits. */
export function intOfBigInt(value: bigint): Int {
  return normal(BigInt.asIntN(63, value));
}

// The operations below wrap in place, not through `intOfBigInt`: V8 then computes them in machine words.
export function normal(wrapped: bigint): Int {
  word[0] = wrapped;
  const lower = halves[LOW];
  const upper = halves[HIGH];
  if (upper === lower >> 31) return lower;
  const rounded = upper * TWO_32 + (lower >>> 0);
  return rounded <= SAFE && rounded >= -SAFE ? rounded : wrapped;
}

export function lowHalf(value: bigint): number {
  word[0] = value;
  return halves[LOW];
}

/** V8 converts a number quickly only when it knows that it has 32 bits. */
export function big(a: Int): bigint {
  if (typeof a === 'bigint') return a;
  return (a | 0) === a ? BigInt(a | 0) : BigInt(a);
}

export function add(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum <= SAFE && sum >= -SAFE) return sum;
  }
  return normal(BigInt.asIntN(63, big(a) + big(b)));
}

export function subtract(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const difference = a - b;
    if (difference <= SAFE && difference >= -SAFE) return difference;
  }
  return normal(BigInt.asIntN(63, big(a) - big(b)));
}

// Adding 0 turns -0 into 0, here and below.
export function multiply(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    if (product <= SAFE && product >= -SAFE) return product + 0;
  }
  return normal(BigInt.asIntN(63, big(a) * big(b)));
}

export function divide(a: Int, b: Int): Int {
  if (b === 0) raise('Division_by_zero');
  if (typeof a === 'number' && typeof b === 'number') return Math.trunc(a / b) + 0;
  return normal(BigInt.asIntN(63, big(a) / big(b)));
}

export function remainder(a: Int, b: Int): Int {
  if (b === 0) raise('Division_by_zero');
  if (typeof a !== 'number' || typeof b !== 'number') return normal(BigInt.asIntN(63, big(a) % big(b)));
  return a >= 0 && b > 0 ? remainderOfPositive(a, b) : (a % b) + 0;
}

/** `(a * b + c) mod modulus`, without a bigint where the product passes 2^53 but does not wrap. */
export function multiplyAddRemainder(a: Int, b: Int, c: Int, modulus: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && typeof c === 'number' && typeof modulus === 'number') {
    const sum = a * b + c;
    if (a >= 0 && b >= 0 && c >= 0 && modulus > 0) {
      if (sum <= SAFE) return remainderOfPositive(sum, modulus);
      if (sum < 4.6e18 && modulus <= TWO_32 && a <= TWO_32 && b <= TWO_32 && c <= TWO_32) {
        const upper = remainderOfPositive(Math.floor(a / 65536) * b, modulus);
        return remainderOfPositive(upper * 65536 + (a & 65535) * b + c, modulus);
      }
    }
  }
  return remainder(add(multiply(a, b), c), modulus);
}

/** Division is much faster than `%` on numbers beyond 32 bits, and exact on safe integers. */
function remainderOfPositive(a: number, b: number): number {
  return a - Math.floor(a / b) * b;
}

function high(a: number): number {
  return Math.floor(a / TWO_32);
}

/** Only -2^53 can fall outside the safe range. */
function join(upper: number, lower: number): Int {
  const joined = upper * TWO_32 + (lower >>> 0);
  return joined >= -SAFE ? joined : BigInt(joined);
}

export function and(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return normal(BigInt.asIntN(63, big(a) & big(b)));
  return (a | 0) === a && (b | 0) === b ? a & b : join(high(a) & high(b), a & b);
}

export function or(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return normal(BigInt.asIntN(63, big(a) | big(b)));
  return (a | 0) === a && (b | 0) === b ? a | b : join(high(a) | high(b), a | b);
}

export function xor(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return normal(BigInt.asIntN(63, big(a) ^ big(b)));
  return (a | 0) === a && (b | 0) === b ? a ^ b : join(high(a) ^ high(b), a ^ b);
}

/** The low 32 bits, signed. */
export function low32(a: Int): number {
  return typeof a === 'number' ? a | 0 : lowHalf(a);
}

// OCaml leaves counts outside 0..63 unspecified; like its x86-64 runtime, the shifts take them modulo 64.
export function shiftLeft(a: Int, count: Int): Int {
  const bits = low32(count) & 63;
  if (typeof a === 'number') {
    const shifted = a * POWERS_OF_TWO[bits];
    if (shifted <= SAFE && shifted >= -SAFE) return shifted;
  }
  return normal(BigInt.asIntN(63, big(a) << BigInt(bits)));
}

export function shiftRight(a: Int, count: Int): Int {
  const bits = low32(count) & 63;
  if (typeof a !== 'number') return normal(BigInt.asIntN(63, a >> BigInt(bits)));
  return (a | 0) === a && bits < 32 ? a >> bits : Math.floor(a / POWERS_OF_TWO[bits]);
}

export function shiftRightUnsigned(a: Int, count: Int): Int {
  if (typeof a === 'number' ? a >= 0 : a >= 0n) return shiftRight(a, count);
  return normal(BigInt.asIntN(63, BigInt.asUintN(63, big(a)) >> BigInt(low32(count) & 63)));
}

/** Truncates. Out of range, OCaml leaves the result unspecified; its x86-64 runtime gives 0 beyond 64 bits. */
export function intOfFloat(value: number): Int {
  if (value <= SAFE && value >= -SAFE) return Math.trunc(value) + 0;
  return Math.abs(value) < 2 ** 63 ? intOfBigInt(BigInt(value)) : 0;
}
