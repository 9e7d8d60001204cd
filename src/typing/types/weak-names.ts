import { GENERIC, resolve, type Type } from './types.ts';

/** The names that weak variables have been shown under. They last as long as the toplevel. */
export class WeakNames {
  private names = new Map<Type, string>();
  private count = 0;

  of(node: Type): string | undefined {
    return this.names.get(node);
  }

  give(node: Type): void {
    this.names.set(node, `weak${++this.count}`);
  }

  /** Moves each name to what its variable has been unified with. OCaml does so only when it shows definitions. */
  refresh(): void {
    const oldestFirst = [...this.names].sort(([a], [b]) => a.id - b.id);
    const moved = oldestFirst.map(([node, name]) => [resolve(node), name] as const);
    this.names = new Map(moved.filter(([{ shape, level }]) => shape.kind === 'variable' && level !== GENERIC));
  }
}
