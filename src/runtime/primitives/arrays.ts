/**
 * Arrays, and reading strings. An access is `boxed` or `flat` where the type shows the storage, and `any`
 * where it is decided at run time. Every access checks its index: V8 must do so anyway, so it costs nothing.
 */

import {
  type AnyArray,
  adapt,
  badAccess,
  blit,
  concatenate,
  createFlat,
  flatten,
  getBoxed,
  getFlat,
  makeAdaptive,
  makeBoxed,
  makeFlat,
} from '../arrays.ts';
import { listItems, listOf } from '../blocks.ts';
import { outOfBounds, outOfBoundsException } from '../exceptions.ts';
import { FloatBox, type Int, type Value } from '../values.ts';
import { type Atom, type Primitive, type PrimitiveTable, primitive } from './primitive.ts';

type Indexed<Element> = { [index: number]: Element; readonly length: number };

/** `Obj.magic` can make an index of a string, which must not read a JavaScript property. */
export function readFast([array, index]: readonly Atom[], call: string): string {
  return index.literal !== undefined
    ? `((${array})[${index}] ?? ${call})`
    : `(typeof ${index} === 'number' ? (${array})[${index}] ?? ${call} : ${call})`;
}

export function writeFast([array, index, value]: readonly (Atom | string)[], call: string): string {
  return `(${index} >= 0 && ${index} < (${array}).length ? (${array})[${index}] = ${value} : ${call})`;
}

function write<Element>(array: Indexed<Element>, index: number, value: Element): void {
  if (!(index >= 0 && index < array.length)) badAccess(array);
  array[index] = value;
}

/** Marks an access whose first two arguments are something with a length and an index into it. */
export function indexing(access: Primitive): Primitive {
  const objection = ({ length }: Indexed<unknown>, index: Int): Value | undefined =>
    index < 0 || index >= length ? outOfBoundsException() : undefined;
  return { ...access, objection };
}

const length = primitive(
  'v>n',
  (array: AnyArray) => array.length ?? badAccess(array),
  ([array], call) => `((${array}).length ?? ${call})`,
);

export const arrayPrimitives = {
  length,
  boxed_get: indexing(primitive('vv>v', getBoxed, readFast)),
  flat_get: indexing(primitive('vv>f', getFlat, readFast)),
  any_get: indexing(
    primitive(
      'vv>v',
      (array: AnyArray, index: number) =>
        Array.isArray(array) ? getBoxed(array, index) : new FloatBox(getFlat(array, index)),
      (args, call, refer) =>
        `(Array.isArray(${args[0]}) ? ${readFast(args, call)} : ($ = ${readFast(args, 'undefined')}) === undefined ? ${call} : new ${refer(FloatBox)}($))`,
    ),
  ),
  string_get: indexing(
    primitive(
      'vv>n',
      (text: string, index: number) => (index >= 0 && index < text.length ? text.charCodeAt(index) : outOfBounds()),
      ([text, index], call) => `(${index} >= 0 && ${index} < ${text}.length ? ${text}.charCodeAt(${index}) : ${call})`,
    ),
  ),
  boxed_set: indexing(primitive('vvv>u', write, writeFast)),
  flat_set: indexing(primitive('vvf>u', write, writeFast)),
  any_set: indexing(
    primitive(
      'vvv>u',
      (array: AnyArray, index: number, value: Value) =>
        write(array, index, Array.isArray(array) ? value : (value as FloatBox).value),
      ([array, index, value], call) =>
        `(Array.isArray(${array}) ? ${writeFast([array, index, value], call)} : ${writeFast([array, index, `(${value}).value`], call)})`,
    ),
  ),

  array_adapt: primitive('v>v', adapt),
  array_flatten: primitive('v>v', flatten),
  array_copy: primitive('v>v', (array: AnyArray) => array.slice()),
  array_push: primitive('vv>u', (array: Value[], element: Value) => void array.push(element)),
  list_of_array: primitive('v>v', (array: Value[]) => listOf(array)),

  caml_array_make: primitive('vv>v', makeAdaptive),
  camlet_uniform_array_make: primitive('vv>v', makeBoxed),
  caml_floatarray_make: primitive('vf>v', makeFlat),
  caml_floatarray_create: primitive('v>v', (size: Int) => createFlat(size, 'Float.Array.create')),
  caml_array_create_float: primitive('v>v', (size: Int) => createFlat(size, 'Array.create_float')),
  caml_array_sub: primitive('vvv>v', (array: AnyArray, from: number, size: number) => array.slice(from, from + size)),
  caml_array_append: primitive('vv>v', (first: AnyArray, second: AnyArray) => concatenate([first, second])),
  caml_array_concat: primitive('v>v', (arrays: Value) => concatenate(listItems(arrays) as AnyArray[])),
  caml_array_blit: primitive('vvvvv>u', blit),
  caml_array_fill: primitive('vvvv>u', (array: AnyArray, from: number, size: number, value: Value) => {
    if (Array.isArray(array)) array.fill(value, from, from + size);
    else array.fill((value as FloatBox).value, from, from + size);
  }),
} satisfies PrimitiveTable;
