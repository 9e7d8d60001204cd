/** Big arrays. The `unsafe` accesses check their indices too. */
import { BigArray } from '../bigarrays/big-array.ts';
import { FORM, readInt, writeInt } from '../bigarrays/elements.ts';
import { invalidArgument, outOfBounds } from '../exceptions.ts';
import { low32 } from '../integers.ts';
import { FloatBox, type Int, Int32Box, Int64Box, type Value } from '../values.ts';
import { type Atom, family, type Primitive, type PrimitiveTable, primitive } from './primitive.ts';

const RANKS = [1, 2, 3] as const;

/** Code that puts the element's offset in `$` and goes on with `access`, or leaves an index out of range to `call`. */
function atOffset(array: Atom, indices: readonly Atom[], access: string, call: string): string {
  const axes = indices.map((index, axis) => ({ index: `(${index})`, size: `${array}.dimension${axis + 1}` }));
  const inRange = axes.map(({ index, size }) => `${index} >= ${array}.layout && ${index} < ${size} + ${array}.layout`);
  const offset = ([slowest, ...others]: typeof axes, base: number): string =>
    others.reduce((sum, { index, size }) => `(${sum}) * ${size} + (${index} - ${base})`, `${slowest.index} - ${base}`);
  const inEitherLayout = `${array}.layout === 0 ? ${offset(axes, 0)} : ${offset(axes.toReversed(), 1)}`;
  return `(${inRange.join(' && ')} ? ($ = ${inEitherLayout}, ${access}) : ${call})`;
}

function reader(rank: number): Primitive {
  return primitive(
    `v${'v'.repeat(rank)}>v`,
    (array: BigArray, ...indices: Int[]) => array.read(indices.slice(0, rank)),
    ([array, ...indices], call, refer) => {
      const cells = `${array}.cells`;
      const access = [
        `${array}.form === ${FORM.float} ? new ${refer(FloatBox)}(${cells}[$])`,
        `${array}.form === ${FORM.smallInt} ? ${cells}[$]`,
        `${array}.form === ${FORM.int} ? ${refer(readInt)}(${cells}, $)`,
        `${array}.element.read(${cells}, $)`,
      ];
      return atOffset(array, indices, access.join(' : '), call);
    },
  );
}

function writer(rank: number): Primitive {
  return primitive(
    `vv${'v'.repeat(rank)}>u`,
    (array: BigArray, ...rest: Value[]) => array.write(rest.slice(0, rank) as Int[], rest[rank]),
    ([array, ...rest], call, refer) => {
      const [cells, value] = [`${array}.cells`, rest[rank]];
      const access = [
        `${array}.form === ${FORM.float} ? ${cells}[$] = (${value}).value`,
        `${array}.form === ${FORM.smallInt} && typeof ${value} === 'number' ? ${cells}[$] = ${value}`,
        `${array}.form === ${FORM.int} ? ${refer(writeInt)}(${cells}, $, ${value})`,
        `${array}.element.write(${cells}, $, ${value})`,
      ];
      return atOffset(array, rest.slice(0, rank), `${access.join(' : ')}, 0`, call);
    },
  );
}

function dimension(array: BigArray, axis: Int): number {
  return (typeof axis === 'number' ? array.dimensions[axis] : undefined) ?? invalidArgument('Bigarray.dim');
}

/** A little-endian word of at most 4 bytes, from an array of bytes. */
function readWord({ cells }: BigArray, index: number, size: number): number {
  if (!(index >= 0 && index <= cells.length - size)) outOfBounds();
  let word = 0;
  for (let offset = size - 1; offset >= 0; offset--) word = (word << 8) | cells[+index + offset];
  return word;
}

function writeWord({ cells }: BigArray, index: number, size: number, word: number): void {
  if (!(index >= 0 && index <= cells.length - size)) outOfBounds();
  for (let offset = 0; offset < size; offset++) cells[+index + offset] = word >> (8 * offset);
}

