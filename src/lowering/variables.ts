/**
 * Keeps values out of the heap. A `ref` that only its own function reads and writes becomes a mutable variable, a float
 * variable holds its number raw, and a variable that merely names another, or one field, is replaced by that.
 */
import { type Change, childrenOf, mapChildren, type Term, type TermOf } from '../eval/core-tree.ts';
import { boxesSomewhere, FloatIdentity } from './float-identity.ts';
import type { Scope } from './scope.ts';
import { box, isBoxing, letIn, local, refSlot, unbox } from './terms.ts';

interface Usage {
  readonly depth: number;
  uses: number;
  /** The uses that read or write field 0, from the function that binds the variable. */
  cellUses: number;
  isCaptured: boolean;
}

function survey(root: Term): { usages: Map<number, Usage>; assigned: Set<number> } {
  const usages = new Map<number, Usage>();
  const assigned = new Set<number>();
  const visit = (term: Term, depth: number): void => {
    if (term.kind === 'let' && !usages.has(term.slot))
      usages.set(term.slot, { depth, uses: 0, cellUses: 0, isCaptured: false });
    if (term.kind === 'assign') assigned.add(term.slot);
    const usage = term.kind === 'local' ? usages.get(term.slot) : undefined;
    if (usage) {
      usage.uses++;
      usage.isCaptured ||= usage.depth !== depth;
    }
    const cell = refSlot(term);
    const cellUsage = cell === undefined ? undefined : usages.get(cell);
    if (cellUsage) cellUsage.cellUses++;
    for (const child of childrenOf(term)) visit(child, depth + Number(term.kind === 'closure'));
  };
  visit(root, 0);
  return { usages, assigned };
}

export function simplifyVariables(scope: Scope, root: Term): Term {
  const { usages, assigned } = survey(root);
  const identity = new FloatIdentity(root, scope.floatRefs);
  const replacements = new Map<number, Term>();
  const cells = new Set<number>();
  const raw = new Set<number>();
  const store = (slot: number, value: Term): Term => (raw.has(slot) ? unbox(rewrite(value)) : rewrite(value));
  const load = (slot: number): Term => (raw.has(slot) ? box(local(slot)) : local(slot));

  /** Whether reading the term later gives what it gives now. A loop's variables change only as it starts again. */
  const isStable = (term: Term): boolean => {
    if (term.kind === 'local') return !cells.has(term.slot) && !assigned.has(term.slot);
    if (term.kind === 'primitive' && term.name === 'box') return isStable(term.args[0]);
    return term.kind === 'constant' || term.kind === 'global';
  };

  const canBeRaw = (slot: number, value: Term, changedBy?: Change): boolean => {
    const isFloat = scope.floats.has(slot);
    if (changedBy) return isFloat && changedBy === 'continue' && identity.isAccumulator(slot);
    if (!isBoxing(value) && !(isFloat && boxesSomewhere(value))) return false;
    if (identity.staysInArithmetic(slot)) return true;
    return (
      identity.escapesAtMostOnce(slot) &&
      !boxesSomewhere(value, (result) => !isBoxing(result) && result.kind !== 'loop')
    );
  };

  const rewriteLet = ({ slot, value: written, body, changedBy }: TermOf<'let'>): Term => {
    const usage = usages.get(slot);
    replacements.delete(slot);
    raw.delete(slot);
    if (
      written.kind === 'block' &&
      written.mutable &&
      written.args.length === 1 &&
      usage?.uses === usage?.cellUses &&
      !usage?.isCaptured
    ) {
      const content = rewrite(written.args[0]);
      cells.add(slot);
      if (scope.floatRefs.has(slot) && identity.isAccumulator(slot)) raw.add(slot);
      return letIn(slot, raw.has(slot) ? unbox(content) : content, rewrite(body), 'assign');
    }
    const value = rewrite(written);
    const isLoneField =
      value.kind === 'field' &&
      !value.mutable &&
      isStable(value.block) &&
      usage &&
      usage.uses <= 1 &&
      !usage.isCaptured;
    const makesSharedBox = value.kind === 'primitive' && !identity.escapesAtMostOnce(slot);
    if (!changedBy && !makesSharedBox && (isStable(value) || isLoneField)) {
      replacements.set(slot, value);
      return rewrite(body);
    }
    if (canBeRaw(slot, value, changedBy)) raw.add(slot);
    return letIn(slot, raw.has(slot) ? unbox(value) : value, rewrite(body), changedBy);
  };

  const rewrite = (term: Term): Term => {
    const cell = refSlot(term);
    if (cell !== undefined && cells.has(cell))
      return term.kind === 'setField' ? { kind: 'assign', slot: cell, value: store(cell, term.value) } : load(cell);
    switch (term.kind) {
      case 'let':
        return rewriteLet(term);
      case 'local':
        return replacements.get(term.slot) ?? load(term.slot);
      case 'continue':
        return { ...term, values: term.values.map((value, at) => store(term.slots[at], value)) };
      case 'primitive':
        return term.name === 'unbox' ? unbox(rewrite(term.args[0])) : mapChildren(term, rewrite);
      default:
        return mapChildren(term, rewrite);
    }
  };
  return rewrite(root);
}
