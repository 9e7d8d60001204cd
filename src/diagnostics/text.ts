/** Conversion between Unicode strings and the strings of bytes that hold OCaml text. */

// The field is never there. A plain string fits both types, but neither fits the other.

/** One code below 256 for each byte: OCaml's strings, source text and messages. */
export type ByteString = string & { readonly encoding?: 'bytes' };

/** Text as JavaScript means it. */
export type UnicodeString = string & { readonly encoding?: 'unicode' };

/** A well-formed UTF-8 sequence of two bytes or more: never overlong, a surrogate or beyond U+10FFFF. */
const MULTIBYTE = [
  '[\\xc2-\\xdf][\\x80-\\xbf]',
  '(?:\\xe0[\\xa0-\\xbf]|[\\xe1-\\xec\\xee\\xef][\\x80-\\xbf]|\\xed[\\x80-\\x9f])[\\x80-\\xbf]',
  '(?:\\xf0[\\x90-\\xbf]|[\\xf1-\\xf3][\\x80-\\xbf]|\\xf4[\\x80-\\x8f])[\\x80-\\xbf]{2}',
].join('|');

const MULTIBYTE_SEQUENCES = new RegExp(MULTIBYTE, 'g');
const CHARACTERS = new RegExp(`${MULTIBYTE}|[^]`, 'g');

/** A lone surrogate becomes U+FFFD. */
export function encodeUtf8(unicode: UnicodeString): ByteString {
  const encoder = new TextEncoder();
  return unicode.replace(/\P{ASCII}{1,1024}/gu, (run) => String.fromCharCode(...encoder.encode(run)));
}

/** Reads UTF-8. A byte that is part of no valid sequence is read as Latin-1. */
export function decodeText(bytes: ByteString): UnicodeString {
  return bytes.replace(MULTIBYTE_SEQUENCES, (sequence) => {
    let code = sequence.charCodeAt(0) & (0x7f >> sequence.length);
    for (let index = 1; index < sequence.length; index++) code = (code << 6) | (sequence.charCodeAt(index) & 0x3f);
    return String.fromCodePoint(code);
  });
}

/** The bytes of each character that `decodeText` would read. */
export function splitCharacters(bytes: ByteString): ByteString[] {
  return bytes.match(CHARACTERS) ?? [];
}

export function characterCount(bytes: ByteString): number {
  return bytes.replace(MULTIBYTE_SEQUENCES, '.').length;
}
