/**
 * The walker's primitive applications. The commonest primitives have a node of their own, which calls the same
 * definition: V8 can inline a call only where it always goes to one function.
 */

import { getBoxed, getFlat } from '../runtime/arrays.ts';
import { add, multiply, subtract } from '../runtime/integers.ts';
import type { Machine } from '../runtime/machine.ts';
import * as floats from '../runtime/numbers/float-arithmetic.ts';
import { FloatBox, UNIT, type Value } from '../runtime/values.ts';
import type { TermOf } from './core-tree.ts';
import type { Evaluator } from './evaluator.ts';
import { type Frame, type Node, type Operand, read, readAll } from './operands.ts';

/** Also for ints beyond the safe range and strings, on which the operators used here work alike. */
const number = read as (operand: Operand, frame: Frame) => number;

/** Each reads its right operand first. */
function dedicatedNode(
  machine: Machine,
  { name, place }: TermOf<'primitive'>,
  a: Operand,
  b: Operand,
): Node | undefined {
  switch (name) {
    case '%addint':
      return (frame) => add(number(b, frame), number(a, frame));
    case '%mulint':
      return (frame) => multiply(number(b, frame), number(a, frame));
    case '%subint':
      return (frame) => {
        const right = number(b, frame);
        return subtract(number(a, frame), right);
      };
    case '%addfloat':
      return (frame) => {
        const right = number(b, frame);
        return floats.add(number(a, frame), right);
      };
    case '%mulfloat':
      return (frame) => {
        const right = number(b, frame);
        return floats.multiply(number(a, frame), right);
      };
    case '%subfloat':
      return (frame) => {
        const right = number(b, frame);
        return floats.subtract(number(a, frame), right);
      };
    case '%eq':
      return (frame) => (read(b, frame) === read(a, frame) ? 1 : 0);
    case 'scalar_equal':
      return (frame) => (number(b, frame) === number(a, frame) ? 1 : 0);
    case '%noteq':
    case 'scalar_unequal':
      return (frame) => (read(b, frame) !== read(a, frame) ? 1 : 0);
    case 'scalar_less':
      return (frame) => (number(b, frame) > number(a, frame) ? 1 : 0);
    case 'scalar_greater':
      return (frame) => (number(b, frame) < number(a, frame) ? 1 : 0);
    case 'scalar_at_most':
      return (frame) => (number(b, frame) >= number(a, frame) ? 1 : 0);
    case 'scalar_at_least':
      return (frame) => (number(b, frame) <= number(a, frame) ? 1 : 0);
    case 'flat_get':
      return (frame) => {
        const index = number(b, frame);
        const array = read(a, frame) as Float64Array;
        machine.place = place;
        return getFlat(array, index);
      };
    case 'boxed_get':
      return (frame) => {
        const index = number(b, frame);
        const array = read(a, frame) as Value[];
        machine.place = place;
        return getBoxed(array, index);
      };
    case 'box':
      return (frame) => new FloatBox(number(a, frame));
    case 'unbox':
      return (frame) => (read(a, frame) as FloatBox).value;
    default:
      return undefined;
  }
}

export function primitiveNode(evaluator: Evaluator, term: TermOf<'primitive'>, args: readonly Operand[]): Node {
  const { machine } = evaluator;
  const [a, b, c] = args;
  const dedicated = dedicatedNode(machine, term, a, b);
  if (dedicated) return dedicated;
  const { run, signature } = evaluator.primitive(term.name);
  const { place } = term;
  const isUnit = signature.endsWith('u');
  const convert = (result: ReturnType<typeof run>): Value =>
    isUnit || result === false ? UNIT : result === true ? 1 : (result as Value);
  switch (args.length) {
    case 1:
      return (frame) => {
        const first = read(a, frame);
        machine.place = place;
        return convert(run(first));
      };
    case 2:
      return (frame) => {
        const second = read(b, frame);
        const first = read(a, frame);
        machine.place = place;
        return convert(run(first, second));
      };
    case 3:
      return (frame) => {
        const third = read(c, frame);
        const second = read(b, frame);
        const first = read(a, frame);
        machine.place = place;
        return convert(run(first, second, third));
      };
    default:
      return (frame) => {
        const values = readAll(args, frame);
        machine.place = place;
        return convert(run(...values));
      };
  }
}
