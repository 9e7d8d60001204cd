/** Int and float arithmetic. Each fast path covers the small operands, and leaves the rest to the definition. */

import * as integers from '../integers.ts';
import * as floats from '../numbers/float-arithmetic.ts';
import { FloatBox } from '../values.ts';
import { type Atom, areNumbers, type FastPath, type Primitive, type PrimitiveTable, primitive } from './primitive.ts';

const SAFE = Number.MAX_SAFE_INTEGER;

/** Where V8 has only seen small ints, it proves the first test true and drops the others. */
function ifSafe(expression: (args: readonly Atom[]) => string): FastPath {
  return (args, call) =>
    `(${areNumbers(args)} && ((($ = ${expression(args)}) | 0) === $ || ($ <= ${SAFE} && $ >= -${SAFE})) ? $ : ${call})`;
}

function bitwise(operator: string): FastPath {
  return ([a, b], call) =>
    `(${areNumbers([a, b])} && (${a} | 0) === ${a} && (${b} | 0) === ${b} ? ${a} ${operator} ${b} : ${call})`;
}

function shiftCount({ literal }: Atom): number | undefined {
  return literal !== undefined && literal >= 0 && literal < 32 ? literal : undefined;
}

function shiftRight(isLogical: boolean): FastPath {
  return ([a, count], call) => {
    const isSmall = shiftCount(count) === undefined ? ` && ${count} >= 0 && ${count} < 32` : '';
    const test = isLogical ? `(${a} >>> 0) === ${a}` : `(${a} | 0) === ${a}`;
    return `(${areNumbers([a, count])} && ${test}${isSmall} ? ${a} ${isLogical ? '>>>' : '>>'} ${count} : ${call})`;
  };
}

const shiftLeft: FastPath = ([a, count], call, refer) => {
  const bits = shiftCount(count);
  if (bits !== undefined) return ifSafe(() => `${a} * ${2 ** bits}`)([a], call, refer);
  return `(${count} >= 0 && ${count} < 31 ? ${ifSafe(() => `${a} * (1 << ${count})`)([a, count], call, refer)} : ${call})`;
};

/** V8 turns division into a multiplication or a machine instruction only when it knows that both are 32-bit. */
function dividing(small: (a: Atom, b: Atom) => string, large: (a: Atom, b: Atom) => string): FastPath {
  return ([a, b], call) =>
    `(${areNumbers([a, b])} && ${a} >= 0 && ${b} > 0 ? ((${a} | 0) === ${a} && (${b} | 0) === ${b} ? ${small(a, b)} : ${large(a, b)}) : ${call})`;
}

/** V8 foresees `0 / 0`, and turns `-1 * x` and `-0 - x` into a negation. There a NaN is left to the definition. */
function floatOperator(operator: string, run: (a: number, b: number) => number): Primitive {
  return primitive('ff>f', run, ([a, b], call) => {
    const mayNegate = a.literal === -1 || b.literal === -1 || Object.is(a.literal, -0);
    const result = `(${a} ${operator} ${b})`;
    return operator === '/' || mayNegate ? `(($ = ${result}) === $ ? $ : ${call})` : result;
  });
}

/** Arithmetic on the low 32 bits alone, for a result that is masked down to them. */
const lowBitPrimitives = {
  low32: primitive('v>n', integers.low32, ([a], call) => `(${areNumbers([a])} ? ${a} | 0 : ${call})`),
  low32_add: primitive(
    'vv>n',
    (a: number, b: number) => (a + b) | 0,
    ([a, b]) => `((${a} + ${b}) | 0)`,
  ),
  low32_subtract: primitive(
    'vv>n',
    (a: number, b: number) => (a - b) | 0,
    ([a, b]) => `((${a} - ${b}) | 0)`,
  ),
  low32_multiply: primitive('vv>n', Math.imul, ([a, b]) => `Math.imul(${a}, ${b})`),
  low32_and: primitive(
    'vv>n',
    (a: number, b: number) => a & b,
    ([a, b]) => `(${a} & ${b})`,
  ),
  low32_or: primitive(
    'vv>n',
    (a: number, b: number) => a | b,
    ([a, b]) => `(${a} | ${b})`,
  ),
  low32_xor: primitive(
    'vv>n',
    (a: number, b: number) => a ^ b,
    ([a, b]) => `(${a} ^ ${b})`,
  ),
  low32_shift: primitive(
    'vv>n',
    (a: number, b: number) => a << b,
    ([a, b]) => `(${a} << ${b})`,
  ),
  low32_unsigned: primitive(
    'v>n',
    (a: number) => a >>> 0,
    ([a]) => `(${a} >>> 0)`,
  ),
} satisfies PrimitiveTable;

