/** How constants, records and arrays are built and taken apart, given what their types say about storage. */

import type { Term } from '../eval/core-tree.ts';
import type { CodePlace } from '../runtime/backtrace.ts';
import { intOfBigInt } from '../runtime/integers.ts';
import {
  FLOAT_RECORD_CAPACITY,
  FLOAT_RECORD_INDICES,
  FloatBox,
  Int32Box,
  Int64Box,
  NativeintBox,
  type Value,
} from '../runtime/values.ts';
import type { Field } from '../typing/environment/entries.ts';
import type { Env } from '../typing/environment/env.ts';
import type { TypedConstant } from '../typing/typed-tree.ts';
import { arrayKindOf } from '../typing/types/array-kinds.ts';
import { floatness, runtimeShape } from '../typing/types/representation.ts';
import type { Type } from '../typing/types/types.ts';
import type { Scope } from './scope.ts';
import { block, box, constant, constantValues, field, primitive, primitiveAt, unbox } from './terms.ts';

export function constantValue({ kind, value }: TypedConstant): Value {
  switch (kind) {
    case 'int':
      return intOfBigInt(value);
    case 'int32':
      return new Int32Box(Number(value));
    case 'int64':
      return new Int64Box(value);
    case 'nativeint':
      return new NativeintBox(value);
    case 'float':
      return new FloatBox(value);
    default:
      return value;
  }
}

/** `any` when it is only known at run time. */
export type Storage = 'flat' | 'boxed' | 'any';

/** The storage of the arrays of a type. `element` helps when the type is abstract. */
export function storageOf(env: Env, array: Type, element?: Type): Storage {
  const shape = runtimeShape(env, array);
  const kind = shape.kind === 'named' ? arrayKindOf(shape.path) : undefined;
  if (shape.kind !== 'named' || !kind) return element && floatness(env, element) === 'never' ? 'boxed' : 'any';
  if (kind.storage !== 'adaptive') return kind.storage;
  return ({ always: 'flat', never: 'boxed', maybe: 'any' } as const)[floatness(env, shape.args[0])];
}

/** Without a place, the index is known to be in range. */
export function arrayGet(storage: Storage, array: Term, index: Term, place?: CodePlace): Term {
  const element = primitiveAt(place, `${storage}_get`, array, index);
  return storage === 'flat' ? box(element) : element;
}

export function arraySet(storage: Storage, array: Term, index: Term, value: Term, place?: CodePlace): Term {
  return primitiveAt(place, `${storage}_set`, array, index, storage === 'flat' ? unbox(value) : value);
}

/** Past this length, copying a constant array is quicker than storing each element. */
const COPIED_LENGTH = 8;

export function arrayOf(storage: Storage, elements: readonly Term[], mutable: boolean): Term {
  const flat = storage === 'flat';
  const args = flat ? elements.map(unbox) : elements;
  const values = constantValues(args);
  const isShared = !mutable || args.length === 0;
  let array: Term = { kind: 'array', flat, args };
  if (values && (isShared || args.length > COPIED_LENGTH)) {
    array = constant(flat ? Float64Array.from(values as number[]) : values);
    if (!isShared) array = primitive('array_copy', array);
  }
  return storage === 'any' && args.length > 0 ? primitive('array_adapt', array) : array;
}

function isSmallFloatRecord({ siblings }: Field): boolean {
  return siblings.length <= FLOAT_RECORD_CAPACITY;
}

export function blockIndex({ layout, index }: Field): number {
  return layout.kind === 'extension' ? index + 1 : index;
}

export function readField(target: Field, record: Term): Term {
  const { layout, index, declaration } = target;
  if (layout.kind === 'unboxed') return record;
  if (layout.kind !== 'floats') return field(blockIndex(target), record, declaration.mutable);
  return isSmallFloatRecord(target)
    ? box(primitive(`float_field${FLOAT_RECORD_INDICES[index]}`, record))
    : arrayGet('flat', record, constant(index));
}

export function writeField(target: Field, record: Term, value: Term): Term {
  const { layout, index } = target;
  if (layout.kind !== 'floats') return { kind: 'setField', index: blockIndex(target), block: record, value };
  return isSmallFloatRecord(target)
    ? primitive(`set_float_field${FLOAT_RECORD_INDICES[index]}`, record, unbox(value))
    : arraySet('flat', record, constant(index), value);
}

export function recordOf(scope: Scope, env: Env, fields: readonly Field[], values: readonly Term[]): Term {
  const { layout } = fields[0];
  const mutable = fields.some(({ declaration }) => declaration.mutable);
  if (layout.kind === 'unboxed') return values[0];
  if (layout.kind === 'block') return block(layout.tag, values, mutable);
  if (layout.kind === 'extension') return block(0, [scope.value(env, layout.path), ...values], mutable);
  if (!isSmallFloatRecord(fields[0])) {
    const array = arrayOf('flat', values, mutable);
    return array.kind === 'array' ? { ...array, isRecord: true } : array;
  }
  const padding = new Array<Term>(FLOAT_RECORD_CAPACITY - values.length).fill(constant(0));
  return primitive('float_record', constant(values.length), ...values.map(unbox), ...padding);
}
