/** Numbers as text, exactly as C's `printf` gives them. */
import { invalidArgument } from '../exceptions.ts';
import type { Int } from '../values.ts';
import { dyadicOfFloat, hasSignBit, roundedQuotient, scaleByPowerOfTwo } from './float-bits.ts';

/** One conversion, such as `%-8.3f`. */
interface Conversion {
  alignLeft: boolean;
  padWithZeros: boolean;
  alternate: boolean;
  /** What goes before a number that is not negative. */
  plusSign: string;
  width: number;
  /** -1 when there is none. */
  precision: number;
  letter: string;
}

/** The most digits that JavaScript's own formatting gives. */
const NATIVE_DIGITS = 100;

function parseConversion(format: string): Conversion {
  const conversion: Conversion = {
    alignLeft: false,
    padWithZeros: false,
    alternate: false,
    plusSign: '',
    width: 0,
    precision: -1,
    letter: format[format.length - 1],
  };
  for (let index = 1; index < format.length - 1; index++) {
    const character = format[index];
    const digit = format.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      if (conversion.precision >= 0) conversion.precision = 10 * conversion.precision + digit;
      else if (digit === 0 && conversion.width === 0) conversion.padWithZeros = true;
      else conversion.width = 10 * conversion.width + digit;
    } else if (character === '.') conversion.precision = 0;
    else if (character === '-') conversion.alignLeft = true;
    else if (character === '#') conversion.alternate = true;
    else if (character === '+') conversion.plusSign = '+';
    else if (character === ' ') conversion.plusSign ||= ' ';
  }
  return conversion;
}

function pad(conversion: Conversion, prefix: string, digits: string, allowsZeros: boolean): string {
  const { width } = conversion;
  if (prefix.length + digits.length >= width) return prefix + digits;
  if (conversion.alignLeft) return (prefix + digits).padEnd(width);
  if (conversion.padWithZeros && allowsZeros) return prefix + digits.padStart(width - prefix.length, '0');
  return (prefix + digits).padStart(width);
}

const RADIXES: ReadonlyMap<string, number> = new Map(Object.entries({ d: 10, i: 10, u: 10, x: 16, X: 16, o: 8 }));

/** The unsigned conversions read a negative `value` as an integer of `bits` bits. */
export function formatInteger(format: string, value: Int, bits: number): string {
  if (format === '%d') return `${value}`;
  const conversion = parseConversion(format);
  const { letter, precision, alternate } = conversion;
  const radix = RADIXES.get(letter) ?? invalidArgument('format_int: bad conversion');
  let prefix = '';
  let magnitude = value;
  if (letter === 'd' || letter === 'i') {
    prefix = value < 0 ? '-' : conversion.plusSign;
    if (value < 0) magnitude = -value;
  } else if (value < 0) magnitude = BigInt.asUintN(bits, BigInt(value));
  let digits = radix === 10 ? `${magnitude}` : magnitude.toString(radix);
  if (alternate && radix === 16 && digits !== '0') prefix = `0${letter}`;
  if (precision >= 0) digits = (digits === '0' ? '' : digits).padStart(precision, '0');
  if (alternate && radix === 8 && digits[0] !== '0') prefix = '0';
  return pad(conversion, prefix, letter === 'X' ? digits.toUpperCase() : digits, precision < 0);
}

/**
 * Whether rounding `x` to this many decimal places might meet an exact tie, which JavaScript rounds up and C to even.
 * There is one only if 2 x 10^places is an odd integer, and so only if 2 x 2^places is.
 */
function mayBeTie(x: number, places: number): boolean {
  const scaled = scaleByPowerOfTwo(x, places);
  return scaled - Math.floor(scaled) === 0.5;
}