export const arithmeticPrimitives = {
  ...lowBitPrimitives,
  '%addint': primitive(
    'vv>v',
    integers.add,
    ifSafe(([a, b]) => `${a} + ${b}`),
  ),
  '%subint': primitive(
    'vv>v',
    integers.subtract,
    ifSafe(([a, b]) => `${a} - ${b}`),
  ),
  '%mulint': primitive(
    'vv>v',
    integers.multiply,
    ifSafe(([a, b]) => `${a} * ${b} + 0`),
  ),
  '%divint': primitive(
    'vv>v',
    integers.divide,
    dividing(
      (a, b) => `(${a} / ${b}) | 0`,
      (a, b) => `Math.floor(${a} / ${b})`,
    ),
  ),
  '%modint': primitive(
    'vv>v',
    integers.remainder,
    dividing(
      (a, b) => `(${a} | 0) % (${b} | 0) | 0`,
      (a, b) => `${a} - Math.floor(${a} / ${b}) * ${b}`,
    ),
  ),
  multiply_add_remainder: primitive('vvvv>v', integers.multiplyAddRemainder, ([a, b, c, modulus], call) => {
    const isPositive = `${areNumbers([a, b, c, modulus])} && ${a} >= 0 && ${b} >= 0 && ${c} >= 0 && ${modulus} > 0`;
    // Modulo a power of two, the low bits are enough, so long as the sum does not wrap to a negative.
    const { literal = 0 } = modulus;
    if (literal <= 2 ** 31 && Number.isInteger(Math.log2(literal))) {
      return `(${isPositive} && ${a} * ${b} + ${c} < 4.6e18 ? (Math.imul(${a}, ${b}) + (${c} | 0)) & ${literal - 1} : ${call})`;
    }
    const remainder = `(($ = $ - Math.floor($ / ${modulus}) * ${modulus}) < 2147483648 ? $ | 0 : $)`;
    return `(${isPositive} && ($ = ${a} * ${b} + ${c}) <= ${SAFE} ? ${remainder} : ${call})`;
  }),
  '%andint': primitive('vv>v', integers.and, bitwise('&')),
  '%orint': primitive('vv>v', integers.or, bitwise('|')),
  '%xorint': primitive('vv>v', integers.xor, bitwise('^')),
  '%lslint': primitive('vv>v', integers.shiftLeft, shiftLeft),
  '%lsrint': primitive('vv>v', integers.shiftRightUnsigned, shiftRight(true)),
  '%asrint': primitive('vv>v', integers.shiftRight, shiftRight(false)),

  box: primitive(
    'f>v',
    (value: number) => new FloatBox(value),
    ([value], _, refer) => `new ${refer(FloatBox)}(${value})`,
  ),
  unbox: primitive(
    'v>f',
    (box: FloatBox) => box.value,
    ([box]) => `(${box}).value`,
  ),
  '%addfloat': floatOperator('+', floats.add),
  '%subfloat': floatOperator('-', floats.subtract),
  '%mulfloat': floatOperator('*', floats.multiply),
  '%divfloat': floatOperator('/', floats.divide),
  '%negfloat': primitive(
    'f>f',
    (a: number) => -a,
    ([a]) => `(-${a})`,
  ),
  '%absfloat': primitive('f>f', Math.abs),
  caml_sqrt_float: primitive('f>f', Math.sqrt),
  '%floatofint': primitive('v>f', Number, ([a], call) => `(${areNumbers([a])} ? ${a} : ${call})`),
  '%intoffloat': primitive(
    'f>v',
    integers.intOfFloat,
    ([a], call) => `(${a} < 2147483647 && ${a} > -2147483647 ? ${a} | 0 : ${call})`,
  ),
} satisfies PrimitiveTable;
