/** Characters, strings and floats, as the toplevel writes them. */
import { escapeString } from '../../runtime/bytes.ts';
import { formatFloat } from '../../runtime/numbers/formatting.ts';

export function characterText(code: number): string {
  const character = String.fromCharCode(code);
  if (character === "'") return "'\\''";
  return `'${character === '"' ? character : escapeString(character)}'`;
}

/** Bytes beyond ASCII stay as they are, so that UTF-8 text can be read. */
export function stringText(text: string): string {
  return `"${text.replace(/[^\x80-\xff]+/g, escapeString)}"`;
}

export function asciiStringText(text: string): string {
  return `"${escapeString(text)}"`;
}

function withPoint(digits: string): string {
  return /^-?\d+$/.test(digits) ? `${digits}.` : digits;
}

/** An expression for exactly this float. */
export function floatText(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'infinity' : 'neg_infinity';
  const exact = ['%.12g', '%.15g'].map((format) => formatFloat(format, value)).find((text) => Number(text) === value);
  return withPoint(exact ?? formatFloat('%.18g', value));
}

/** As `print_float` does. */
export function roundedFloatText(value: number): string {
  return withPoint(formatFloat('%.12g', value));
}
