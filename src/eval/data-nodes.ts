/** The walker's nodes that build, read and write blocks, arrays and closures. */

import { refuseIfArray } from '../runtime/arrays.ts';
import { type Block, block1, block2, block3, getField, makeBlock, setField } from '../runtime/blocks.ts';
import { closure2, closure4, closureOver } from '../runtime/closures.ts';
import { UNIT } from '../runtime/values.ts';
import { type Node, type Operand, read, readAll } from './operands.ts';
import type { Routine } from './routine.ts';

export function blockNode(tag: number, args: readonly Operand[]): Node {
  const [first, second, third] = args;
  switch (args.length) {
    case 1:
      return (frame) => block1(tag, read(first, frame));
    case 2:
      return (frame) => {
        const b = read(second, frame);
        return block2(tag, read(first, frame), b);
      };
    case 3:
      return (frame) => {
        const c = read(third, frame);
        const b = read(second, frame);
        return block3(tag, read(first, frame), b, c);
      };
    default:
      return (frame) => makeBlock(tag, readAll(args, frame));
  }
}

export function fieldNode(index: number, block: Operand): Node {
  return (frame) => {
    const subject = read(block, frame) as Block;
    return getField(subject, index) ?? refuseIfArray(subject);
  };
}

export function setFieldNode(index: number, block: Operand, value: Operand): Node {
  return (frame) => {
    const content = read(value, frame);
    const subject = read(block, frame) as Block;
    if (subject.f0 === undefined) refuseIfArray(subject);
    setField(subject, index, content);
    return UNIT;
  };
}

export function arrayNode(flat: boolean, elements: readonly Operand[]): Node {
  if (!flat) return (frame) => readAll(elements, frame);
  return (frame) => {
    const array = new Float64Array(elements.length);
    for (let index = elements.length - 1; index >= 0; index--) array[index] = read(elements[index], frame) as number;
    return array;
  };
}

export function closureNode(routine: Routine, captures: readonly Operand[]): Node {
  const { code } = routine;
  if (captures.length === 0) {
    const closure = closureOver(code, []);
    return () => closure;
  }
  if (routine.lambda.perInstance) return (frame) => closureOver(routine.instantiate(), readAll(captures, frame));
  if (captures.length > 4) return (frame) => closureOver(code, readAll(captures, frame));
  const [first, second = first, third, fourth = third] = captures;
  if (!third) return (frame) => closure2(code, read(first, frame), read(second, frame));
  return (frame) => closure4(code, read(first, frame), read(second, frame), read(third, frame), read(fourth, frame));
}
