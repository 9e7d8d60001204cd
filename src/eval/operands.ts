/** Most operands are variables or constants. The walker reads those in place, and calls a node only for the rest. */

import { refuseIfArray } from '../runtime/arrays.ts';
import type { Block } from '../runtime/blocks.ts';
import type { Outcome, Value } from '../runtime/values.ts';

/** The closure, the room on the stack, the parameters, and then the locals. */
export type Frame = Value[];

/** It gives `undefined` when something is pending, which the node of an operand never does. */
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
  const block = frame[operand.slot] as Block;
  return (mode === FIRST_FIELD ? block.f0 : block.f1) ?? refuseIfArray(block);
}

export function nodeOf(operand: Operand): Node {
  return operand.mode === COMPUTED ? operand.node : (frame) => read(operand, frame);
}

export function readAll(operands: readonly Operand[], frame: Frame): Value[] {
  const values = new Array<Value>(operands.length);
  for (let index = operands.length - 1; index >= 0; index--) values[index] = read(operands[index], frame);
  return values;
}
