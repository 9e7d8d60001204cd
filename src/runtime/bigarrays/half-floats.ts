/** IEEE 754's 16-bit floats: a sign, 5 bits of exponent and 10 of fraction. */
import { hasSignBit, highWord } from '../numbers/float-bits.ts';

const SIGN = 0x8000;
const INFINITY = 0x7c00;
const QUIET_NAN = 0x7e00;
const LEAST_EXPONENT = -14;

export function halfOfBits(bits: number): number {
  const sign = bits & SIGN ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction === 0 ? sign * Number.POSITIVE_INFINITY : Number.NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

/** Rounds to nearest, with ties to even. As in OCaml, it rounds to 32 bits first. */
export function bitsOfHalf(x: number): number {
  if (Number.isNaN(x)) return QUIET_NAN;
  const magnitude = Math.abs(Math.fround(x));
  const exponent = Math.max((highWord(magnitude) >> 20) - 1023, LEAST_EXPONENT);
  // Adding 2^52 leaves no room for a fraction, so the processor does the rounding.
  const significand = magnitude * 2 ** (10 - exponent) + 2 ** 52 - 2 ** 52;
  const bits = exponent > 15 ? INFINITY : ((exponent - LEAST_EXPONENT) << 10) + significand;
  return hasSignBit(x) ? bits | SIGN : bits;
}
