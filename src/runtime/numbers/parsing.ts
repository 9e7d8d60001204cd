/** Numbers from text, as `int_of_string` and `float_of_string` read them. Bad text gives `undefined`. */
import { intOfBigInt } from '../integers.ts';
import type { Int } from '../values.ts';
import { copySign, floatOfDyadic } from './float-bits.ts';

const INTEGER = /^([-+]?)(?:(\d[\d_]*)|0u(\d[\d_]*)|(0x[\da-f][\da-f_]*|0o[0-7][0-7_]*|0b[01][01_]*))$/i;
const DECIMAL_FLOAT = /^[\t-\r ]*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const HEXADECIMAL_FLOAT = /^[\t-\r ]*([-+]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/i;
const NAMED_FLOAT = /^[\t-\r ]*([-+]?)(?:(inf|infinity)|nan(?:\(\w*\))?)$/i;

/** So many decimal digits always make a safe integer. */
const SAFE_DIGITS = 15;

/** A signed integer of `bits` bits. After a prefix such as `0x`, the digits may fill the sign bit too. */
export function parseInteger(text: string, bits: number): bigint | undefined {
  const match = INTEGER.exec(text);
  if (match === null) return undefined;
  const [, sign, signed, unsigned, prefixed] = match;
  const magnitude = BigInt((signed ?? unsigned ?? prefixed).replaceAll('_', ''));
  const exact = sign === '-' ? -magnitude : magnitude;
  const wrapped = BigInt.asIntN(bits, exact);
  const fits = signed === undefined ? BigInt.asUintN(bits, magnitude) === magnitude : wrapped === exact;
  return fits ? wrapped : undefined;
}

function parseShortDecimal(text: string): number | undefined {
  const start = text[0] === '-' ? 1 : 0;
  if (text.length === start || text.length > SAFE_DIGITS) return undefined;
  let magnitude = 0;
  for (let index = start; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return undefined;
    magnitude = 10 * magnitude + digit;
  }
  return start === 0 ? magnitude : 0 - magnitude;
}

export function parseInt63(text: string): Int | undefined {
  const short = parseShortDecimal(text);
  if (short !== undefined) return short;
  const value = parseInteger(text, 63);
  return value === undefined ? undefined : intOfBigInt(value);
}

export function parseFloat64(source: string): number | undefined {
  const text = source.includes('_') ? source.replaceAll('_', '') : source;
  if (DECIMAL_FLOAT.test(text)) return Number(text);
  const hexadecimal = HEXADECIMAL_FLOAT.exec(text);
  if (hexadecimal !== null) {
    const [, sign, whole, fraction = '', power = '0'] = hexadecimal;
    const mantissa = BigInt(`0x${whole}${fraction}`);
    const magnitude = floatOfDyadic({ mantissa, exponent: Number(power) - 4 * fraction.length });
    return sign === '-' ? -magnitude : magnitude;
  }
  const named = NAMED_FLOAT.exec(text);
  if (named === null) return undefined;
  const [, sign, infinity] = named;
  return copySign(infinity === undefined ? Number.NaN : Number.POSITIVE_INFINITY, sign === '-' ? -1 : 1);
}
