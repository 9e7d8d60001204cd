import { GENERIC, type Type } from '../types/types.ts';
import type { WeakNames } from '../types/weak-names.ts';
import { typeVariableText } from './names.ts';

/** In a `scheme`, a variable that is not generic is weak. In a `message`, most variables are not generic yet. */
export type NamingMode = 'scheme' | 'message';

/** Names variables and aliases in order of appearance: `'a`, `'b`, and after `'z`, `'a1`. */
export class VariableNames {
  private names = new Map<Type, string>();
  private taken = new Set<string>();
  private counter = 0;

  constructor(
    /** Names that the user gave, which are never made up for another variable. */
    private readonly reserved: ReadonlySet<string>,
    private readonly weakNames: WeakNames,
    private readonly mode: NamingMode,
  ) {}

  isWeak(node: Type): boolean {
    return this.mode === 'scheme' && node.shape.kind === 'variable' && node.level !== GENERIC;
  }

  textOf(node: Type): string {
    const given = node.shape.kind === 'variable' && node.shape.name !== '_' ? node.shape.name : undefined;
    if (this.isWeak(node) && !given && !this.weakNames.of(node)) this.weakNames.give(node);
    const weakName = node.level === GENERIC ? undefined : this.weakNames.of(node);
    if (weakName) return `'_${weakName}`;
    let name = this.names.get(node);
    if (name === undefined) {
      name = given ? this.variantOf(given) : this.nextName();
      this.names.set(node, name);
      this.taken.add(name);
    }
    return typeVariableText(this.isWeak(node) ? `_${name}` : name);
  }

  /** Frees the names of variables whose scope has ended. */
  release(nodes: readonly Type[]): void {
    for (const node of nodes) {
      this.taken.delete(this.names.get(node) ?? '');
      this.names.delete(node);
    }
  }

  /** Runs `work` with every given name free. Made-up names go on from where they were. */
  inNewScope<Result>(work: () => Result): Result {
    const { names, taken } = this;
    [this.names, this.taken] = [new Map(), new Set()];
    const result = work();
    [this.names, this.taken] = [names, taken];
    return result;
  }

  private variantOf(given: string): string {
    let name = given;
    for (let suffix = 0; this.taken.has(name); suffix++) name = given + suffix;
    return name;
  }

  private nextName(): string {
    for (;;) {
      const round = Math.floor(this.counter / 26);
      const name = String.fromCharCode(97 + (this.counter++ % 26)) + (round || '');
      if (!this.reserved.has(name) && !this.taken.has(name)) return name;
    }
  }
}
