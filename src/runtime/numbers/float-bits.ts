/** The binary form of floats, and exact operations on it. */

/** Scratch space for reinterpreting bits. Nothing stays in it between calls. */
const scratch = new DataView(new ArrayBuffer(8));

export const MIN_NORMAL = 2.2250738585072014e-308;

/** The sign, the exponent and the first 20 bits of the fraction. */
export function highWord(x: number): number {
  scratch.setFloat64(0, x, true);
  return scratch.getInt32(4, true);
}

export function lowWord(x: number): number {
  scratch.setFloat64(0, x, true);
  return scratch.getInt32(0, true);
}

export function bitsOfFloat(x: number): bigint {
  scratch.setFloat64(0, x, true);
  return scratch.getBigInt64(0, true);
}

export function floatOfBits(bits: bigint): number {
  scratch.setBigInt64(0, bits, true);
  return scratch.getFloat64(0, true);
}

export function bitsOfSingle(x: number): number {
  scratch.setFloat32(0, x, true);
  return scratch.getInt32(0, true);
}

export function singleOfBits(bits: number): number {
  scratch.setInt32(0, bits, true);
  return scratch.getFloat32(0, true);
}

function floatOfWords(high: number, low: number): number {
  scratch.setInt32(4, high, true);
  scratch.setInt32(0, low, true);
  return scratch.getFloat64(0, true);
}

/** True of -0 and of a negative NaN too. */
export function hasSignBit(x: number): boolean {
  return highWord(x) < 0;
}

export function copySign(magnitude: number, sign: number): number {
  return floatOfWords((highWord(magnitude) & 0x7fffffff) | (highWord(sign) & 0x80000000), lowWord(magnitude));
}

// A table, since reading a float just after writing its halves stalls the processor.
const POWERS_OF_TWO = new Float64Array(2046);
for (let index = 0, power = MIN_NORMAL; index < POWERS_OF_TWO.length; index++, power *= 2) POWERS_OF_TWO[index] = power;

/** `exponent` is from -1022 to 1023. */
function powerOfTwo(exponent: number): number {
  return POWERS_OF_TWO[exponent + 1022];
}

/** The `e` for which the magnitude is at least 2^(e-1) and below 2^e. It is 0 for zeros, infinities and NaN. */
export function binaryExponent(x: number): number {
  const field = (highWord(x) >>> 20) & 0x7ff;
  if (field === 0x7ff || x === 0) return 0;
  return field === 0 ? binaryExponent(x * powerOfTwo(64)) - 64 : field - 1022;
}

/** `x` times 2^`exponent`, rounded once. */
export function scaleByPowerOfTwo(x: number, exponent: number): number {
  if (exponent >= -1022 && exponent <= 1023) return x * powerOfTwo(exponent);
  // The step that can lose bits comes last. When the first loses some, the result is zero anyway.
  const outer = exponent > 0 ? 1023 : -1022;
  const rest = Math.max(-2200, Math.min(exponent, 2200)) - outer;
  return scaleByPowerOfTwo(x, rest) * powerOfTwo(outer);
}

export function nextAfter(x: number, toward: number): number {
  if (Number.isNaN(x) || Number.isNaN(toward)) return x + toward;
  if (x === toward) return toward;
  if (x === 0) return toward > 0 ? Number.MIN_VALUE : -Number.MIN_VALUE;
  return floatOfBits(bitsOfFloat(x) + (toward > x === x > 0 ? 1n : -1n));
}

/** The exact value `mantissa * 2^exponent`. */
export interface Dyadic {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** `x` is finite. The mantissa has 53 bits, or fewer for a subnormal. */
export function dyadicOfFloat(x: number): Dyadic {
  const exponent = Math.max(binaryExponent(x) - 53, -1074);
  return { mantissa: BigInt(scaleByPowerOfTwo(x, -exponent)), exponent };
}

/** The nearest float, with ties to even. */
export function floatOfDyadic({ mantissa, exponent }: Dyadic): number {
  if (mantissa < 0n) return -floatOfDyadic({ mantissa: -mantissa, exponent });
  const length = mantissa.toString(2).length;
  const dropped = Math.max(length - 53, -1074 - exponent, 0);
  if (dropped > length) return 0;
  return scaleByPowerOfTwo(Number(roundedQuotient(mantissa, 1n << BigInt(dropped))), exponent + dropped);
}

/** The nearest integer, with ties to even. Neither argument is negative. */
export function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const excess = 2n * (dividend - quotient * divisor) - divisor;
  return excess > 0n || (excess === 0n && (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}
