/**
 * Finds the float variables that must keep their box. A raw variable is boxed afresh wherever it escapes, that is,
 * wherever it is used other than in arithmetic. That goes unseen only if it is the first box that the number gets:
 *
 *     let x = a +. b in if c then f x else x    (* raw: one escape on each path *)
 *     let x = a +. b in List.memq x [x]         (* boxed *)
 */
import { childrenOf, type Term, type TermOf } from '../eval/core-tree.ts';
import { isBoxing, mapResults, refSlot } from './terms.ts';

interface Variable {
  /** The loops and functions around the place that gives it its value. */
  readonly depth: number;
  readonly isRef: boolean;
  /** Whether arithmetic gives it a value; if it changes, a later one than its first. */
  isComputed: boolean;
  lastEscape?: number;
  /** Two of its boxes might be compared. */
  isShared: boolean;
}

export function boxesSomewhere(term: Term, isBoxed: (result: Term) => boolean = isBoxing): boolean {
  let found = false;
  mapResults(term, (result) => {
    found ||= isBoxed(result) || (result.kind === 'loop' && boxesSomewhere(result.body, isBoxed));
    return result;
  });
  return found;
}

export class FloatIdentity {
  private readonly variables = new Map<number, Variable>();
  /** For each conditional around the term being visited, when its first arm began, and when this one did. */
  private readonly branchings: { readonly start: number; arm: number }[] = [];
  private time = 0;

  constructor(
    root: Term,
    private readonly floatRefs: ReadonlySet<number>,
  ) {
    this.visit(root, 0);
  }

  /** Whether nothing sees the boxes of the variable, or of a `ref`'s contents. */
  staysInArithmetic(slot: number): boolean {
    return this.variables.get(slot)?.lastEscape === undefined;
  }

  escapesAtMostOnce(slot: number): boolean {
    return !this.variables.get(slot)?.isShared;
  }

  /** For a variable that changes. One that is only ever handed boxes, as in a compare-and-set loop, keeps them. */
  isAccumulator(slot: number): boolean {
    return this.staysInArithmetic(slot) || (this.escapesAtMostOnce(slot) && !!this.variables.get(slot)?.isComputed);
  }

  /** The variable that the term reads. */
  private readBy(term: Term): Variable | undefined {
    if (term.kind === 'local') return this.variables.get(term.slot);
    const variable = term.kind === 'field' ? this.variables.get(refSlot(term) ?? -1) : undefined;
    return variable?.isRef ? variable : undefined;
  }

  private computes(value: Term): boolean {
    return boxesSomewhere(value, (result) => isBoxing(result) || !!this.readBy(result)?.isComputed);
  }

  private store(slot: number | undefined, value: Term): void {
    const variable = this.variables.get(slot ?? -1);
    if (variable) variable.isComputed ||= this.computes(value);
  }

  private escape(variable: Variable, depth: number): void {
    const last = variable.lastEscape;
    const isFirstOnPath = last === undefined || this.branchings.some(({ start, arm }) => start <= last && last < arm);
    // A `ref` is read again and again, with other contents. Only `==` on it counts.
    if (!variable.isRef && (!isFirstOnPath || depth > variable.depth)) variable.isShared = true;
    variable.lastEscape = this.time++;
  }

  private visitArms(subject: Term, arms: readonly Term[], depth: number): void {
    this.visit(subject, depth);
    const branching = { start: this.time, arm: this.time };
    this.branchings.push(branching);
    for (const arm of arms) {
      branching.arm = this.time;
      this.visit(arm, depth);
    }
    this.branchings.pop();
  }

  private bind({ slot, value, changedBy }: TermOf<'let'>, depth: number): void {
    this.visit(value, depth);
    const isRef = this.floatRefs.has(slot);
    // A guard that has been copied binds its variables twice.
    const { isShared = false, lastEscape } = this.variables.get(slot) ?? {};
    const isComputed = !isRef && !changedBy && this.computes(value);
    this.variables.set(slot, {
      depth: depth + Number(changedBy === 'continue'),
      isRef,
      isComputed,
      isShared,
      lastEscape,
    });
  }

  private visit(first: Term, depth: number): void {
    let term = first;
    for (; term.kind === 'let'; term = term.body) this.bind(term, depth);
    const read = this.readBy(term);
    if (read) {
      if (term.kind === 'field' || !read.isRef) this.escape(read, depth);
    } else if (term.kind === 'if') this.visitArms(term.condition, [term.ifTrue, term.ifFalse], depth);
    else if (term.kind === 'switch') this.visitArms(term.subject, childrenOf(term).slice(1), depth);
    else if (!(term.kind === 'primitive' && term.name === 'unbox' && this.readBy(term.args[0]))) {
      this.noteUses(term);
      const repeats = term.kind === 'loop' || term.kind === 'for' || term.kind === 'closure';
      for (const child of childrenOf(term)) this.visit(child, depth + Number(repeats));
    }
  }

  private noteUses(term: Term): void {
    if (term.kind === 'setField') this.store(refSlot(term), term.value);
    else if (term.kind === 'continue') for (const [at, slot] of term.slots.entries()) this.store(slot, term.values[at]);
    else if (term.kind === 'primitive' && (term.name === '%eq' || term.name === '%noteq')) {
      for (const variable of term.args.map((operand) => this.readBy(operand))) if (variable) variable.isShared = true;
    }
  }
}
