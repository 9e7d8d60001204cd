/**
 * The evaluator. It turns a function's core tree into a tree of nodes, each a JavaScript closure that does one step
 * on a frame and calls its children. It runs every program, and defines what specialised code must do.
 */

import { InternalFault } from '../diagnostics/diagnostic.ts';
import { type Closure, capturedValue } from '../runtime/closures.ts';
import { caught } from '../runtime/exceptions.ts';
import type { Machine } from '../runtime/machine.ts';
import { type Outcome, UNIT, type Value } from '../runtime/values.ts';
import { callNode } from './call-nodes.ts';
import { SELF_SLOT, type Term, type TermOf } from './core-tree.ts';
import { arrayNode, blockNode, closureNode, fieldNode, setFieldNode } from './data-nodes.ts';
import { continueNode, forNode, loopNode } from './loop-nodes.ts';
import {
  COMPUTED,
  CONSTANT,
  FIRST_FIELD,
  IN_SLOT,
  type Node,
  nodeOf,
  Operand,
  read,
  SECOND_FIELD,
} from './operands.ts';
import { primitiveNode } from './primitive-nodes.ts';
import type { Routine } from './routine.ts';
import { tallyingNode } from './wide-integers.ts';

const NO_NODE: Node = () => UNIT;

/** Above this, a `switch` on small ints uses a map and not a table. */
const MAX_TABLE_KEY = 255;

/** Makes what a primitive threw the pending exception. */
export function raiseThrown(machine: Machine, thrown: unknown): undefined {
  const { place } = machine;
  machine.place = undefined;
  return machine.raise(caught(thrown), thrown instanceof Error ? undefined : place);
}

export class Walker {
  /** How deep the nodes built so far can nest as they run. */
  height = 0;
  private depth = 0;
  private readonly handlers = new Map<number, { readonly node: Node; readonly height: number }>();

  constructor(readonly routine: Routine) {}

  operand(term: Term, tail = false): Operand {
    if (term.kind === 'local') return new Operand(IN_SLOT, term.slot, UNIT, NO_NODE);
    if (term.kind === 'field' && term.block.kind === 'local' && term.index < 2) {
      return new Operand(term.index === 0 ? FIRST_FIELD : SECOND_FIELD, term.block.slot, UNIT, NO_NODE);
    }
    const value = this.routine.constantOf(term);
    return value === undefined
      ? new Operand(COMPUTED, 0, UNIT, this.node(term, tail))
      : new Operand(CONSTANT, 0, value, NO_NODE);
  }

  operands(terms: readonly Term[]): Operand[] {
    return terms.map((term) => this.operand(term));
  }

  node(term: Term, tail: boolean): Node {
    this.height = Math.max(this.height, ++this.depth);
    const node = this.build(term, tail);
    this.depth--;
    return node;
  }

  private build(term: Term, tail: boolean): Node {
    const { globals, evaluator } = this.routine;
    const { machine } = evaluator;
    const known = this.routine.constantOf(term);
    if (known !== undefined) return () => known;
    switch (term.kind) {
      case 'constant':
        return () => term.value;
      case 'local': {
        const { slot } = term;
        return (frame) => frame[slot];
      }
      case 'captured': {
        const { index } = term;
        return (frame) => capturedValue(frame[SELF_SLOT] as Closure, index);
      }
      case 'global': {
        const { index } = term;
        return () => globals[index];
      }
      case 'setGlobal': {
        const value = this.operand(term.value);
        return (frame) => {
          globals[term.index] = read(value, frame);
          return UNIT;
        };
      }
      case 'assign': {
        const { slot } = term;
        const value = this.operand(term.value);
        return (frame) => {
          frame[slot] = read(value, frame);
          return UNIT;
        };
      }
      case 'let':
      case 'sequence':
        return this.steps(term, tail);
      case 'if': {
        const condition = this.operand(term.condition);
        const ifTrue = this.operand(term.ifTrue, tail);
        const ifFalse = this.operand(term.ifFalse, tail);
        return (frame) => {
          const value = read(condition, frame);
          return value === undefined
            ? undefined
            : read(typeof value === 'number' && value === 0 ? ifFalse : ifTrue, frame);
        };
      }
      case 'switch':
        return this.switch(term, tail);
      case 'catch': {
        const before = this.height;
        this.height = this.depth;
        const node = this.node(term.handler, tail);
        this.handlers.set(term.label, { node, height: this.height - this.depth });
        this.height = Math.max(before, this.height);
        return this.node(term.body, tail);
      }
      case 'exit': {
        const handler = this.handlers.get(term.label);
        if (!handler) throw new InternalFault('an exit outside its catch');
        this.height = Math.max(this.height, this.depth + handler.height);
        return handler.node;
      }
      case 'loop':
        return loopNode(this, term, tail);
      case 'continue':
        return continueNode(term.slots, this.operands(term.values));
      case 'for':
        return forNode(this, term);
      case 'try':
        return this.try(term, tail);
      case 'raise': {
        const exception = this.operand(term.exception);
        if (term.again) return (frame) => machine.raiseAgain(read(exception, frame), term.place);
        return (frame) => machine.raise(read(exception, frame), term.place);
      }
      case 'primitive': {
        const args = this.operands(term.args);
        return tallyingNode(this.routine, term, args) ?? primitiveNode(evaluator, term, args);
      }
      case 'block':
        return blockNode(term.tag, this.operands(term.args));
      case 'field':
        return fieldNode(term.index, this.operand(term.block));
      case 'setField':
        return setFieldNode(term.index, this.operand(term.block), this.operand(term.value));
      case 'array':
        return arrayNode(term.flat, this.operands(term.args));
      case 'closure':
        return closureNode(this.routine.child(term.lambda), this.operands(term.captures));
      case 'call':
        return callNode(this, term, tail);
    }
  }

