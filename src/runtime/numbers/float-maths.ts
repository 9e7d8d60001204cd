/** Functions of C's maths library that JavaScript lacks, or defines otherwise. */
import { binaryExponent, dyadicOfFloat, floatOfDyadic, lowWord, nextAfter, scaleByPowerOfTwo } from './float-bits.ts';

/** What rounding lost when `sum` was computed as `a + b` (Knuth). */
export function sumError(a: number, b: number, sum: number): number {
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** `x` rounded to 26 bits (Veltkamp). */
export function upperHalf(x: number): number {
  const spread = x * 134217729;
  return spread - (spread - x);
}

/** What rounding lost when `product` was computed as `a * b`, barring overflow and underflow (Dekker). */
export function productError(a: number, b: number, product: number): number {
  const upperA = upperHalf(a);
  const upperB = upperHalf(b);
  const lowerA = a - upperA;
  const lowerB = b - upperB;
  return upperA * upperB - product + upperA * lowerB + lowerA * upperB + lowerA * lowerB;
}

/** Halves go away from zero. */
export function round(x: number): number {
  const whole = Math.trunc(x);
  return Math.abs(x - whole) >= 0.5 ? whole + Math.sign(x) : whole;
}

/** Whether `x` is far enough from both ends of the range for `productError` to be exact. */
function isModerate(x: number): boolean {
  return Math.abs(x) > 1e-130 && Math.abs(x) < 1e130;
}

/** `a * b + c`, rounded once. */
export function fusedMultiplyAdd(a: number, b: number, c: number): number {
  if (a === 0 || b === 0 || !Number.isFinite(a) || !Number.isFinite(b)) return a * b + c;
  if (!Number.isFinite(c)) return c;
  if (c === 0) return a * b;
  if (!isModerate(a) || !isModerate(b) || !isModerate(c)) return exactMultiplyAdd(a, b, c);
  // Boldo and Melquiond: rounding the small terms to odd keeps the last addition from rounding twice.
  const product = a * b;
  const sum = product + c;
  const lostInProduct = productError(a, b, product);
  const lostInSum = sumError(product, c, sum);
  const tail = lostInProduct + lostInSum;
  const lostInTail = sumError(lostInProduct, lostInSum, tail);
  const isSettled = lostInTail === 0 || (lowWord(tail) & 1) === 1;
  return sum + (isSettled ? tail : nextAfter(tail, lostInTail * Number.POSITIVE_INFINITY));
}

function exactMultiplyAdd(a: number, b: number, c: number): number {
  const [left, right, addend] = [a, b, c].map(dyadicOfFloat);
  const productExponent = left.exponent + right.exponent;
  const exponent = Math.min(productExponent, addend.exponent);
  const product = (left.mantissa * right.mantissa) << BigInt(productExponent - exponent);
  return floatOfDyadic({ mantissa: product + (addend.mantissa << BigInt(addend.exponent - exponent)), exponent });
}

/** `Math.hypot` is slower, and often off in the last place. Here a Newton step corrects the plain formula. */
export function hypotenuse(x: number, y: number): number {
  const longer = Math.max(Math.abs(x), Math.abs(y));
  if (longer === 0 || !Number.isFinite(longer)) return Math.hypot(x, y);
  if (!isModerate(longer)) {
    const exponent = binaryExponent(longer);
    return scaleByPowerOfTwo(hypotenuse(scaleByPowerOfTwo(x, -exponent), scaleByPowerOfTwo(y, -exponent)), exponent);
  }
  const sum = x * x + y * y;
  const lost = sumError(x * x, y * y, sum) + productError(x, x, x * x) + productError(y, y, y * y);
  const root = Math.sqrt(sum);
  return root + (sum - root * root - productError(root, root, root * root) + lost) / (2 * root);
}

/** Below this magnitude the error function is summed as a series. From it on, its complement is a continued fraction. */
const SERIES_LIMIT = 0.75;
const INVERSE_ROOT_PI = 0.5641895835477563;
/** 2 / sqrt(pi) - 1, which holds more digits than the quotient itself. */
const SLOPE_EXCESS = 0.1283791670955126;

export function errorFunction(x: number): number {
  if (Math.abs(x) >= SERIES_LIMIT) return Math.sign(x) * (1 - complementaryErrorFunction(Math.abs(x)));
  let tail = 0;
  for (let n = 18; n >= 1; n--) tail = (-(x * x) / n) * (1 / (2 * n + 1) + tail);
  return x + x * (SLOPE_EXCESS + tail * (1 + SLOPE_EXCESS));
}

export function complementaryErrorFunction(x: number): number {
  if (!(Math.abs(x) >= SERIES_LIMIT)) return 1 - errorFunction(x);
  if (x < 0) return 2 - complementaryErrorFunction(-x);
  if (x > 28) return 0;
  const square = x * x;
  let fraction = 0;
  for (let n = Math.ceil(8 + 120 / square); n >= 1; n--) fraction = (n * (n - 0.5)) / (square + 2 * n + 0.5 - fraction);
  const ratio = (INVERSE_ROOT_PI * x) / (square + 0.5 - fraction);
  return Math.exp(-square) * (ratio - ratio * productError(x, x, square));
}