function wordOf8Bytes({ cells }: BigArray, index: number): DataView {
  if (!(index >= 0 && index <= cells.length - 8)) outOfBounds();
  return new DataView(cells.buffer, cells.byteOffset + +index, 8);
}

const SAFETIES = ['', 'u'] as const;

/** What binary parsers declare, to read several bytes at once. */
const wordPrimitives = {
  ...family(['%caml_bigstring_get16', SAFETIES, ''], () =>
    primitive('vv>n', (array: BigArray, index: number) => readWord(array, index, 2)),
  ),
  ...family(['%caml_bigstring_get32', SAFETIES, ''], () =>
    primitive('vv>v', (array: BigArray, index: number) => new Int32Box(readWord(array, index, 4))),
  ),
  ...family(['%caml_bigstring_get64', SAFETIES, ''], () =>
    primitive('vv>v', (array: BigArray, at: number) => new Int64Box(wordOf8Bytes(array, at).getBigInt64(0, true))),
  ),
  ...family(['%caml_bigstring_set16', SAFETIES, ''], () =>
    primitive('vvv>u', (array: BigArray, index: number, word: Int) => writeWord(array, index, 2, low32(word))),
  ),
  ...family(['%caml_bigstring_set32', SAFETIES, ''], () =>
    primitive('vvv>u', (array: BigArray, index: number, { int32 }: Int32Box) => writeWord(array, index, 4, int32)),
  ),
  ...family(['%caml_bigstring_set64', SAFETIES, ''], () =>
    primitive('vvv>u', (array: BigArray, index: number, { int64 }: Int64Box) =>
      wordOf8Bytes(array, index).setBigInt64(0, int64, true),
    ),
  ),
};

export const bigarrayPrimitives = {
  caml_ba_create: primitive('vvv>v', BigArray.create),
  caml_ba_kind: primitive('v>n', (array: BigArray) => array.kind),
  caml_ba_layout: primitive('v>n', (array: BigArray) => array.layout),
  caml_ba_num_dims: primitive('v>n', (array: BigArray) => array.dimensions.length),
  caml_ba_dim: primitive('vv>n', dimension),
  ...family(['%caml_ba_dim_', RANKS, ''], (rank) =>
    primitive(
      'v>n',
      (array: BigArray) => dimension(array, rank - 1),
      ([array]) => `(${array}).dimension${rank}`,
    ),
  ),

  caml_ba_get_generic: primitive('vv>v', (array: BigArray, indices: Int[]) => array.read(indices)),
  caml_ba_set_generic: primitive('vvv>u', (array: BigArray, indices: Int[], value: Value) =>
    array.write(indices, value),
  ),
  ...family(['%caml_ba_ref_', RANKS, ''], reader),
  ...family(['%caml_ba_unsafe_ref_', RANKS, ''], reader),
  ...family(['%caml_ba_set_', RANKS, ''], writer),
  ...family(['%caml_ba_unsafe_set_', RANKS, ''], writer),
  ...wordPrimitives,

  caml_ba_fill: primitive('vv>u', (array: BigArray, value: Value) => array.fill(value)),
  caml_ba_blit: primitive('vv>u', (source: BigArray, target: BigArray) => source.copyTo(target)),
  caml_ba_sub: primitive('vvv>v', (array: BigArray, start: Int, length: Int) => array.sub(start, length)),
  caml_ba_slice: primitive('vv>v', (array: BigArray, indices: Int[]) => array.slice(indices)),
  caml_ba_reshape: primitive('vv>v', (array: BigArray, dimensions: Int[]) => array.reshape(dimensions)),
  caml_ba_change_layout: primitive('vv>v', (array: BigArray, layout: number) => array.withLayout(layout)),
  /** The same storage as OCaml's `bytes`, for input and output. */
  camlet_ba_bytes: primitive('v>v', (array: BigArray) => array.bytes),
} satisfies PrimitiveTable;
