/**
 * The core tree: what is left of a program once types, patterns, labels and modules are gone.
 *
 * Operands are evaluated from right to left, and a callee after its arguments. A closure copies the variables that it
 * captures. While lowering works on a tree, `slot` is a number unique to one variable; in a finished tree it is an
 * index into the function's frame, which holds the closure itself, the room on the stack, and then the parameters.
 *
 * In a finished tree, no operand holds a call, a raise, a `try` or a loop: a `let` names its result first. Only the
 * condition of an `if` may.
 */

import type { CodePlace } from '../runtime/backtrace.ts';
import type { PrimitiveName } from '../runtime/primitives/index.ts';
import type { Value } from '../runtime/values.ts';

export const SELF_SLOT = 0;
export const ROOM_SLOT = 1;
export const FIRST_PARAMETER_SLOT = 2;

export type Term =
  /** In a float operand, a number here is a raw float. */
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'local'; readonly slot: number }
  | { readonly kind: 'captured'; readonly index: number }
  /** A global is set once, before any use. */
  | { readonly kind: 'global'; readonly index: number }
  | { readonly kind: 'setGlobal'; readonly index: number; readonly value: Term }
  | {
      readonly kind: 'let';
      readonly slot: number;
      readonly value: Term;
      readonly body: Term;
      readonly changedBy?: Change;
    }
  | { readonly kind: 'assign'; readonly slot: number; readonly value: Term }
  | { readonly kind: 'sequence'; readonly steps: readonly Term[] }
  /** Any value but 0 is true. The condition is an int, or else it `isVariant`: 0 or a block, as a list is. */
  | {
      readonly kind: 'if';
      readonly condition: Term;
      readonly ifTrue: Term;
      readonly ifFalse: Term;
      readonly isVariant?: boolean;
    }
  | { readonly kind: 'switch'; readonly subject: Term; readonly cases: readonly SwitchCase[]; readonly fallback: Term }
  /** An `exit` stands in tail position of its `catch`'s body, and goes on with the handler. */
  | { readonly kind: 'catch'; readonly label: number; readonly body: Term; readonly handler: Term }
  | { readonly kind: 'exit'; readonly label: number }
  /** A `continue` stands in tail position of the innermost `loop`. It sets its variables together, and starts again. */
  | { readonly kind: 'loop'; readonly body: Term }
  | { readonly kind: 'continue'; readonly slots: readonly number[]; readonly values: readonly Term[] }
  /** The bounds are evaluated from left to right. In a finished tree, `to` can be evaluated again. */
  | {
      readonly kind: 'for';
      readonly slot: number;
      readonly from: Term;
      readonly to: Term;
      readonly step: 1 | -1;
      readonly body: Term;
    }
  /** `slot` holds the exception for the handler, or the body's value for `success`, which the handler does not cover. */
  | {
      readonly kind: 'try';
      readonly body: Term;
      readonly slot: number;
      readonly handler: Term;
      readonly success?: Term;
    }
  /** `again` when a handler passes on what it caught. */
  | { readonly kind: 'raise'; readonly exception: Term; readonly place?: CodePlace; readonly again?: boolean }
  /** It has a place if it may raise. */
  | {
      readonly kind: 'primitive';
      readonly name: PrimitiveName;
      readonly args: readonly Term[];
      readonly place?: CodePlace;
    }
  /** `mutable` when some field can be assigned. */
  | { readonly kind: 'block'; readonly tag: number; readonly args: readonly Term[]; readonly mutable?: boolean }
  | { readonly kind: 'field'; readonly index: number; readonly block: Term; readonly mutable?: boolean }
  | { readonly kind: 'setField'; readonly index: number; readonly block: Term; readonly value: Term }
  /** A flat array's elements are raw floats. One that `isRecord` never shows its buffer, so it may share that. */
  | { readonly kind: 'array'; readonly flat: boolean; readonly args: readonly Term[]; readonly isRecord?: boolean }
  | { readonly kind: 'closure'; readonly lambda: Lambda; readonly captures: readonly Term[] }
  | { readonly kind: 'call'; readonly callee: Term; readonly args: readonly Term[]; readonly place?: CodePlace };

export type TermOf<Kind extends Term['kind']> = Extract<Term, { kind: Kind }>;

/** What may give a variable another value. */
export type Change = 'assign' | 'continue';

export interface SwitchCase {
  /** Compared with `===`. */
  readonly keys: readonly (number | bigint | string)[];
  readonly body: Term;
}

export interface Lambda {
  readonly parameters: readonly number[];
  readonly body: Term;
  /** Set once slots are assigned. */
  readonly frameSize: number;
  /** Until slots are assigned: the variable or global that names the function in its own body. */
  readonly self?: Term;
  /** It is defined at the top of a functor, so each application is worth code of its own. */
  readonly perInstance?: boolean;
  /** For `#trace`: the same function, whose tail calls to itself are still calls. */
  readonly withoutLoops?: () => Lambda;
}

