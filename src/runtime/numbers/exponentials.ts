/**
 * `exp`, `log` and `pow`, almost always correctly rounded, as in C libraries. JavaScript's are often off in the last
 * place, which shows: there, `10 ** -5` is not `1e-5`.
 *
 * The method is Tang's. A table brings the argument near a point where a short series is enough, and the leading terms
 * are carried as two floats, a high part and the low part that rounding lost.
 */
import { ONE, POINT, storeParts } from './fixed-point.ts';
import { invalid } from './float-arithmetic.ts';
import { highWord, MIN_NORMAL, scaleByPowerOfTwo } from './float-bits.ts';
import { productError, upperHalf } from './float-maths.ts';

/** Table entries for each doubling (in `exp`) or each unit (in `log`). */
const STEPS = 128;
const STEP_BITS = 7;

/** The high part of ln 2 has 32 bits, so that its product with an exponent or a step count is exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const LN2_ROUNDING_ERROR = LN2_HIGH - Math.LN2 + LN2_LOW;

/** ln(numerator / denominator), by the series of 2 atanh. */
function fixedLogarithm(numerator: number, denominator: number): bigint {
  const ratio = (BigInt(numerator - denominator) << POINT) / BigInt(numerator + denominator);
  const square = (ratio * ratio) >> POINT;
  let sum = 0n;
  for (let power = ratio, odd = 1n; power !== 0n; power = (power * square) / ONE, odd += 2n) sum += power / odd;
  return 2n * sum;
}

function fixedExponential(x: bigint): bigint {
  let sum = 0n;
  for (let term = ONE, n = 1n; term !== 0n; term = ((term * x) >> POINT) / n++) sum += term;
  return sum;
}

/** The power of two that brings a positive normal float to at least 0.75 and below 1.5. */
function centredExponent(x: number): number {
  const highWordOfThreeQuarters = 0x3fe80000;
  return (highWord(x) - highWordOfThreeQuarters) >> 20;
}

export class Exponentials {
  /** The high and low parts of 2^(i / STEPS). */
  private readonly powers = new Float64Array(2 * STEPS);
  /** The high and low parts of ln(i / STEPS), for quotients from 0.75 to 1.5. */
  private readonly logarithms = new Float64Array(4 * STEPS);
  /** The low part of the latest `log`. */
  private logLow = 0.5;

  constructor() {
    const step = fixedExponential(fixedLogarithm(2, 1) / BigInt(STEPS));
    for (let index = 0, power = ONE; index < STEPS; index++, power = (power * step) >> POINT) {
      storeParts(this.powers, index, power);
    }
    for (let index = 0.75 * STEPS; index <= 1.5 * STEPS; index++) {
      storeParts(this.logarithms, index, fixedLogarithm(index, STEPS));
    }
  }

  /** e to the power `x + low`. */
  exp(x: number, low: number): number {
    if (!(Math.abs(x) < 750)) return Math.exp(x);
    const steps = Math.floor(x * (STEPS / Math.LN2) + 0.5) | 0;
    const r = x - steps * (LN2_HIGH / STEPS) + (low - steps * (LN2_LOW / STEPS));
    const series = r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720)))));
    const entry = 2 * (steps & (STEPS - 1));
    const power = this.powers[entry];
    return scaleByPowerOfTwo(power + (this.powers[entry + 1] + power * series), steps >> STEP_BITS);
  }

  exp2(x: number): number {
    const product = x * Math.LN2;
    return this.exp(product, productError(x, Math.LN2, product) + x * LN2_ROUNDING_ERROR);
  }

  cosh(x: number): number {
    const magnitude = Math.abs(x);
    if (!(magnitude > Math.LN2 / 2 && magnitude < 700)) return Math.cosh(x);
    const power = this.exp(magnitude, 0);
    return 0.5 * power + 0.5 / power;
  }

  log(x: number): number {
    if (!(x > 0 && x < Number.POSITIVE_INFINITY)) return x < 0 ? invalid() : x === 0 ? Number.NEGATIVE_INFINITY : x;
    // x = 2^exponent * centre * (1 + r), where the centre is in the table.
    const exponent = x < MIN_NORMAL ? centredExponent(x * 2 ** 64) - 64 : centredExponent(x);
    const fraction = scaleByPowerOfTwo(x, -exponent | 0);
    const index = (fraction * STEPS + 0.5) | 0;
    const centre = index / STEPS;
    const r = (fraction - centre) / centre;
    // With only 26 bits, the high part of r has an exact square, and an exact product with the centre.
    const rHigh = upperHalf(r);
    const rLow = (fraction - centre - rHigh * centre) / centre;
    const halfSquare = 0.5 * rHigh * rHigh;
    const series = 1 / 3 - r * (1 / 4 - r * (1 / 5 - r * (1 / 6 - r * (1 / 7 - r * (1 / 8 - r * (1 / 9))))));

    // Each term is smaller than the sum before it, which makes what rounding lost easy to recover.
    const whole = exponent * LN2_HIGH;
    const tabled = this.logarithms[2 * index];
    const base = whole + tabled;
    const linear = base + rHigh;
    const quadratic = linear - halfSquare;
    const lostInSums = whole - base + tabled + (base - linear + rHigh) + (linear - quadratic - halfSquare);
    const lowParts = exponent * LN2_LOW + this.logarithms[2 * index + 1] + rLow * (1 - 0.5 * (r + rHigh));
    const tail = lostInSums + lowParts + r * r * r * series;
    const result = quadratic + tail;
    this.logLow = quadratic - result + tail;
    return result;
  }

  pow(x: number, y: number): number {
    if (y === 2) return x * x;
    if (x === 1 || y === 0 || (x === -1 && Math.abs(y) === Number.POSITIVE_INFINITY)) return 1;
    if (x === 0 || !Number.isFinite(x) || !Number.isFinite(y)) return x ** y;
    if (x < 0) {
      if (!Number.isInteger(y)) return invalid();
      return y % 2 === 0 ? this.pow(-x, y) : -this.pow(-x, y);
    }
    const logarithm = this.log(x);
    const product = y * logarithm;
    return this.exp(product, productError(y, logarithm, product) + y * this.logLow);
  }
}
