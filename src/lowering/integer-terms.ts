/** Int arithmetic. Hash functions and random generators overflow 2^53 on purpose, so their idioms avoid bigints. */

import type { Term } from '../eval/core-tree.ts';
import * as integers from '../runtime/integers.ts';
import type { PrimitiveName } from '../runtime/primitives/index.ts';
import type { Int } from '../runtime/values.ts';
import { constant, primitive } from './terms.ts';

const FOLDS = new Map<PrimitiveName, (a: Int, b: Int) => Int>([
  ['%addint', integers.add],
  ['%subint', integers.subtract],
  ['%mulint', integers.multiply],
  ['%orint', integers.or],
  ['%lslint', integers.shiftLeft],
]);

/** The operations whose low 32 bits depend only on their operands' low 32 bits. */
const LOW_BIT_FORMS = new Map<PrimitiveName, PrimitiveName>([
  ['%addint', 'low32_add'],
  ['%subint', 'low32_subtract'],
  ['%mulint', 'low32_multiply'],
  ['%andint', 'low32_and'],
  ['%orint', 'low32_or'],
  ['%xorint', 'low32_xor'],
]);

function intOf(term: Term): Int | undefined {
  return term.kind === 'constant' && (typeof term.value === 'number' || typeof term.value === 'bigint')
    ? term.value
    : undefined;
}

function isWithin(term: Term, limit: number): boolean {
  const value = intOf(term);
  return value !== undefined && value >= 0 && value < limit;
}

function operandsOf(term: Term, name: PrimitiveName): readonly Term[] | undefined {
  return term.kind === 'primitive' && term.name === name ? term.args : undefined;
}

function lowBits(term: Term): Term {
  const value = intOf(term);
  if (value !== undefined) return constant(integers.low32(value));
  if (term.kind !== 'primitive') return primitive('low32', term);
  const { name, args } = term;
  if (name === 'low32_unsigned') return args[0];
  if (name === '%lslint' && isWithin(args[1], 32)) return primitive('low32_shift', lowBits(args[0]), args[1]);
  const form = LOW_BIT_FORMS.get(name);
  return form ? primitive(form, ...args.map(lowBits)) : name.startsWith('low32') ? term : primitive('low32', term);
}

export function arithmetic(name: PrimitiveName, left: Term, right: Term): Term {
  const [a, b] = [intOf(left), intOf(right)];
  const fold = FOLDS.get(name);
  if (fold && a !== undefined && b !== undefined) return constant(fold(a, b));
  const mask = name === '%andint' ? [right, left].find((operand) => isWithin(operand, 2 ** 32)) : undefined;
  if (mask) {
    const masked = primitive('low32_and', lowBits(left), lowBits(right));
    return isWithin(mask, 2 ** 31) ? masked : primitive('low32_unsigned', masked);
  }
  if (name === '%modint') {
    const [product, addend = constant(0)] = operandsOf(left, '%addint') ?? [left];
    const factors = operandsOf(product, '%mulint');
    if (factors) return primitive('multiply_add_remainder', ...factors, addend, right);
  }
  return primitive(name, left, right);
}
