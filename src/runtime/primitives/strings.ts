/** Strings, bytes and buffers. Ranges are checked by the OCaml code that calls these. */

import {
  type Bytes,
  blitBytes,
  blitString,
  bytesOfString,
  escapeString,
  ON_HEAP,
  readable,
  substring,
  writable,
} from '../bytes.ts';
import { invalidArgument, outOfBounds } from '../exceptions.ts';
import { BorrowedBytes, type Int } from '../values.ts';
import { indexing, readFast, writeFast } from './arrays.ts';
import { binaryPrimitives } from './binary.ts';
import { type Atom, type FastPath, type PrimitiveTable, primitive } from './primitive.ts';

/** The `camlet_text_` primitives take either, so that String and Bytes can share what only reads. */
type Text = string | Uint8Array;

/** The record `Buffer.t`: its storage, the length in use, and the capacity that its creator asked for. */
interface BufferBlock {
  f0: Uint8Array;
  f1: number;
  readonly f2: number;
}

const BEYOND_ASCII = /[\x80-\xff]/;

function checkedLength(length: Int): number {
  return typeof length === 'number' && length >= 0 ? length : invalidArgument('Bytes.create');
}

function makeString(length: Int, code: number): string {
  const char = String.fromCharCode(code);
  return length === 1 ? char : char.repeat(checkedLength(length));
}

function fillBytes(bytes: Uint8Array, start: number, length: number, code: number): void {
  if (length > ON_HEAP) bytes.fill(code, start, start + length);
  else for (let offset = 0; offset < length; offset++) bytes[+start + offset] = code;
}

function uppercase(text: string): string {
  return BEYOND_ASCII.test(text) ? text.replace(/[a-z]+/g, (run) => run.toUpperCase()) : text.toUpperCase();
}

function lowercase(text: string): string {
  return BEYOND_ASCII.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}

function grow(buffer: BufferBlock, needed: number): void {
  const storage = new Uint8Array(Math.max(needed, 2 * buffer.f0.length, buffer.f2));
  storage.set(buffer.f0);
  buffer.f0 = storage;
}

/** Lengthens the buffer by `count` bytes, and gives the position of the first. */
function extend(buffer: BufferBlock, count: number): number {
  const position = +buffer.f1;
  if (position + count > buffer.f0.length) grow(buffer, position + count);
  buffer.f1 = position + count;
  return position;
}

function addChar(buffer: BufferBlock, code: number): void {
  const position = extend(buffer, 1);
  buffer.f0[position] = code;
}

function addString(buffer: BufferBlock, text: string): void {
  const position = extend(buffer, text.length);
  blitString(text, 0, buffer.f0, position, text.length);
}

/** A shorter string is copied, which takes little time and keeps the code that reads it on its fast path. */
const LEAST_BORROWED = 256;

function borrow(text: string): Bytes {
  return text.length < LEAST_BORROWED ? bytesOfString(text) : new BorrowedBytes(text);
}

function blitText(source: Text, start: number, target: Uint8Array, offset: number, length: number): void {
  if (typeof source === 'string') blitString(source, start, target, offset, length);
  else blitBytes(source, start, target, offset, length);
}

function getByte(bytes: Bytes, index: Int): number {
  const text = readable(bytes);
  if (typeof index !== 'number' || !(index >= 0 && index < text.length)) return outOfBounds();
  return typeof text === 'string' ? text.charCodeAt(index) : text[index];
}

function setByte(bytes: Bytes, index: number, code: number): void {
  if (!(index >= 0 && index < bytes.length)) outOfBounds();
  writable(bytes)[index] = code;
}

/** Of the ways to tell the two apart, this is the one that V8 compiles to next to nothing. */
function unlessBorrowed(fastPath: (args: readonly Atom[], call: string) => string): FastPath {
  return (args, call) => `(ArrayBuffer.isView(${args[0]}) ? ${fastPath(args, call)} : ${call})`;
}

export const stringPrimitives = {
  ...binaryPrimitives,
  bytes_get: indexing(primitive('vv>n', getByte, unlessBorrowed(readFast))),
  bytes_set: indexing(primitive('vvv>u', setByte, unlessBorrowed(writeFast))),
  readable: primitive(
    'v>v',
    readable,
    ([text], call) => `(typeof ${text} === 'string' || ArrayBuffer.isView(${text}) ? ${text} : ${call})`,
  ),
  writable: primitive(
    'v>v',
    writable,
    unlessBorrowed(([bytes]) => bytes.text),
  ),

  camlet_text_length: primitive(
    'v>n',
    (text: Text) => text.length,
    ([text]) => `${text}.length`,
  ),
  camlet_text_get: primitive(
    'tv>n',
    (text: Text, index: number) => (typeof text === 'string' ? text.charCodeAt(index) : (text[index | 0] ?? 0)),
    ([text, index]) => `(typeof ${text} === 'string' ? ${text}.charCodeAt(${index}) : ${text}[${index} | 0] ?? 0)`,
  ),
  camlet_text_sub: primitive('vvv>v', (text: Text | BorrowedBytes, start: number, length: number) =>
    text instanceof BorrowedBytes ? bytesOfString(substring(text, start, length)) : text.slice(start, start + length),
  ),
  camlet_text_index: primitive('tvv>n', (text: Text, start: number, code: number) =>
    typeof text === 'string' ? text.indexOf(String.fromCharCode(code), start) : text.indexOf(code, start),
  ),

  camlet_string_concat: primitive(
    'vv>v',
    (left: string, right: string) => left + right,
    ([left, right]) => `(${left} + ${right})`,
  ),
  camlet_string_make: primitive('vv>v', makeString),
  camlet_string_escaped: primitive('v>v', escapeString),
  camlet_string_uppercase: primitive('v>v', uppercase),
  camlet_string_lowercase: primitive('v>v', lowercase),

  caml_create_bytes: primitive('v>v', (length: Int) => new Uint8Array(checkedLength(length))),
  caml_fill_bytes: primitive('vvvv>u', fillBytes),
  caml_blit_bytes: primitive('tvvvv>u', blitText),
  caml_blit_string: primitive('vvvvv>u', blitString),
  '%bytes_of_string': primitive('v>v', borrow),
  camlet_bytes_copy_string: primitive('v>v', bytesOfString),
  '%bytes_to_string': primitive('t>v', substring),
  camlet_bytes_sub_string: primitive('tvv>v', substring),

  camlet_buffer_extend: primitive('vv>n', extend),
  camlet_buffer_add_string: primitive('vv>u', addString),
  camlet_buffer_add_char: primitive(
    'vv>u',
    addChar,
    ([buffer, code], call) =>
      `(${buffer}.f1 < ${buffer}.f0.length ? (${buffer}.f0[${buffer}.f1++] = ${code}, 0) : ${call})`,
  ),
} satisfies PrimitiveTable;
