/** Most operands are variables or constants. The walker reads those in place, and calls a node only for the rest. */
import type { Block } from '../runtime/blocks.ts';
import type { Outcome, Value } from '../runtime/values.ts';

/** The closure, the parameters, and then the locals. */
export type Frame = Value[];

/** Only a node in tail position may give `undefined`. */
export type Node = (frame: Frame) => Outcome;

export const IN_SLOT = 0;
export const CONSTANT = 1;
export const COMPUTED = 2;
export const FIRST_FIELD = 3;
export const SECOND_FIELD = 4;

export class Operand {
  constructor(
    readonly mode: number,
    readonly slot: number,
    readonly value: Value,
    readonly node: Node,
  ) {}
}

export function read(operand: Operand, frame: Frame): Value {
  const { mode } = operand;
  if (mode === IN_SLOT) return frame[operand.slot];
  if (mode === CONSTANT) return operand.value;
  if (mode === COMPUTED) return operand.node(frame) as Value;
  return mode === FIRST_FIELD ? (frame[operand.slot] as Block).f0 : (frame[operand.slot] as Block).f1;
}

export function readAll(operands: readonly Operand[], frame: Frame): Value[] {
  const values = new Array<Value>(operands.length);
  for (let index = operands.length - 1; index >= 0; index--) values[index] = read(operands[index], frame);
  return values;
}
