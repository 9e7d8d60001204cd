/** The values without parts, in both directions. Each conversion gives `undefined` for what does not fit. */

import { decodeText, encodeUtf8 } from '../../diagnostics/text.ts';
import { intOfBigInt } from '../../runtime/integers.ts';
import { isInt } from '../../runtime/tags.ts';
import { FloatBox, Int32Box, Int64Box, NativeintBox, UNIT, type Value } from '../../runtime/values.ts';
import type { ScalarName } from './forms.ts';

interface Scalar {
  /** What JavaScript must give. */
  readonly wanted: string;
  inward(given: unknown): Value | undefined;
  outward(value: Value): unknown;
}

/** A number beyond the safe range has already lost digits. */
function integerOf<Result>(given: unknown, bits: number, make: (integer: bigint) => Result): Result | undefined {
  if (typeof given !== 'bigint' && !Number.isSafeInteger(given)) return undefined;
  const integer = BigInt(given as number | bigint);
  return BigInt.asIntN(bits, integer) === integer ? make(integer) : undefined;
}

export const SCALARS: Readonly<Record<Exclude<ScalarName, 'bytes'>, Scalar>> = {
  int: {
    wanted: 'a safe integer or a bigint of 63 bits',
    // Adding 0 turns -0 into 0.
    inward: (given) => (Number.isSafeInteger(given) ? (given as number) + 0 : integerOf(given, 63, intOfBigInt)),
    outward: (value) => (isInt(value) ? value : undefined),
  },
  float: {
    wanted: 'a number',
    inward: (given) => (typeof given === 'number' ? new FloatBox(given) : undefined),
    outward: (value) => (value instanceof FloatBox ? Number(value.value) : undefined),
  },
  char: {
    wanted: 'a string of one character up to U+00FF',
    inward: (given) => (typeof given === 'string' && /^[\0-\xff]$/.test(given) ? given.charCodeAt(0) : undefined),
    outward: (value) => (typeof value === 'number' ? String.fromCharCode(value) : undefined),
  },
  string: {
    wanted: 'a string',
    inward: (given) => (typeof given === 'string' ? encodeUtf8(given) : undefined),
    outward: (value) => (typeof value === 'string' ? decodeText(value) : undefined),
  },
  bool: {
    wanted: 'a boolean',
    inward: (given) => (typeof given === 'boolean' ? Number(given) : undefined),
    outward: (value) => value !== 0,
  },
  unit: {
    wanted: 'undefined',
    inward: (given) => (given === undefined || given === null ? UNIT : undefined),
    outward: () => undefined,
  },
  int32: {
    wanted: 'an integer of 32 bits',
    inward: (given) => integerOf(given, 32, (integer) => new Int32Box(Number(integer))),
    outward: (value) => (value instanceof Int32Box ? Number(value.int32) : undefined),
  },
  int64: {
    wanted: 'a safe integer or a bigint of 64 bits',
    inward: (given) => integerOf(given, 64, (integer) => new Int64Box(integer)),
    outward: (value) => (value instanceof Int64Box ? BigInt(value.int64) : undefined),
  },
  nativeint: {
    wanted: 'a safe integer or a bigint of 64 bits',
    inward: (given) => integerOf(given, 64, (integer) => new NativeintBox(integer)),
    outward: (value) => (value instanceof NativeintBox ? BigInt(value.nativeint) : undefined),
  },
};
