/** Small constructors of core terms. Each simplifies what it can see at once. */

import { type Change, mapTails, type Term } from '../eval/core-tree.ts';
import type { CodePlace } from '../runtime/backtrace.ts';
import { makeBlock } from '../runtime/blocks.ts';
import type { PrimitiveName } from '../runtime/primitives/index.ts';
import { FloatBox, UNIT, type Value } from '../runtime/values.ts';

export function constant(value: Value): Term {
  return { kind: 'constant', value };
}

export const UNIT_TERM = constant(UNIT);
export const FALSE = constant(0);
export const TRUE = constant(1);

export function local(slot: number): Term {
  return { kind: 'local', slot };
}

export function primitive(name: PrimitiveName, ...args: Term[]): Term {
  return { kind: 'primitive', name, args };
}

/** A primitive that may raise. */
export function primitiveAt(place: CodePlace | undefined, name: PrimitiveName, ...args: Term[]): Term {
  return { kind: 'primitive', name, args, place };
}

export function call(callee: Term, args: readonly Term[], place?: CodePlace): Term {
  return args.length === 0 ? callee : { kind: 'call', callee, args, place };
}

export function libraryValue(unit: string, name: string): Term {
  return primitive('component', primitive('unit', constant(unit)), constant(name));
}

/** `lazy` may be used many times. */
export function force(lazy: Term, place: CodePlace): Term {
  const forcing = call(libraryValue('CamlinternalLazy', 'force'), [lazy], place);
  return ifThenElse(primitive('camlet_lazy_is_val', lazy), primitive('camlet_lazy_content', lazy), forcing);
}

export function letIn(slot: number, value: Term, body: Term, changedBy?: Change): Term {
  return { kind: 'let', slot, value, body, changedBy };
}

export function sequence(steps: readonly Term[]): Term {
  return steps.length === 1 ? steps[0] : { kind: 'sequence', steps };
}

export function ifThenElse(condition: Term, ifTrue: Term, ifFalse: Term): Term {
  if (condition.kind === 'constant') return condition.value === 0 ? ifFalse : ifTrue;
  const isNegation = condition.kind === 'if' && condition.ifTrue === FALSE && condition.ifFalse === TRUE;
  if (!isNegation) return { kind: 'if', condition, ifTrue, ifFalse };
  return (condition.isVariant ? ifBlock : ifThenElse)(condition.condition, ifFalse, ifTrue);
}

/** For a variant with one constant constructor. */
export function ifBlock(variant: Term, onBlock: Term, onConstant: Term): Term {
  if (variant.kind === 'constant') return ifThenElse(variant, onBlock, onConstant);
  return { kind: 'if', condition: variant, ifTrue: onBlock, ifFalse: onConstant, isVariant: true };
}

export function field(index: number, block: Term, mutable = false): Term {
  return { kind: 'field', index, block, mutable: mutable || undefined };
}

/** The values of the terms, if all are constants. */
export function constantValues(terms: readonly Term[]): Value[] | undefined {
  const values = terms.flatMap((term) => (term.kind === 'constant' ? [term.value] : []));
  return values.length === terms.length ? values : undefined;
}

/** An immutable block of constants is built once, and shared. */
export function block(tag: number, args: readonly Term[], mutable = false): Term {
  const values = mutable ? undefined : constantValues(args);
  return values ? constant(makeBlock(tag, values)) : { kind: 'block', tag, args, mutable: mutable || undefined };
}

export function box(raw: Term): Term {
  return raw.kind === 'constant' ? constant(new FloatBox(raw.value as number)) : primitive('box', raw);
}

/** The same term with each of its results rewritten. Those that leave by a jump or an exception are not results. */
export function mapResults(term: Term, map: (result: Term) => Term): Term {
  if (term.kind === 'exit' || term.kind === 'continue' || term.kind === 'raise') return term;
  return mapTails(term, (part) => mapResults(part, map)) ?? map(term);
}

export function isBoxing(term: Term): boolean {
  return term.kind === 'constant' ? term.value instanceof FloatBox : term.kind === 'primitive' && term.name === 'box';
}

export function unbox(term: Term): Term {
  return mapResults(term, (result) => {
    if (result.kind === 'loop') return { ...result, body: unbox(result.body) };
    if (result.kind === 'constant' && result.value instanceof FloatBox) return constant(result.value.value);
    return result.kind === 'primitive' && result.name === 'box' ? result.args[0] : primitive('unbox', result);
  });
}

/** The variable whose field 0 the term reads or writes, as `!` and `:=` do. */
export function refSlot(term: Term): number | undefined {
  return (term.kind === 'field' || term.kind === 'setField') && term.index === 0 && term.block.kind === 'local'
    ? term.block.slot
    : undefined;
}

export function isSameName(a: Term, b: Term): boolean {
  return (
    (a.kind === 'local' && b.kind === 'local' && a.slot === b.slot) ||
    (a.kind === 'global' && b.kind === 'global' && a.index === b.index)
  );
}
