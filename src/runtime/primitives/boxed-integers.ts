/** `int32`, `int64` and `nativeint`. */

import { order } from '../compare.ts';
import { raise } from '../exceptions.ts';
import { big, intOfBigInt, low32, lowHalf, normal } from '../integers.ts';
import { bitsOfFloat, bitsOfSingle, floatOfBits, singleOfBits } from '../numbers/float-bits.ts';
import { type Int, Int32Box, Int64Box, NativeintBox } from '../values.ts';
import { type Atom, family, type Primitive, type PrimitiveTable, primitive, statefulPrimitive } from './primitive.ts';

function nonZero<Divisor extends Int>(divisor: Divisor): Divisor {
  return divisor ? divisor : raise('Division_by_zero');
}

// Each operation is a small function of its own, so that V8 inlines it and drops the boxes between steps.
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
 * `int64` arithmetic on bare bigints, which lowering puts between `int64_scalar` and `int64_box`. Written out at each use, they
 * become machine arithmetic wherever that use has seen only 64 bits. A divisor is not zero.
 */
const bareInt64Primitives = {
  int64_box: primitive(
    'v>v',
    (bare: bigint) => new Int64Box(bare),
    ([bare], _, refer) => `new ${refer(Int64Box)}(${bare})`,
  ),
  int64_of_int: primitive('v>v', big, (_, call) => `BigInt.asIntN(64, ${call})`),
  int64_to_int: primitive('v>v', intOfBigInt, ([a], _, refer) => `${refer(normal)}(BigInt.asIntN(63, ${a}))`),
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
    (a, count) => `BigInt.asIntN(64, ${a}) >> ${count}`,
    (a, count) => a >> count,
  ),
  int64_lsr: shifting(
    (a, count) => `BigInt.asUintN(64, ${a}) >> ${count}`,
    (a, count) => BigInt.asIntN(64, BigInt.asUintN(64, a) >> count),
  ),
} satisfies PrimitiveTable;

type Bare = (a: bigint, b: Int) => bigint;

/** An operation on `nativeint`, from that on bare bigints. Its second operand is another, or else a count. */
function onNativeint({ bind }: Primitive, checked = (operand: Int): Int => operand): Primitive {
  return statefulPrimitive('vv>v', (machine) => {
    const run = bind(machine) as Bare;
    return (a: NativeintBox, b: NativeintBox | Int) =>
      new NativeintBox(run(a.nativeint, checked(b instanceof NativeintBox ? b.nativeint : b)));
  });
}

function truncated(x: number): bigint {
  return Math.abs(x) < 2 ** 63 ? BigInt(Math.trunc(x)) : MIN_INT64;
}

const nativeintPrimitives = {
  ...family(['%nativeint_', ['add', 'sub', 'mul', 'and', 'or', 'xor', 'lsl', 'asr', 'lsr'] as const, ''], (name) =>
    onNativeint(bareInt64Primitives[`int64_${name}`]),
  ),
  '%nativeint_div': onNativeint(bareInt64Primitives.int64_quotient, nonZero),
  '%nativeint_mod': onNativeint(bareInt64Primitives.int64_remainder, nonZero),
  '%nativeint_neg': primitive('v>v', (a: NativeintBox) => new NativeintBox(BigInt.asIntN(64, -a.nativeint))),
  '%nativeint_of_int': primitive('v>v', (n: Int) => new NativeintBox(big(n))),
  '%nativeint_to_int': primitive('v>v', (a: NativeintBox) => intOfBigInt(a.nativeint)),
  '%nativeint_of_int32': primitive('v>v', (a: Int32Box) => new NativeintBox(BigInt(a.int32))),
  '%nativeint_to_int32': primitive('v>v', (a: NativeintBox) => new Int32Box(lowHalf(a.nativeint))),
  caml_nativeint_compare: primitive('vv>n', (a: NativeintBox, b: NativeintBox) => order(a.nativeint, b.nativeint)),
  caml_nativeint_of_float: primitive('f>v', (x: number) => new NativeintBox(truncated(x))),
  caml_nativeint_to_float: primitive('v>f', (a: NativeintBox) => Number(a.nativeint)),
} satisfies PrimitiveTable;

export const boxedIntegerPrimitives = {
  ...bareInt64Primitives,
  ...int32Primitives,
  ...nativeintPrimitives,
  '%int64_of_int32': primitive('v>v', (a: Int32Box) => new Int64Box(BigInt(a.int32))),
  '%int64_to_int32': primitive('v>v', (a: Int64Box) => new Int32Box(lowHalf(a.int64))),
  caml_int64_of_float: primitive('f>v', (x: number) => new Int64Box(truncated(x))),
  caml_int64_to_float: primitive('v>f', (a: Int64Box) => Number(a.int64)),
  '%int64_of_nativeint': primitive('v>v', (a: NativeintBox) => new Int64Box(a.nativeint)),
  '%int64_to_nativeint': primitive('v>v', (a: Int64Box) => new NativeintBox(a.int64)),
  caml_int64_bits_of_float: primitive('f>v', (x: number) => new Int64Box(bitsOfFloat(x))),
  caml_int64_float_of_bits: primitive('v>f', (a: Int64Box) => floatOfBits(a.int64)),
} satisfies PrimitiveTable;
