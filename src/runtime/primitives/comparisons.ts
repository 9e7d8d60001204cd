/** Comparisons. `scalar_*` serve wherever the type shows that JavaScript's own operator is right. */

import { compare, compareFloats } from '../compare.ts';
import type { Int32Box, Int64Box, NativeintBox, Value } from '../values.ts';
import { type Atom, areNumbers, type Primitive, type PrimitiveTable, primitive } from './primitive.ts';

type Scalar = number | bigint | string;

function scalar(operator: string, run: (a: Scalar, b: Scalar) => boolean): Primitive {
  return primitive('vv>b', run, ([a, b]) => `${a} ${operator} ${b}`);
}

/** V8 calls a slow, general routine for `===` once it has seen both numbers and objects there. */
function sameText([a, b]: readonly Atom[]): string {
  const unknown = a.isNumber ? b : b.isNumber ? a : undefined;
  return unknown ? `(${areNumbers([unknown])} && ${a} === ${b})` : `(${a} === ${b})`;
}

function structural(operator: string, holds: (order: number) => boolean): Primitive {
  return {
    signature: 'vv>b',
    bind: (machine) => (a: Value, b: Value) => holds(compare(a, b, false, machine)),
    fastPath: ([a, b], call) => `(${areNumbers([a, b])} ? ${a} ${operator} ${b} : ${call})`,
  };
}

function threeWay(a: Atom, b: Atom): string {
  return `(${a} === ${b} ? 0 : ${a} < ${b} ? -1 : 1)`;
}

export const comparisonPrimitives = {
  '%eq': primitive('vv>b', (a: Value, b: Value) => a === b, sameText),
  '%noteq': primitive(
    'vv>b',
    (a: Value, b: Value) => a !== b,
    (args) => `!${sameText(args)}`,
  ),
  scalar_equal: scalar('===', (a, b) => a === b),
  scalar_unequal: scalar('!==', (a, b) => a !== b),
  scalar_less: scalar('<', (a, b) => a < b),
  scalar_greater: scalar('>', (a, b) => a > b),
  scalar_at_most: scalar('<=', (a, b) => a <= b),
  scalar_at_least: scalar('>=', (a, b) => a >= b),
  scalar_compare: primitive(
    'vv>n',
    (a: Scalar, b: Scalar) => (a === b ? 0 : a < b ? -1 : 1),
    ([a, b]) => threeWay(a, b),
  ),
  float_compare: primitive('ff>n', (a: number, b: number) => compareFloats(a, b, true)),
  int32_scalar: primitive(
    'v>n',
    (box: Int32Box) => box.int32,
    ([box]) => `(${box}).int32`,
  ),
  int64_scalar: primitive(
    'v>v',
    (box: Int64Box) => box.int64,
    ([box]) => `(${box}).int64`,
  ),
  nativeint_scalar: primitive('v>v', (box: NativeintBox) => box.nativeint),

  '%equal': structural('===', (order) => order === 0),
  '%notequal': structural('!==', (order) => order !== 0),
  '%lessthan': structural('<', (order) => order < 0),
  '%greaterthan': structural('>', (order) => order > 0),
  '%lessequal': structural('<=', (order) => order <= 0),
  '%greaterequal': structural('>=', (order) => order >= 0),
  '%compare': {
    signature: 'vv>n',
    bind: (machine) => (a: Value, b: Value) => compare(a, b, true, machine),
    fastPath: ([a, b], call) => `(${areNumbers([a, b])} ? ${threeWay(a, b)} : ${call})`,
  },
} satisfies PrimitiveTable;
