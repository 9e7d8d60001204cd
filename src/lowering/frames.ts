/** Gives each variable its slot in a frame, like a stack, and makes each closure list the variables that it captures. */

import { InternalFault } from '../diagnostics/diagnostic.ts';
import {
  FIRST_PARAMETER_SLOT,
  type Lambda,
  mapChildren,
  SELF_SLOT,
  type Term,
  type TermOf,
} from '../eval/core-tree.ts';
import { local } from './terms.ts';

class FrameLayout {
  private readonly slots = new Map<number, number>();
  /** The outer variables that the function uses, each with its index among the captured values. */
  readonly captured = new Map<number, number>();
  private next = FIRST_PARAMETER_SLOT;
  private size = FIRST_PARAMETER_SLOT;

  finish(lambda: Lambda): Lambda {
    if (lambda.self?.kind === 'local') this.slots.set(lambda.self.slot, SELF_SLOT);
    const parameters = lambda.parameters.map((variable) => this.allocate(variable));
    const body = this.term(lambda.body);
    return {
      parameters,
      body,
      frameSize: this.size,
      perInstance: lambda.perInstance,
      withoutLoops: lambda.withoutLoops,
    };
  }

  private allocate(variable: number): number {
    this.slots.set(variable, this.next);
    this.size = Math.max(this.size, this.next + 1);
    return this.next++;
  }

  private within<Result>(variable: number, work: (slot: number) => Result): Result {
    const shadowed = this.slots.get(variable);
    const result = work(this.allocate(variable));
    this.next--;
    if (shadowed === undefined) this.slots.delete(variable);
    else this.slots.set(variable, shadowed);
    return result;
  }

  private slotOf(variable: number): number {
    const slot = this.slots.get(variable);
    if (slot === undefined) throw new InternalFault('an assignment to a variable of another function');
    return slot;
  }

  private read(variable: number): Term {
    const slot = this.slots.get(variable);
    if (slot !== undefined) return local(slot);
    if (!this.captured.has(variable)) this.captured.set(variable, this.captured.size);
    return { kind: 'captured', index: this.captured.get(variable) ?? 0 };
  }

  private readonly term = (term: Term): Term => {
    switch (term.kind) {
      case 'local':
        return this.read(term.slot);
      case 'assign':
        return { ...term, slot: this.slotOf(term.slot), value: this.term(term.value) };
      case 'continue':
        return {
          ...term,
          slots: term.slots.map((variable) => this.slotOf(variable)),
          values: term.values.map(this.term),
        };
      case 'let': {
        const value = this.term(term.value);
        return this.within(term.slot, (slot) => ({ ...term, slot, value, body: this.term(term.body) }));
      }
      case 'for': {
        const bounds = { from: this.term(term.from), to: this.term(term.to) };
        return this.within(term.slot, (slot) => ({ ...term, ...bounds, slot, body: this.term(term.body) }));
      }
      case 'try': {
        const body = this.term(term.body);
        return this.within(term.slot, (slot) => ({
          ...term,
          body,
          slot,
          handler: this.term(term.handler),
          success: term.success && this.term(term.success),
        }));
      }
      case 'closure':
        return this.closure(term);
      default:
        return mapChildren(term, this.term);
    }
  };

  private closure(term: TermOf<'closure'>): Term {
    const inner = new FrameLayout();
    const lambda = inner.finish(term.lambda);
    return { kind: 'closure', lambda, captures: [...inner.captured.keys()].map((variable) => this.read(variable)) };
  }
}

/** The function, without parameters, that evaluates a whole program. */
export function assignSlots(body: Term): Lambda {
  const layout = new FrameLayout();
  const main = layout.finish({ parameters: [], body, frameSize: 0 });
  if (layout.captured.size > 0) throw new InternalFault('a variable with no binding');
  return main;
}
