import type { Ident } from './paths.ts';
import { type PossibleField, type RowField, type Shape, Type, VARIABLE } from './types.ts';

const NODES_PER_NOTE = 2 ** 16;

/** Makes and changes the type nodes of one toplevel, and remembers each change so that it can be undone. */
export class TypeStore {
  /** The level of new nodes: the depth of `let`, counting each type definition as one more. */
  level = 1;
  private trail: (() => void)[] = [];
  private nextId = 1;
  /** Nodes from this id on are younger than every snapshot, so their changes need no record. */
  private firstUnrecordedId = 1;
  private lastStamp = 0;

  /** A short program can have huge types, so `noteGrowth` is called as they grow, for a host that watches memory. */
  constructor(private readonly noteGrowth: () => void) {}

  make(shape: Shape, level = this.level): Type {
    if (this.nextId % NODES_PER_NOTE === 0) this.noteGrowth();
    return new Type(shape, level, this.nextId++);
  }

  variable(level = this.level): Type {
    return this.make(VARIABLE, level);
  }

  ident(name: string, scope = 0): Ident {
    return { kind: 'ident', name, stamp: ++this.lastStamp, scope };
  }

  /** Every ident made from now on has a greater stamp. */
  get stamp(): number {
    return this.lastStamp;
  }

  /** Raises the level until the enclosing `deeper` ends, for a type or module that older variables must not see. */
  newScope(): number {
    return ++this.level;
  }

  deeper<Result>(work: () => Result): Result {
    return this.atLevel(this.level + 1, work);
  }

  atLevel<Result>(level: number, work: () => Result): Result {
    const outer = this.level;
    this.level = level;
    try {
      return work();
    } finally {
      this.level = outer;
    }
  }

  private record(node: Type): void {
    if (node.id >= this.firstUnrecordedId) return;
    const { shape, level, scope, literal } = node;
    this.trail.push(() => Object.assign(node, { shape, level, scope, literal }));
  }

  setShape(node: Type, shape: Shape): void {
    this.record(node);
    node.shape = shape;
  }

  setLevel(node: Type, level: number): void {
    this.record(node);
    node.level = level;
  }

  setScope(node: Type, scope: number): void {
    this.record(node);
    node.scope = scope;
  }

  /** Makes two resolved nodes one. A variable's name survives. A literal's trace ends where other code asks for its kind. */
  link(node: Type, target: Type): void {
    if (node === target) return;
    const { shape } = node;
    if (shape.kind === 'variable' && shape.name && target.shape.kind === 'variable') {
      if (!target.shape.name || node.level < target.level) this.setShape(target, shape);
    }
    if (target.literal && !node.literal && shape.kind !== 'variable') {
      this.record(target);
      target.literal = undefined;
    }
    target.weight += node.weight;
    this.setShape(node, { kind: 'link', target });
  }

  /** `node` links to `target`. Moves the content into `node`, and makes `target` the link. */
  reverseLink(node: Type, target: Type): void {
    this.record(node);
    node.shape = target.shape;
    node.level = target.level;
    node.scope = target.scope;
    node.literal = target.literal;
    node.weight = target.weight;
    this.setShape(target, { kind: 'link', target: node });
  }

  decide(field: PossibleField, outcome: RowField): void {
    const { decision } = field;
    this.trail.push(() => {
      decision.field = undefined;
    });
    decision.field = outcome;
  }

  confirm(guess: { confirmed: boolean }): void {
    this.trail.push(() => {
      guess.confirmed = false;
    });
    guess.confirmed = true;
  }

  snapshot(): number {
    this.firstUnrecordedId = this.nextId;
    return this.trail.length;
  }

  undoTo(snapshot: number): void {
    while (this.trail.length > snapshot) this.trail.pop()?.();
  }

  /** Runs `work` and then undoes all that it changed. */
  tentatively<Result>(work: () => Result): Result {
    const snapshot = this.snapshot();
    try {
      return work();
    } finally {
      this.undoTo(snapshot);
    }
  }

  /** Runs `work`, and undoes all that it changed if it throws. */
  transaction<Result>(work: () => Result): Result {
    const { level } = this;
    const snapshot = this.snapshot();
    this.openTransactions++;
    try {
      return work();
    } catch (error) {
      this.undoTo(snapshot);
      this.level = level;
      throw error;
    } finally {
      if (--this.openTransactions === 0) this.trail = [];
    }
  }

  /** From now on a snapshot stays good after its transaction has ended, so that an editor can go back to it. */
  keepHistory(): void {
    this.openTransactions++;
  }

  private openTransactions = 0;
}
