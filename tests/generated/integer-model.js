/** OCaml's ints as bigints, and operands around each size at which camlet changes how it holds or computes them. */
import fc from 'fast-check';

export const wrap = (value) => BigInt.asIntN(63, value);

/** Each operator's runtime function and its meaning. Division by zero throws a `RangeError`. */
export const OPERATORS = new Map([
  ['+', { name: 'add', model: (a, b) => a + b }],
  ['-', { name: 'subtract', model: (a, b) => a - b }],
  ['*', { name: 'multiply', model: (a, b) => a * b }],
  ['/', { name: 'divide', model: (a, b) => a / b }],
  ['mod', { name: 'remainder', model: (a, b) => a % b }],
  ['land', { name: 'and', model: (a, b) => a & b }],
  ['lor', { name: 'or', model: (a, b) => a | b }],
  ['lxor', { name: 'xor', model: (a, b) => a ^ b }],
  ['lsl', { name: 'shiftLeft', model: (a, b) => a << b, isShift: true }],
  ['asr', { name: 'shiftRight', model: (a, b) => a >> b, isShift: true }],
  ['lsr', { name: 'shiftRightUnsigned', model: (a, b) => BigInt.asUintN(63, a) >> b, isShift: true }],
]);

export function apply(operator, a, b) {
  return wrap(OPERATORS.get(operator).model(a, b));
}

const nearPower = fc
  .tuple(fc.constantFrom(1n, 1n, -1n), fc.constantFrom(16n, 26n, 30n, 31n, 32n, 52n, 53n, 61n, 62n), fc.bigInt(-3n, 3n))
  .map(([sign, exponent, offset]) => wrap(sign * 2n ** exponent + offset));

const ofWidth = (bits) => fc.noBias(fc.bigInt(-(2n ** bits), 2n ** bits - 1n));

export const natural = (bits) => fc.noBias(fc.bigInt(0n, 2n ** bits));

export const int = fc.oneof(nearPower, nearPower, fc.bigInt(-4n, 4n), natural(27n), ...[32n, 53n, 62n].map(ofWidth));

export const shiftCount = fc.oneof(fc.bigInt(0n, 63n), fc.constantFrom(0n, 1n, 30n, 31n, 32n, 53n, 62n));