/** The digits of the integer nearest to x 10^places. */
function exactDigits(x: number, places: number): string {
  const { mantissa, exponent } = dyadicOfFloat(x);
  const scale = (twos: number, tens: number): bigint => (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  return roundedQuotient(mantissa * scale(exponent, places), scale(-exponent, -places)).toString();
}

/** Puts a point after `whole` digits, unless they are all that there is. */
function withPoint(digits: string, whole: number, keepsPoint: boolean): string {
  return digits.length > whole || keepsPoint ? `${digits.slice(0, whole)}.${digits.slice(whole)}` : digits;
}

// In the three notations, `x` is finite and not negative.
function fixedNotation(x: number, places: number, keepsPoint: boolean): string {
  if (x < 1e21 && places <= NATIVE_DIGITS && !keepsPoint && !mayBeTie(x, places)) return x.toFixed(places);
  const digits = exactDigits(x, places).padStart(places + 1, '0');
  return withPoint(digits, digits.length - places, keepsPoint);
}

/** The value `d.ddd` times 10^`exponent`. */
interface Significand {
  readonly digits: string;
  readonly exponent: number;
}

function significand(x: number, count: number): Significand {
  const text = x.toExponential(Math.min(count - 1, NATIVE_DIGITS));
  const mark = text.lastIndexOf('e');
  const exponent = Number(text.slice(mark + 1));
  // A tie that carried into a new digit, as 9.5 does, was rounded to even already.
  if (count - 1 <= NATIVE_DIGITS && !mayBeTie(x, count - 1 - exponent)) {
    return { digits: text[0] + text.slice(2, mark), exponent };
  }
  return { digits: exactDigits(x, count - 1 - exponent).padStart(count, '0'), exponent };
}

function exponentNotation({ digits, exponent }: Significand, keepsPoint: boolean): string {
  const magnitude = Math.abs(exponent);
  return `${withPoint(digits, 1, keepsPoint)}e${exponent < 0 ? '-' : '+'}${magnitude < 10 ? '0' : ''}${magnitude}`;
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (end > 1 && digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

function generalNotation(x: number, count: number, keepsZeros: boolean): string {
  if (!keepsZeros && Number.isSafeInteger(x) && `${x}`.length <= count) return `${x}`;
  const rounded = significand(x, count);
  const { exponent } = rounded;
  const digits = keepsZeros ? rounded.digits : withoutTrailingZeros(rounded.digits);
  if (exponent < -4 || exponent >= count) return exponentNotation({ digits, exponent }, keepsZeros);
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  return withPoint(digits.padEnd(exponent + 1, '0'), exponent + 1, keepsZeros);
}

function formatMagnitude(x: number, { letter, precision, alternate }: Conversion): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? 'nan' : 'inf';
  const places = precision < 0 ? 6 : precision;
  if (letter === 'f' || letter === 'F') return fixedNotation(x, places, alternate);
  if (letter === 'e' || letter === 'E') return exponentNotation(significand(x, places + 1), alternate);
  if (letter === 'g' || letter === 'G') return generalNotation(x, Math.max(places, 1), alternate);
  return invalidArgument('format_float: bad conversion');
}

/** `format` is one conversion among `%f`, `%e`, `%g` and their capitals, as in `formatFloat('%.12g', x)`. */
export function formatFloat(format: string, x: number): string {
  const conversion = parseConversion(format);
  const text = formatMagnitude(Math.abs(x), conversion);
  const sign = hasSignBit(x) ? '-' : conversion.plusSign;
  return pad(conversion, sign, conversion.letter < 'a' ? text.toUpperCase() : text, Number.isFinite(x));
}

const FRACTION_HEX_DIGITS = 13;

/** As `%h` does. With a negative `precision`, there are as many digits after the point as the value needs. */
export function formatHexadecimalFloat(x: number, precision: number, plusSign: string): string {
  const sign = hasSignBit(x) ? '-' : plusSign;
  if (!Number.isFinite(x)) return sign + (Number.isNaN(x) ? 'nan' : 'infinity');
  const { mantissa, exponent } = dyadicOfFloat(Math.abs(x));
  const kept = precision < 0 ? FRACTION_HEX_DIGITS : Math.min(precision, FRACTION_HEX_DIGITS);
  const rounded = roundedQuotient(mantissa, 16n ** BigInt(FRACTION_HEX_DIGITS - kept));
  const significant = rounded.toString(16).padStart(kept + 1, '0');
  const digits = precision < 0 ? withoutTrailingZeros(significant) : significant.padEnd(precision + 1, '0');
  const power = x === 0 ? 0 : exponent + 4 * FRACTION_HEX_DIGITS;
  return `${sign}0x${withPoint(digits, 1, false)}p${power < 0 ? '' : '+'}${power}`;
}
