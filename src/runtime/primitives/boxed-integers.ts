/**
 * `int32`, `int64` and `nativeint`. Each operation on the first two is a small function of its own, so that V8 inlines
 * it, drops the boxes between steps, and compiles `BigInt.asIntN(64, ...)` to machine arithmetic.
 */

import { order } from '../compare.ts';
import { raise } from '../exceptions.ts';
import { intOfBigInt, low32 } from '../integers.ts';
import { bitsOfFloat, bitsOfSingle, floatOfBits, singleOfBits } from '../numbers/float-bits.ts';
import { type Int, Int32Box, Int64Box, NativeintBox } from '../values.ts';
import { type Atom, family, type Primitive, type PrimitiveTable, primitive, statefulPrimitive } from './primitive.ts';

function nonZero<Divisor extends Int>(divisor: Divisor): Divisor {
  return divisor ? divisor : raise('Division_by_zero');
}

// A float that does not fit converts to the least integer, as on x86-64. OCaml leaves it unspecified.
const int32Primitives = {
  '%int32_neg': primitive('v>v', (a: Int32Box) => new Int32Box(-a.int32 | 0)),
  '%int32_add': primitive('vv>v', (a: Int32Box, b: Int32Box) => new Int32Box((a.int32 + b.int32) | 0)),
  '%int32_sub': primitive('vv>v', (a: Int32Box, b: Int32Box) => new Int32Box((a.int32 - b.int32) | 0)),
  '%int32_mul': primitive('vv>v', (a: Int32Box, b: Int32Box) => new Int32Box(Math.imul(a.int32, b.int32))),
  '%int32_div': primitive('vv>v', (a: Int32Box, b: Int32Box) => new Int32Box((a.int32 / nonZero(b.int32)) | 0)),
  '%int32_mod': primitive('vv>v', (a: Int32Box, b: Int32Box) => new Int32Box((a.int32 % nonZero(b.int32)) | 0)),
  '%int32_and': primitive('vv>v', (a: Int32Box, b: Int32Box) => new Int32Box(a.int32 & b.int32)),
  '%int32_or': primitive('vv>v', (a: Int32Box, b: Int32Box) => new Int32Box(a.int32 | b.int32)),
  '%int32_xor': primitive('vv>v', (a: Int32Box, b: Int32Box) => new Int32Box(a.int32 ^ b.int32)),
  '%int32_lsl': primitive('vv>v', (a: Int32Box, count: Int) => new Int32Box(a.int32 << low32(count))),
  '%int32_asr': primitive('vv>v', (a: Int32Box, count: Int) => new Int32Box(a.int32 >> low32(count))),
  '%int32_lsr': primitive('vv>v', (a: Int32Box, count: Int) => new Int32Box((a.int32 >>> low32(count)) | 0)),
  '%int32_of_int': primitive('v>v', (n: Int) => new Int32Box(low32(n))),
  '%int32_to_int': primitive(
    'v>n',
    (a: Int32Box) => a.int32,
    ([a]) => `(${a}).int32`,
  ),
  caml_int32_compare: primitive('vv>n', (a: Int32Box, b: Int32Box) => order(a.int32, b.int32)),
  caml_int32_of_float: primitive('f>v', (x: number) => new Int32Box(Math.abs(x) < 2 ** 31 ? x | 0 : 1 << 31)),
  caml_int32_to_float: primitive('v>f', (a: Int32Box) => a.int32),
  caml_int32_bits_of_float: primitive('f>v', (x: number) => new Int32Box(bitsOfSingle(x))),
  caml_int32_float_of_bits: primitive('v>f', (a: Int32Box) => singleOfBits(a.int32)),
} satisfies PrimitiveTable;

const MIN_INT64 = -(2n ** 63n);
const SHIFT_COUNTS = BigInt64Array.from({ length: 64 }, (_, count) => BigInt(count));

function shiftCount(count: Int): bigint {
  return SHIFT_COUNTS[low32(count) & 63];
}

/** By the end of their names, which `nativeint` shares. */
const int64Operations = {
  neg: primitive('v>v', (a: Int64Box) => new Int64Box(BigInt.asIntN(64, -a.int64))),
  add: primitive('vv>v', (a: Int64Box, b: Int64Box) => new Int64Box(BigInt.asIntN(64, a.int64 + b.int64))),
  sub: primitive('vv>v', (a: Int64Box, b: Int64Box) => new Int64Box(BigInt.asIntN(64, a.int64 - b.int64))),
  mul: primitive('vv>v', (a: Int64Box, b: Int64Box) => new Int64Box(BigInt.asIntN(64, a.int64 * b.int64))),
  div: primitive('vv>v', (a: Int64Box, b: Int64Box) => new Int64Box(BigInt.asIntN(64, a.int64 / nonZero(b.int64)))),
  mod: primitive('vv>v', (a: Int64Box, b: Int64Box) => new Int64Box(a.int64 % nonZero(b.int64))),
  and: primitive('vv>v', (a: Int64Box, b: Int64Box) => new Int64Box(BigInt.asIntN(64, a.int64 & b.int64))),
  or: primitive('vv>v', (a: Int64Box, b: Int64Box) => new Int64Box(BigInt.asIntN(64, a.int64 | b.int64))),
  xor: primitive('vv>v', (a: Int64Box, b: Int64Box) => new Int64Box(BigInt.asIntN(64, a.int64 ^ b.int64))),
  lsl: primitive('vv>v', (a: Int64Box, count: Int) => new Int64Box(BigInt.asIntN(64, a.int64 << shiftCount(count)))),
  asr: primitive('vv>v', (a: Int64Box, count: Int) => new Int64Box(BigInt.asIntN(64, a.int64 >> shiftCount(count)))),
  lsr: primitive(
    'vv>v',
    (a: Int64Box, count: Int) => new Int64Box(BigInt.asIntN(64, BigInt.asUintN(64, a.int64) >> shiftCount(count))),
  ),
  of_int: primitive('v>v', (n: Int) => new Int64Box(BigInt(n))),
  to_int: primitive('v>v', (a: Int64Box) => intOfBigInt(a.int64)),
  of_int32: primitive('v>v', (a: Int32Box) => new Int64Box(BigInt(a.int32))),
  to_int32: primitive('v>v', (a: Int64Box) => new Int32Box(low32(a.int64))),
} satisfies PrimitiveTable;

