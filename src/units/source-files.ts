/**
 * The one place where a saved file becomes source text, and back.
 *
 * A byte-order mark is dropped and UTF-16 becomes UTF-8. All other bytes are kept, as in OCaml: the lexer deals with
 * CRLF, and Latin-1 in a string stays Latin-1.
 */
import type { Source } from '../diagnostics/location.ts';
import { decodeText, encodeUtf8 } from '../diagnostics/text.ts';
import { bytesOfString, stringOfBytes } from '../runtime/bytes.ts';
import { type FileKind, type Host, HostError, type Stream } from '../runtime/host.ts';
import { Lexer } from '../syntax/lexer.ts';

/** How a file was saved. `bytes` is anything without a byte-order mark. */
export type Encoding = 'bytes' | 'utf-8-bom' | 'utf-16le' | 'utf-16be';

export interface SourceFile extends Source {
  readonly encoding: Encoding;
}

const MEBIBYTE = 1 << 20;

export const LARGEST_SOURCE = 16 * MEBIBYTE;

const MARKS: ReadonlyMap<Encoding, string> = new Map([
  ['utf-8-bom', '\xef\xbb\xbf'],
  ['utf-16le', '\xff\xfe'],
  ['utf-16be', '\xfe\xff'],
]);

const UTF32_MARKS = ['\xff\xfe\0\0', '\0\0\xfe\xff'];

function refuseEncoding(description: string): never {
  throw new HostError(`It is ${description}; save it as UTF-8`);
}

function decodeUtf16(bytes: string, isBigEndian: boolean): string {
  const [high, low] = isBigEndian ? [0, 1] : [1, 0];
  const unicode = bytes.replace(/../gs, (pair) =>
    String.fromCharCode((pair.charCodeAt(high) << 8) | pair.charCodeAt(low)),
  );
  if (bytes.length % 2 === 1 || /\p{Surrogate}/u.test(unicode)) refuseEncoding('damaged UTF-16');
  return encodeUtf8(unicode);
}

function encodeUtf16(utf8: string, isBigEndian: boolean): string {
  return decodeText(utf8).replace(/./gs, (unit) => {
    const [high, low] = [unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 255];
    return isBigEndian ? String.fromCharCode(high, low) : String.fromCharCode(low, high);
  });
}

/** A zero byte is legal in a string or a comment, so it is not proof alone. */
function isBinary(source: Source): boolean {
  if (!source.text.includes('\0')) return false;
  const lexer = new Lexer(source);
  for (let token = lexer.next(); token.type !== 'end_of_input'; token = lexer.next()) if (token.fault) return true;
  return false;
}

function isUnmarkedUtf16(bytes: string): boolean {
  return /^(?:[\t-~]\0){4}|^(?:\0[\t-~]){4}/.test(bytes);
}

/** Throws a `HostError` if the bytes are not text. */
export function decodeSource(name: string, bytes: string): SourceFile {
  if (UTF32_MARKS.some((mark) => bytes.startsWith(mark))) refuseEncoding('UTF-32');
  if (isUnmarkedUtf16(bytes)) refuseEncoding('UTF-16 without a byte-order mark');
  const [encoding, mark] = [...MARKS].find(([, each]) => bytes.startsWith(each)) ?? ['bytes', ''];
  const body = bytes.slice(mark.length);
  const text = encoding.startsWith('utf-16') ? decodeUtf16(body, encoding === 'utf-16be') : body;
  if (isBinary({ name, text })) throw new HostError('It is a binary file, not OCaml source');
  return { name, text, encoding };
}

/** The contents of a file that holds this text. It gives back exactly what `decodeSource` was given. */
export function encodeSource({ text, encoding }: Pick<SourceFile, 'text' | 'encoding'>): Uint8Array {
  const body = encoding.startsWith('utf-16') ? encodeUtf16(text, encoding === 'utf-16be') : text;
  return bytesOfString((MARKS.get(encoding) ?? '') + body);
}

/** Reads a stream to its end. Throws a `HostError`. */
export function readSourceFrom(stream: Stream | undefined, name: string): SourceFile {
  if (!stream?.read) throw new HostError('Permission denied');
  const buffer = new Uint8Array(65536);
  let bytes = '';
  for (let count = stream.read(buffer); count > 0; count = stream.read(buffer)) {
    bytes += stringOfBytes(buffer, 0, count);
    if (bytes.length > LARGEST_SOURCE) {
      throw new HostError(`It is over ${LARGEST_SOURCE / MEBIBYTE} MiB, the limit for a source file`);
    }
  }
  return decodeSource(name, bytes);
}

/** Throws a `HostError` if the file cannot be read, or is not text. */
export function readSource({ files }: Host, path: string): SourceFile {
  if (files?.kind?.(path) === 'directory') throw new HostError('It is a folder, not a file');
  const stream = files?.open?.(path, {
    access: 'read',
    create: false,
    truncate: false,
    exclusive: false,
    permissions: 0,
  });
  try {
    return readSourceFrom(stream, path);
  } finally {
    stream?.close?.();
  }
}

/** Why `readSource` failed, as one line without its newline. */
export function unreadableText(path: string, error: HostError): string {
  const isMissing = error.message === 'No such file or directory';
  return isMissing ? `Cannot find file ${path}.` : `Cannot read ${path}: ${error.message}.`;
}

/** Absent if there is nothing that the host will tell of. */
export function kindOf({ files }: Host, path: string): FileKind | undefined {
  try {
    return files?.kind?.(path);
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

export function isFile(host: Host, path: string): boolean {
  return kindOf(host, path) === 'file';
}

/** In order, and none if the folder cannot be read. */
export function namesIn({ files }: Host, folder: string): string[] {
  try {
    return files?.readDirectory?.(folder).sort() ?? [];
  } catch (error) {
    if (error instanceof HostError) return [];
    throw error;
  }
}
