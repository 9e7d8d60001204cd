/**
 * Names each operand that may leave something pending. Only a `let`, a sequence, a condition, a loop or a `try` then
 * waits for such a term, so nothing else has to pass on an exception, or be saved half done.
 */

import { childrenOf, mapChildren, type Term, type TermOf } from '../eval/core-tree.ts';
import type { Scope } from './scope.ts';
import { constant, letIn, local, primitive, sequence } from './terms.ts';

/** A longer array is filled in steps, since a `let` for each element would nest. */
const MAX_NAMED_ELEMENTS = 16;

const LOOKUPS = ['unit', 'component', 'submodule', 'predefined_slot'];

/** How many of an operand's own `let`s move out. One chain is quicker to walk than several inside each other. */
const MAX_HOISTED = 4;

/** Once their operands are named, these leave nothing pending. */
const PLAIN: readonly Term['kind'][] = ['primitive', 'block', 'field', 'array'];

/** The `let`s that start a term, and what they lead to. */
function split(term: Term): [lets: TermOf<'let'>[], result: Term] {
  const lets: TermOf<'let'>[] = [];
  let result = term;
  for (; result.kind === 'let' && !result.changedBy; result = result.body)
    if (lets.push(result) > MAX_HOISTED) return [[], term];
  return [lets, result];
}

export function nameOperands(scope: Scope, root: Term): Term {
  /** How many terms that may leave something pending have been passed. */
  let count = 0;
  const assigned = new Set<number>();
  const caught = new Set<number>();

  /** Whether evaluating it later, or twice, makes no difference. */
  const isStable = (term: Term): boolean => {
    if (term.kind === 'local') return !assigned.has(term.slot);
    if (term.kind === 'field') return !term.mutable && isStable(term.block);
    if (term.kind === 'primitive') return LOOKUPS.includes(term.name) && term.args.every(isStable);
    return term.kind === 'constant' || term.kind === 'global';
  };

  const named = (value: Term, body: (name: Term) => Term): Term => {
    if (isStable(value)) return body(value);
    const slot = scope.freshSlot();
    return letIn(slot, value, body(local(slot)));
  };

  const filled = ({ flat }: TermOf<'array'>, elements: readonly Term[], pending: readonly boolean[]): Term => {
    const size = constant(elements.length);
    const empty = flat
      ? primitive('caml_floatarray_create', size)
      : primitive('camlet_uniform_array_make', size, constant(0));
    return named(empty, (array) => {
      const store = (value: Term, index: number): Term =>
        primitive(flat ? 'flat_set' : 'boxed_set', array, constant(index), value);
      const stores = elements.map((element, index) =>
        pending[index] ? named(element, (value) => store(value, index)) : store(element, index),
      );
      return sequence([...stores.reverse(), array]);
    });
  };

  /** The operands to the right of a named one are evaluated before it, so they need names too. */
  const withOperands = (term: Term): Term => {
    const pending: boolean[] = [];
    const rewritten = mapChildren(term, (child) => {
      const before = count;
      const operand = rewrite(child);
      pending.push(count > before);
      return operand;
    });
    const leftmost = pending.indexOf(true);
    if (leftmost < 0) return rewritten;
    const operands = childrenOf(rewritten);
    if (term.kind === 'array' && operands.length > MAX_NAMED_ELEMENTS) return filled(term, operands, pending);
    const parts = operands.map((operand, at) => {
      const [lets, result] = at < leftmost ? [[], operand] : split(operand);
      const canStay = at < leftmost || isStable(result) || (at === leftmost && PLAIN.includes(result.kind));
      return { lets, result, slot: canStay ? undefined : scope.freshSlot() };
    });
    const remaining = parts.values();
    const inner = mapChildren(rewritten, () => {
      const { result, slot } = remaining.next().value as (typeof parts)[number];
      return slot === undefined ? result : local(slot);
    });
    return parts.reduce(
      (body: Term, { lets, result, slot }) =>
        lets.reduceRight(
          (rest: Term, each) => ({ ...each, body: rest }),
          slot === undefined ? body : letIn(slot, result, body),
        ),
      inner,
    );
  };

  const rewrite = (term: Term): Term => {
    switch (term.kind) {
      case 'closure': {
        const before = count;
        const closure = mapChildren(term, rewrite);
        count = before;
        return closure;
      }
      case 'let':
        if (term.changedBy === 'assign') assigned.add(term.slot);
        return mapChildren(term, rewrite);
      case 'sequence':
      case 'if':
      case 'catch':
        return mapChildren(term, rewrite);
      case 'try':
        caught.add(term.slot);
        count++;
        return mapChildren(term, rewrite);
      case 'loop':
        count++;
        return mapChildren(term, rewrite);
      case 'for': {
        const loop = mapChildren(term, rewrite) as TermOf<'for'>;
        count++;
        return named(loop.from, (from) => named(loop.to, (to) => ({ ...loop, from, to })));
      }
      case 'switch': {
        const before = count;
        const subject = rewrite(term.subject);
        const isPending = count > before;
        const rest = mapChildren({ ...term, subject: constant(0) }, rewrite) as TermOf<'switch'>;
        return isPending ? named(subject, (name) => ({ ...rest, subject: name })) : { ...rest, subject };
      }
      case 'raise':
      case 'call': {
        const isAgain = term.kind === 'raise' && term.exception.kind === 'local' && caught.has(term.exception.slot);
        const whole = withOperands(isAgain ? { ...term, again: true } : term);
        count++;
        return whole;
      }
      default:
        return withOperands(term);
    }
  };
  return rewrite(root);
}
