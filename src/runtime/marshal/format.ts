/**
 * The format of marshalled values. It is camlet's own: OCaml's cannot tell a tuple from an array, or a string from
 * bytes, and camlet stores those differently.
 *
 * A header of 16 bytes holds the magic number, the version in 4 bytes, and the size of the rest in 8. The rest is the
 * value in preorder: a code, what the table shows, and then the value's parts. Fixed-size numbers are little-endian.
 * A count takes 7 bits a byte, lowest first, with the top bit set in all but the last.
 *
 * Each value from `string` on is numbered when it is first met, and `shared` refers back to it.
 */
import { failWith } from '../exceptions.ts';

export const HEADER_SIZE = 16;

const MAGIC = 0x89_43_4d_4c;
const VERSION = 1;

/** OCaml's three kinds of header. */
const OCAML_MAGIC = [0x84_95_a6_bd, 0x84_95_a6_be, 0x84_95_a6_bf];

export const CODE = {
  /** A count. */
  natural: 0,
  /** The magnitude, as a count. */
  negative: 1,
  /** 8 bytes, as for the next three. */
  wideInt: 2,
  float: 3,
  int64: 4,
  nativeint: 5,
  /** 4 bytes. */
  int32: 6,
  /** How many numbered values ago. */
  shared: 7,
  /** The length and the bytes, as for the next. */
  string: 8,
  bytes: 9,
  /** The tag and the size. */
  block: 10,
  /** The length. */
  array: 11,
  /** The length and 8 bytes for each float, as for the next. */
  flatArray: 12,
  floatRecord: 13,
  /** The name's length and bytes. */
  extension: 14,
  forcedLazy: 15,
  /** The number of components, and each name. */
  structure: 16,
  /** The kind, the layout, the rank, each dimension, and the cells. */
  bigArray: 17,
} as const;

/** The codes from this one on are the ints from 0. */
export const FIRST_SMALL_INT = 32;

export function writeHeader(view: DataView, dataSize: number): void {
  view.setUint32(0, MAGIC);
  view.setUint32(4, VERSION, true);
  view.setBigUint64(8, BigInt(dataSize), true);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The size of what follows a header. `caller` starts the message of a `Failure`. */
export function dataSize(header: Uint8Array, caller: string): number {
  const view = viewOf(header);
  const magic = view.getUint32(0);
  if (OCAML_MAGIC.includes(magic)) failWith(`${caller}: this was marshalled by OCaml, whose format camlet cannot read`);
  const size = Number(view.getBigUint64(8, true));
  if (magic !== MAGIC || !Number.isSafeInteger(size)) failWith(`${caller}: bad object`);
  const version = view.getUint32(4, true);
  if (version !== VERSION) failWith(`${caller}: this is in version ${version} of the format, and needs a newer camlet`);
  return size;
}
