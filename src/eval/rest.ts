/** The rest of a function after one of its sites, as a function. It is walked and grows hot like any other. */

import { FIRST_PARAMETER_SLOT, type Lambda, mapTails, SELF_SLOT, type Term, type TermOf } from './core-tree.ts';

/** The terms that wait for a result, from the inside out. */
export interface Context {
  readonly term: Term;
  /** Which one is running, in a sequence. */
  readonly step: number;
  readonly outer: Context | undefined;
}

const UNIT_TERM: Term = { kind: 'constant', value: 0 };

const local = (slot: number): Term => ({ kind: 'local', slot });

/**
 * It is given a saved frame's first value in place of a closure, then its second, and then a result or an exception,
 * which `fill` puts to use. Variables keep their slots, so that the terms need no copying and their sites stay the same.
 */
export function restOfFunction(
  frameSize: number,
  saved: readonly number[],
  context: Context | undefined,
  fill: (given: Term) => Term,
): Lambda {
  const parameters = [FIRST_PARAMETER_SLOT, FIRST_PARAMETER_SLOT + 1];
  const builder = new Builder(Math.max(frameSize, FIRST_PARAMETER_SLOT + parameters.length));
  const [first, second, given] = [builder.freshSlot(), builder.freshSlot(), builder.freshSlot()];
  let body = fill(local(given));
  for (let around = context; around; around = around.outer) body = builder.plug(around, body);
  saved.forEach((slot, index) => {
    const isInBlock = index > 0 && saved.length > 2;
    const value = local(index === 0 ? first : second);
    const restored: Term = isInBlock ? { kind: 'field', index: index - 1, block: value } : value;
    body = { kind: 'let', slot, value: restored, body, changedBy: 'assign' };
  });
  [SELF_SLOT, ...parameters].forEach((slot, index) => {
    body = { kind: 'let', slot: first + index, value: local(slot), body };
  });
  return { parameters, body, frameSize: builder.frameSize };
}

class Builder {
  /** Lowering's labels are never negative. */
  private label = 0;

  constructor(public frameSize: number) {}

  freshSlot(): number {
    return this.frameSize++;
  }

  /** What is left of a term, once `inner` stands for what is left of the part that was running. */
  plug({ term, step }: Context, inner: Term): Term {
    switch (term.kind) {
      case 'let':
        return { ...term, value: inner };
      case 'sequence':
        return { ...term, steps: [inner, ...term.steps.slice(step + 1)] };
      case 'if':
        return { ...term, condition: inner };
      case 'for': {
        const from: Term = {
          kind: 'primitive',
          name: '%addint',
          args: [local(term.slot), { kind: 'constant', value: term.step }],
        };
        const isLast: Term = { kind: 'primitive', name: 'scalar_equal', args: [local(term.slot), term.to] };
        const later: Term = { kind: 'if', condition: isLast, ifTrue: UNIT_TERM, ifFalse: { ...term, from } };
        return { kind: 'sequence', steps: [inner, later] };
      }
      case 'loop': {
        const label = --this.label;
        return { kind: 'catch', label, body: this.lastTurn(inner, label), handler: term };
      }
      default:
        return { ...(term as TermOf<'catch' | 'try'>), body: inner };
    }
  }

  /** The turn in progress runs outside its loop, so each `continue` becomes assignments and an exit to the loop. */
  private lastTurn(term: Term, label: number): Term {
    if (term.kind !== 'continue') return mapTails(term, (part) => this.lastTurn(part, label)) ?? term;
    const held = term.slots.map(() => this.freshSlot());
    const steps = term.slots.map((slot, at): Term => ({ kind: 'assign', slot, value: local(held[at]) }));
    const jump: Term = { kind: 'sequence', steps: [...steps, { kind: 'exit', label }] };
    return held.reduce((body: Term, slot, at) => ({ kind: 'let', slot, value: term.values[at], body }), jump);
  }
}
