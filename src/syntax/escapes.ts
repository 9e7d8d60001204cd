/** The contents of string and character literals. */
import { fail, type WarningSink } from '../diagnostics/diagnostic.ts';
import type { Location } from '../diagnostics/location.ts';
import * as messages from '../diagnostics/messages/syntax.ts';
import { encodeUtf8 } from '../diagnostics/text.ts';

/** The escapes that stand for one byte, and so may be a character literal. */
export const BYTE_ESCAPE = /\\(?:[\\'"ntbr ]|\d{3}|o[0-7]{3}|x[\da-fA-F]{2})/;

const SPECIAL_IN_STRING = new RegExp(
  `(${BYTE_ESCAPE.source})|\\\\u\\{([\\da-fA-F]+)\\}|(\\\\\\r*\\n[ \\t]*)|\\r\\n|\\\\[^]`,
  'g',
);

const CONTROL_CODES: Readonly<Record<string, number>> = { n: 10, t: 9, b: 8, r: 13 };

function escapedByte(sequence: string, location: Location): number {
  const letter = sequence[1];
  if (sequence.length === 2) return CONTROL_CODES[letter] ?? letter.charCodeAt(0);
  const code = letter === 'x' || letter === 'o' ? Number(`0${sequence.slice(1)}`) : Number(sequence.slice(1));
  return code < 256 ? code : fail(location, messages.byteOutOfRange(sequence, code));
}

function escapedScalar(digits: string, location: Location): string {
  const code = Number.parseInt(digits, 16);
  if (digits.length > 6) fail(location, messages.unicodeEscapeTooLong(digits));
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) fail(location, messages.notAScalarValue(digits));
  return encodeUtf8(String.fromCodePoint(code));
}

/** The code of a literal such as `'a'`, given with its quotes. */
export function characterCode(literal: string, location: Location): number {
  if (literal[1] === '\\') return escapedByte(literal.slice(1, -1), location);
  return literal.charCodeAt(literal.length - 2);
}

/** The value of the text between a string's double quotes. */
export function stringValue({ source, start, end }: Location, warn: WarningSink): string {
  const decode = (
    sequence: string,
    byte: string | undefined,
    scalar: string | undefined,
    continuation: string | undefined,
    offset: number,
  ): string => {
    const location = { source, start: start + offset, end: start + offset + sequence.length };
    if (byte) return String.fromCharCode(escapedByte(byte, location));
    if (scalar) return escapedScalar(scalar, location);
    if (continuation) return '';
    if (sequence === '\r\n') return '\n';
    warn(location, 'illegal-backslash', messages.unknownEscapeInString(sequence));
    return sequence;
  };
  return source.text.slice(start, end).replace(SPECIAL_IN_STRING, decode);
}