  /** A chain of `let` and `;` is one node, however long. A step with slot -1 keeps no result. */
  private steps(start: Term, tail: boolean): Node {
    const slots: number[] = [];
    const values: Operand[] = [];
    const add = (slot: number, value: Term): void => {
      slots.push(value.kind === 'assign' && slot < 0 ? value.slot : slot);
      values.push(this.operand(value.kind === 'assign' && slot < 0 ? value.value : value));
    };
    let term = start;
    while (term.kind === 'let' || term.kind === 'sequence') {
      if (term.kind === 'let') add(term.slot, term.value);
      else for (const step of term.steps.slice(0, -1)) add(-1, step);
      term = term.kind === 'let' ? term.body : term.steps[term.steps.length - 1];
    }
    const result = this.operand(term, tail);

    const [first, second] = values.map(nodeOf);
    const [firstSlot, secondSlot] = slots;
    if (slots.length <= 2 && firstSlot >= 0 && (second === undefined || secondSlot >= 0)) {
      return (frame) => {
        const a = first(frame);
        if (a === undefined) return undefined;
        frame[firstSlot] = a;
        if (second !== undefined) {
          const b = second(frame);
          if (b === undefined) return undefined;
          frame[secondSlot] = b;
        }
        return read(result, frame);
      };
    }
    return (frame) => {
      for (let index = 0; index < slots.length; index++) {
        const value = read(values[index], frame);
        if (value === undefined) return undefined;
        const slot = slots[index];
        if (slot >= 0) frame[slot] = value;
      }
      return read(result, frame);
    };
  }

  private switch(term: TermOf<'switch'>, tail: boolean): Node {
    const subject = this.operand(term.subject);
    const fallback = this.operand(term.fallback, tail);
    const cases = new Map<Value, Operand>();
    for (const { keys, body } of term.cases) {
      const operand = this.operand(body, tail);
      for (const key of keys) cases.set(key, operand);
    }
    const keys = [...cases.keys()];
    if (!keys.every((key) => Number.isInteger(key) && (key as number) >= 0 && (key as number) <= MAX_TABLE_KEY)) {
      return (frame) => read(cases.get(read(subject, frame)) ?? fallback, frame);
    }
    const table = Array.from({ length: Math.max(...(keys as number[])) + 1 }, (_, key) => cases.get(key) ?? fallback);
    return (frame) => {
      const key = read(subject, frame) as number;
      return read((key >= 0 && key < table.length && table[key]) || fallback, frame);
    };
  }

  private try(term: TermOf<'try'>, tail: boolean): Node {
    const { machine } = this.routine.evaluator;
    const { slot } = term;
    const body = this.node(term.body, false);
    const handler = this.node(term.handler, tail);
    const success = term.success && this.node(term.success, tail);
    return (frame) => {
      let result: Outcome;
      try {
        result = body(frame);
      } catch (thrown) {
        raiseThrown(machine, thrown);
      }
      if (result === undefined) {
        if (!machine.isRaising) return undefined;
        frame[slot] = machine.takeException();
        return handler(frame);
      }
      if (!success) return result;
      frame[slot] = result;
      return success(frame);
    };
  }
}
