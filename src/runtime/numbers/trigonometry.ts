/**
 * The circular functions, almost always correctly rounded, as in C libraries. JavaScript's are off in the last place
 * for one argument in thirty, which is enough to change the sign of a sum that should be zero.
 *
 * An angle is a whole number of steps, whose sines are in a table, and a remainder small enough for a short series.
 * An inverse function is JavaScript's, corrected by one step of Newton's method.
 */
import { ONE, POINT, storeParts } from './fixed-point.ts';
import { productError, sumError } from './float-maths.ts';

const QUARTER_TURN = 64;
const HALF_TURN = 2 * QUARTER_TURN;
const FULL_TURN = 4 * QUARTER_TURN;

const PI_BITS = 160n;
const FIXED_PI = 0x3_243f6a88_85a308d3_13198a2e_03707344_a4093822n;
const FIXED_STEP = FIXED_PI / BigInt(HALF_TURN);

/** The bits of a step after the place `from`, up to the place `to`. */
function stepBits(from: bigint, to: bigint): number {
  return Number(BigInt.asUintN(Number(to - from), FIXED_STEP >> (PI_BITS - to))) / Number(1n << to);
}

/** A step in four parts. The first three have 25 bits, so that their products with a count of steps are exact. */
const STEP_1 = stepBits(5n, 30n);
const STEP_2 = stepBits(30n, 55n);
const STEP_3 = stepBits(55n, 80n);
const STEP_4 = stepBits(80n, PI_BITS);

/** Past this, a count of steps has more than 28 bits. */
const LARGEST_ANGLE = 6e6;

/** Below this, an angle is its own sine and tangent. */
const SMALLEST_ANGLE = 2 ** -27;

function isReducible(angle: number): boolean {
  return Math.abs(angle) > SMALLEST_ANGLE && Math.abs(angle) < LARGEST_ANGLE;
}

function fixedSine(x: bigint): bigint {
  const square = (x * x) >> POINT;
  let sum = 0n;
  for (let term = x, n = 2n; term !== 0n; term = (-term * square) / (ONE * n * (n + 1n)), n += 2n) sum += term;
  return sum;
}

export class Trigonometry {
  /** The high and low parts of the sine of each step. */
  private readonly sines = new Float64Array(2 * FULL_TURN);
  /** What rounding lost of the latest `shiftedSine`. */
  private low = 0.5;

  constructor() {
    for (let steps = 1; steps <= QUARTER_TURN; steps++) {
      const sine = steps === QUARTER_TURN ? ONE : fixedSine((FIXED_STEP * BigInt(steps)) >> (PI_BITS - POINT));
      for (const index of [steps, HALF_TURN - steps]) {
        storeParts(this.sines, index, sine);
        storeParts(this.sines, index + HALF_TURN, -sine);
      }
    }
  }

  /** The sine of the angle `shift` steps after `x`. */
  private shiftedSine(x: number, shift: number): number {
    const steps = Math.floor(x * (HALF_TURN / Math.PI) + 0.5) | 0;
    const coarse = x - steps * STEP_1 - steps * STEP_2;
    const fine = coarse - steps * STEP_3;
    const r = fine - steps * STEP_4;
    const rLow = sumError(coarse, -steps * STEP_3, fine) + sumError(fine, -steps * STEP_4, r);
    const square = r * r;
    const cosineExcess = square * (-1 / 2 + square * (1 / 24 - square * (1 / 720)));
    const sineExcess = rLow + r * square * (-1 / 6 + square * (1 / 120 - square * (1 / 5040)));

    const { sines } = this;
    const sineEntry = 2 * ((steps + shift) & (FULL_TURN - 1));
    const cosineEntry = 2 * ((steps + shift + QUARTER_TURN) & (FULL_TURN - 1));
    const sine = sines[sineEntry];
    const cosine = sines[cosineEntry];
    const rise = cosine * r;
    const linear = sine + rise;
    const lost = sine - linear + rise + productError(cosine, r, rise);
    const tail = lost + sines[sineEntry + 1] + sines[cosineEntry + 1] * r + cosine * sineExcess + sine * cosineExcess;
    const result = linear + tail;
    this.low = linear - result + tail;
    return result;
  }

  sin(x: number): number {
    return isReducible(x) ? this.shiftedSine(x, 0) : Math.sin(x);
  }

  cos(x: number): number {
    return isReducible(x) ? this.shiftedSine(x, QUARTER_TURN) : Math.cos(x);
  }

  tan(x: number): number {
    if (!isReducible(x)) return Math.tan(x);
    const sine = this.shiftedSine(x, 0);
    const sineLow = this.low;
    const cosine = this.shiftedSine(x, QUARTER_TURN);
    const quotient = sine / cosine;
    const product = quotient * cosine;
    return (
      quotient + (sine - product - productError(quotient, cosine, product) + sineLow - quotient * this.low) / cosine
    );
  }

  asin(x: number): number {
    const angle = Math.asin(x);
    if (!isReducible(angle) || Math.abs(x) === 1) return angle;
    return angle + (x - this.shiftedSine(angle, 0) - this.low) / Math.sqrt(1 - x * x);
  }

  acos(x: number): number {
    const angle = Math.acos(x);
    if (!isReducible(angle) || Math.abs(x) === 1) return angle;
    const slope = Math.sqrt(1 - x * x);
    if (x < 0.5) return angle - (x - this.shiftedSine(angle, QUARTER_TURN) - this.low) / slope;
    // A cosine near 1 says little of its angle. Its distance from 1 is twice the square of the half angle's sine.
    const sine = this.shiftedSine(angle / 2, 0);
    const lost = productError(sine, sine, sine * sine) + 2 * sine * this.low;
    return angle + (1 - x - 2 * (sine * sine) - 2 * lost) / slope;
  }

  atan2(y: number, x: number): number {
    const angle = Math.atan2(y, x);
    const size = Math.abs(x) + Math.abs(y);
    if (!isReducible(angle) || !(size > 1e-200 && size < 1e200)) return angle;
    const sine = this.shiftedSine(angle, 0);
    const sineLow = this.low;
    const cosine = this.shiftedSine(angle, QUARTER_TURN);
    // Turned back by the angle, the point lies just off the horizontal axis.
    const lost = productError(y, cosine, y * cosine) - productError(x, sine, x * sine);
    const height = y * cosine - x * sine + (lost + y * this.low - x * sineLow);
    return angle + height / (x * cosine + y * sine);
  }
}