/** The same term over other children. A closure's body counts as a child. */
export function mapChildren(term: Term, map: (child: Term) => Term): Term {
  switch (term.kind) {
    case 'constant':
    case 'local':
    case 'captured':
    case 'global':
    case 'exit':
      return term;
    case 'setGlobal':
    case 'assign':
      return { ...term, value: map(term.value) };
    case 'let':
      return { ...term, value: map(term.value), body: map(term.body) };
    case 'sequence':
      return { ...term, steps: term.steps.map(map) };
    case 'if':
      return { ...term, condition: map(term.condition), ifTrue: map(term.ifTrue), ifFalse: map(term.ifFalse) };
    case 'switch': {
      const subject = map(term.subject);
      return {
        ...term,
        subject,
        cases: term.cases.map(({ keys, body }) => ({ keys, body: map(body) })),
        fallback: map(term.fallback),
      };
    }
    case 'catch':
      return { ...term, body: map(term.body), handler: map(term.handler) };
    case 'loop':
      return { ...term, body: map(term.body) };
    case 'continue':
      return { ...term, values: term.values.map(map) };
    case 'for':
      return { ...term, from: map(term.from), to: map(term.to), body: map(term.body) };
    case 'try':
      return { ...term, body: map(term.body), handler: map(term.handler), success: term.success && map(term.success) };
    case 'raise':
      return { ...term, exception: map(term.exception) };
    case 'primitive':
    case 'block':
    case 'array':
      return { ...term, args: term.args.map(map) };
    case 'field':
      return { ...term, block: map(term.block) };
    case 'setField':
      return { ...term, block: map(term.block), value: map(term.value) };
    case 'closure':
      return { ...term, lambda: { ...term.lambda, body: map(term.lambda.body) }, captures: term.captures.map(map) };
    case 'call':
      return { ...term, callee: map(term.callee), args: term.args.map(map) };
  }
}

/** The same term over other children in tail position. Gives nothing for a loop, or a term with no such children. */
export function mapTails(term: Term, map: (child: Term) => Term): Term | undefined {
  switch (term.kind) {
    case 'let':
      return { ...term, body: map(term.body) };
    case 'sequence':
      return { ...term, steps: term.steps.with(-1, map(term.steps[term.steps.length - 1])) };
    case 'if':
      return { ...term, ifTrue: map(term.ifTrue), ifFalse: map(term.ifFalse) };
    case 'switch': {
      const cases = term.cases.map(({ keys, body }) => ({ keys, body: map(body) }));
      return { ...term, cases, fallback: map(term.fallback) };
    }
    case 'catch':
      return { ...term, body: map(term.body), handler: map(term.handler) };
    case 'try':
      return { ...term, handler: map(term.handler), success: map(term.success ?? { kind: 'local', slot: term.slot }) };
    default:
      return undefined;
  }
}

export function childrenOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'constant':
    case 'local':
    case 'captured':
    case 'global':
    case 'exit':
      return [];
    case 'setGlobal':
    case 'assign':
      return [term.value];
    case 'let':
      return [term.value, term.body];
    case 'sequence':
      return term.steps;
    case 'if':
      return [term.condition, term.ifTrue, term.ifFalse];
    case 'switch':
      return [term.subject, ...term.cases.map(({ body }) => body), term.fallback];
    case 'catch':
      return [term.body, term.handler];
    case 'loop':
      return [term.body];
    case 'continue':
      return term.values;
    case 'for':
      return [term.from, term.to, term.body];
    case 'try':
      return term.success ? [term.body, term.handler, term.success] : [term.body, term.handler];
    case 'raise':
      return [term.exception];
    case 'primitive':
    case 'block':
    case 'array':
      return term.args;
    case 'field':
      return [term.block];
    case 'setField':
      return [term.block, term.value];
    case 'closure':
      return [term.lambda.body, ...term.captures];
    case 'call':
      return [term.callee, ...term.args];
  }
}

/** Counts a function's own terms, but not much past `limit`. */
export function sizeOf(root: Term, limit: number): number {
  let size = 0;
  const count = (term: Term): void => {
    if (++size <= limit && term.kind !== 'closure') childrenOf(term).forEach(count);
  };
  count(root);
  return size;
}

/** The slots that a finished term uses and does not bind, as bits. Reading a captured value uses `SELF_SLOT`. */
export function freeSlots(term: Term): bigint {
  const children = term.kind === 'closure' ? term.captures : childrenOf(term);
  let slots = ownSlots(term);
  children.forEach((child, index) => {
    const free = freeSlots(child);
    const binds = (term.kind === 'for' && index === 2) || ((term.kind === 'let' || term.kind === 'try') && index > 0);
    slots |= binds ? free & ~slotBit(term.slot) : free;
  });
  return slots;
}

function ownSlots(term: Term): bigint {
  if (term.kind === 'continue') return term.slots.reduce((slots, slot) => slots | slotBit(slot), 0n);
  if (term.kind === 'captured') return slotBit(SELF_SLOT);
  return term.kind === 'local' || term.kind === 'assign' ? slotBit(term.slot) : 0n;
}

export function slotBit(slot: number): bigint {
  return 1n << BigInt(slot);
}

export function slotsIn(bits: bigint): number[] {
  return [...bits.toString(2)].reverse().flatMap((bit, slot) => (bit === '1' ? [slot] : []));
}