const int64Functions = {
  compare: primitive('vv>n', (a: Int64Box, b: Int64Box) => order(a.int64, b.int64)),
  of_float: primitive('f>v', (x: number) => new Int64Box(Math.abs(x) < 2 ** 63 ? BigInt(Math.trunc(x)) : MIN_INT64)),
  to_float: primitive('v>f', (a: Int64Box) => Number(a.int64)),
} satisfies PrimitiveTable;

function asInt64(operand: unknown): never {
  return (operand instanceof NativeintBox ? new Int64Box(operand.nativeint) : operand) as never;
}

/** The same operation with `nativeint` in place of `int64`. */
function onNativeint({ signature, bind }: Primitive): Primitive {
  return statefulPrimitive(signature, (machine) => {
    const run = bind(machine);
    return (a, b) => {
      const result = run(asInt64(a), asInt64(b));
      return result instanceof Int64Box ? new NativeintBox(result.int64) : result;
    };
  });
}

function forBothTypes<Prefix extends string, Name extends string>(
  prefix: Prefix,
  rows: Record<Name, Primitive>,
): Record<`${Prefix}int64_${Name}`, Primitive> & Record<`${Prefix}nativeint_${Name}`, Primitive> {
  const names = Object.keys(rows) as Name[];
  return Object.assign(
    family([`${prefix}int64_`, names, ''], (name) => rows[name]),
    family([`${prefix}nativeint_`, names, ''], (name) => onNativeint(rows[name])),
  );
}

function wrapping(operator: string, run: (a: bigint, b: bigint) => bigint): Primitive {
  return primitive('vv>v', run, ([a, b]) => `BigInt.asIntN(64, ${a} ${operator} ${b})`);
}

function shifting(text: (a: Atom, count: string) => string, run: (a: bigint, count: bigint) => bigint): Primitive {
  return primitive(
    'vv>v',
    (a: bigint, count: Int) => run(a, shiftCount(count)),
    ([a, count], _, refer) =>
      `BigInt.asIntN(64, ${text(a, count.literal === undefined ? `${refer(shiftCount)}(${count})` : `${count.literal & 63}n`)})`,
  );
}

/**
 * The same on bare bigints, which lowering puts between `int64_scalar` and `int64_box`. Written out at each use, they
 * become machine arithmetic wherever that use has seen only 64 bits. A divisor is not zero.
 */
const bareInt64Primitives = {
  int64_box: primitive(
    'v>v',
    (bare: bigint) => new Int64Box(bare),
    ([bare], _, refer) => `new ${refer(Int64Box)}(${bare})`,
  ),
  int64_add: wrapping('+', (a, b) => BigInt.asIntN(64, a + b)),
  int64_sub: wrapping('-', (a, b) => BigInt.asIntN(64, a - b)),
  int64_mul: wrapping('*', (a, b) => BigInt.asIntN(64, a * b)),
  int64_quotient: wrapping('/', (a, b) => BigInt.asIntN(64, a / b)),
  int64_remainder: wrapping('%', (a, b) => a % b),
  int64_and: wrapping('&', (a, b) => a & b),
  int64_or: wrapping('|', (a, b) => a | b),
  int64_xor: wrapping('^', (a, b) => a ^ b),
  int64_lsl: shifting(
    (a, count) => `${a} << ${count}`,
    (a, count) => BigInt.asIntN(64, a << count),
  ),
  int64_asr: shifting(
    (a, count) => `${a} >> ${count}`,
    (a, count) => a >> count,
  ),
  int64_lsr: shifting(
    (a, count) => `BigInt.asUintN(64, ${a}) >> ${count}`,
    (a, count) => BigInt.asIntN(64, BigInt.asUintN(64, a) >> count),
  ),
} satisfies PrimitiveTable;

export const boxedIntegerPrimitives = {
  ...bareInt64Primitives,
  ...int32Primitives,
  ...forBothTypes('%', int64Operations),
  ...forBothTypes('caml_', int64Functions),
  '%int64_of_nativeint': primitive('v>v', (a: NativeintBox) => new Int64Box(a.nativeint)),
  '%int64_to_nativeint': primitive('v>v', (a: Int64Box) => new NativeintBox(a.int64)),
  caml_int64_bits_of_float: primitive('f>v', (x: number) => new Int64Box(bitsOfFloat(x))),
  caml_int64_float_of_bits: primitive('v>f', (a: Int64Box) => floatOfBits(a.int64)),
} satisfies PrimitiveTable;
