/** Searches of the syntax tree that need not know each form. */
import type { Location } from '../../diagnostics/location.ts';
import type { Name, Pattern } from '../../syntax/tree.ts';

export interface SyntaxNode {
  readonly kind?: string;
  readonly location?: Location;
}

/** Every object in a tree, parents first, in the order of their fields. */
export function nodesOf(root: object): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (const [key, part] of Object.entries(node).reverse()) {
      if (typeof part === 'object' && part !== null && !/location$|^place$/i.test(key)) pending.push(part);
    }
  }
  return nodes;
}

/** The names that a pattern binds, each once. */
export function variablesOf(pattern: Pattern): Name[] {
  const names = (nodesOf(pattern) as Pattern[]).flatMap((node) => {
    const isBinder = node.kind === 'variable' || (node.kind === 'alias' && 'pattern' in node);
    // A type variable has the same `kind`, and a plain string for its name.
    return isBinder && typeof node.name === 'object' ? [node.name] : [];
  });
  return [...new Map(names.map((name) => [name.text, name])).values()];
}

/** A cursor at either end counts as inside. */
export function covers({ start, end }: Location, offset: number): boolean {
  return start <= offset && offset <= end;
}
