/** A module with a file of its own, checked and lowered, in a form that any toplevel can load. */
import type { Lambda, Term } from '../eval/core-tree.ts';
import type { Globals } from '../eval/evaluator.ts';
import { blockTag, fieldsOf, isBlock, makeBlock } from '../runtime/blocks.ts';
import { FloatBox, Int32Box, Int64Box, NativeintBox, type Value } from '../runtime/values.ts';
import type { StoredSignature } from '../typing/types/serialization.ts';

export interface UnitCode {
  readonly main: Lambda;
  readonly globals: Globals;
}

export interface CompiledUnit {
  signature(): StoredSignature;
  /** Fresh globals each time. */
  code(): UnitCode;
}

/** The standard library, by the names of its units. */
export type Library = ReadonlyMap<string, CompiledUnit>;

/** An array starts with the name of the kind of value. */
type Encoded = string | number | readonly Encoded[];

function isPlain(value: unknown): value is string | number {
  return typeof value === 'string' || (Number.isFinite(value) && !Object.is(value, -0));
}

function encode(value: Value): Encoded {
  if (isPlain(value)) return value;
  if (typeof value === 'number') return ['number', Object.is(value, -0) ? '-0' : String(value)];
  if (typeof value === 'bigint') return ['bigint', String(value)];
  if (value instanceof FloatBox) return ['float', encode(value.value)];
  if (value instanceof Int32Box) return ['int32', value.int32];
  if (value instanceof Int64Box) return ['int64', String(value.int64)];
  if (value instanceof NativeintBox) return ['nativeint', String(value.nativeint)];
  if (isBlock(value)) return ['block', blockTag(value), ...fieldsOf(value).map(encode)];
  return [Array.isArray(value) ? 'array' : 'flat', ...[...(value as Value[])].map(encode)];
}

function decode(encoded: Encoded): Value {
  if (typeof encoded !== 'object') return encoded;
  const parts = encoded.slice(1).map(decode);
  const first = parts[0] as string & number;
  switch (encoded[0]) {
    case 'number':
      return Number(first);
    case 'bigint':
      return BigInt(first);
    case 'float':
      return new FloatBox(first);
    case 'int32':
      return new Int32Box(first);
    case 'int64':
      return new Int64Box(BigInt(first));
    case 'nativeint':
      return new NativeintBox(BigInt(first));
    case 'block':
      return makeBlock(first, parts.slice(1));
    default:
      return encoded[0] === 'flat' ? Float64Array.from(parts as number[]) : parts;
  }
}

/** A constant that JSON cannot hold becomes a global that is set from the start, so that loading needs no reviver. */
export function codeToJson({ main, globals }: UnitCode): string {
  const pool: Encoded[] = [];
  const indices = new Map<Term, number>();
  const tree = JSON.stringify(main, (_, part: Term | undefined) => {
    if (part?.kind !== 'constant' || isPlain(part.value)) return part;
    if (!indices.has(part)) indices.set(part, globals.length + pool.push(encode(part.value)) - 1);
    return { kind: 'global', index: indices.get(part) };
  });
  return `[${tree},${globals.length},${JSON.stringify(pool)}]`;
}

export function codeFromJson(text: string): UnitCode {
  const [main, count, pool] = JSON.parse(text) as [Lambda, number, Encoded[]];
  return { main, globals: [...new Array<undefined>(count).fill(undefined), ...pool.map(decode)] };
}
