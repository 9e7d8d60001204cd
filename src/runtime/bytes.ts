/** Conversions between OCaml strings (JS strings of codes below 256) and bytes. Both copy. */

/** Up to this length, a loop beats a call into the host. */
const SHORT = 12;

/** Arguments are passed on the stack, so a long run of codes is converted a chunk at a time. */
const CHUNK = 4096;

/** From this length on, the host's UTF-8 codec is the fastest way to move ASCII, and it is tried first. */
const LONG = 256;

const utf8Decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const utf8Encoder = new TextEncoder();

function stringOfCodes(codes: Uint8Array): string {
  return String.fromCharCode.apply(null, codes as unknown as number[]);
}

function isAscii(bytes: Uint8Array): boolean {
  let bits = 0;
  for (let index = 0; index < bytes.length && bits < 128; index++) bits |= bytes[index];
  return bits < 128;
}

export function stringOfBytes(bytes: Uint8Array, start = 0, length = bytes.length - start): string {
  const end = start + length;
  let text = '';
  if (length <= SHORT) {
    for (let index = start; index < end; index++) text += String.fromCharCode(bytes[index]);
    return text;
  }
  if (length < LONG) {
    // `subarray` would move a small array's storage off the heap, which costs more than this copy.
    const codes = new Array<number>(length);
    for (let index = 0; index < length; index++) codes[index] = bytes[start + index];
    return String.fromCharCode.apply(null, codes);
  }
  const view = bytes.subarray(start, end);
  if (isAscii(view)) return utf8Decoder.decode(view);
  for (let index = 0; index < length; index += CHUNK) text += stringOfCodes(view.subarray(index, index + CHUNK));
  return text;
}

/** Copies `length` codes of `text` into `bytes`. The ranges are not checked. */
export function blitString(text: string, start: number, bytes: Uint8Array, offset: number, length: number): void {
  if (length >= LONG) {
    const { read } = utf8Encoder.encodeInto(text.slice(start, start + length), bytes.subarray(offset, offset + length));
    // Every code fitted in one byte, so the text was ASCII.
    if (read === length) return;
  }
  for (let index = 0; index < length; index++) bytes[offset + index] = text.charCodeAt(start + index);
}

export function bytesOfString(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  blitString(text, 0, bytes, 0, text.length);
  return bytes;
}
