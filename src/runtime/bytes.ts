/** Bulk operations on OCaml strings (JS strings of codes below 256) and bytes. Every conversion copies. */
import { BorrowedBytes } from './values.ts';

/** The type of that name in `diagnostics/text.ts`, which this layer does not import. Unicode text does not fit it. */
export type ByteString = string & { readonly encoding?: 'bytes' };

/** Up to this length, a loop beats a call into the host. */
const SHORT = 12;

/** Arguments are passed on the stack, so a long run of codes is converted a chunk at a time. */
const CHUNK = 4096;

/**
 * V8 keeps typed arrays up to this many bytes on its heap, where they are cheap to make. Beyond it, the host's UTF-8
 * codec is the fastest way to move ASCII, and is tried first.
 */
export const ON_HEAP = 64;

const utf8Decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const utf8Encoder = new TextEncoder();

function stringOfCodes(codes: Uint8Array): string {
  return String.fromCharCode.apply(null, codes as unknown as number[]);
}

/** Judges by a few samples: the decoder is slow on binary data, and a full scan would cost more than decoding. */
function looksLikeAscii(bytes: Uint8Array): boolean {
  const stride = (bytes.length >> 4) | 1;
  for (let index = 0; index < bytes.length; index += stride) if (bytes[index] >= 128) return false;
  return true;
}

export function stringOfBytes(bytes: Uint8Array, start = 0, length = bytes.length - start): ByteString {
  const end = start + length;
  let text = '';
  if (length <= SHORT) {
    for (let index = start; index < end; index++) text += String.fromCharCode(bytes[index]);
    return text;
  }
  if (length <= ON_HEAP) {
    // `subarray` would move a small array's storage off the heap, which costs more than this copy.
    const codes = new Array<number>(length);
    for (let index = 0; index < length; index++) codes[index] = bytes[start + index];
    return String.fromCharCode.apply(null, codes);
  }
  const view = bytes.subarray(start, end);
  const decoded = looksLikeAscii(view) ? utf8Decoder.decode(view) : '';
  // A byte beyond ASCII would have shortened the text, or been replaced.
  if (decoded.length === length && !decoded.includes('\ufffd')) return decoded;
  for (let index = 0; index < length; index += CHUNK) text += stringOfCodes(view.subarray(index, index + CHUNK));
  return text;
}

/** Copies `length` codes of `text` into `bytes`. The ranges are not checked. */
export function blitString(text: ByteString, start: number, bytes: Uint8Array, offset: number, length: number): void {
  if (length > ON_HEAP) {
    const { read } = utf8Encoder.encodeInto(text.slice(start, start + length), bytes.subarray(offset, offset + length));
    // Every code fitted in one byte, so the text was ASCII.
    if (read === length) return;
  }
  for (let index = 0; index < length; index++) bytes[offset + index] = text.charCodeAt(start + index);
}

export function bytesOfString(text: ByteString): Uint8Array {
  const bytes = new Uint8Array(text.length);
  blitString(text, 0, bytes, 0, text.length);
  return bytes;
}

/** Copies `length` bytes. The ranges are not checked, and may overlap. */
export function blitBytes(source: Uint8Array, start: number, target: Uint8Array, offset: number, length: number): void {
  if (source === target) target.copyWithin(offset, start, start + length);
  else if (length > ON_HEAP) target.set(source.subarray(start, start + length), offset);
  else for (let index = 0; index < length; index++) target[offset + index] = source[start + index];
}

export type Bytes = Uint8Array | BorrowedBytes;

/** What to read a string or bytes from. */
export function readable(text: ByteString | Bytes): ByteString | Uint8Array {
  return text instanceof BorrowedBytes ? text.borrowed : text;
}

/** The array behind bytes, which a borrowed string gets now. */
export function writable(bytes: Bytes): Uint8Array {
  if (!(bytes instanceof BorrowedBytes)) return bytes;
  if (typeof bytes.borrowed === 'string') bytes.borrowed = bytesOfString(bytes.borrowed);
  return bytes.borrowed;
}

/** A piece of a string or of bytes. */
export function substring(text: ByteString | Bytes, start = 0, length = text.length - start): ByteString {
  const source = readable(text);
  return typeof source === 'string' ? source.slice(start, start + length) : stringOfBytes(source, start, length);
}

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ['"', '\\"'],
  ['\\', '\\\\'],
  ['\n', '\\n'],
  ['\t', '\\t'],
  ['\r', '\\r'],
  ['\b', '\\b'],
]);

function escapeChar(char: string): string {
  return ESCAPES.get(char) ?? `\\${String(char.charCodeAt(0)).padStart(3, '0')}`;
}

/** As `String.escaped`: the inside of a string literal, in printable ASCII. */
export function escapeString(text: ByteString): ByteString {
  return text.replace(/[^ -~]|["\\]/g, escapeChar);
}
