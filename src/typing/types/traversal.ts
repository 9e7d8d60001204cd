import { fieldTypes, flattenRow, isExact } from './rows.ts';
import { type Row, type RowField, resolve, type Shape, shapeOf, type Type } from './types.ts';

export function childrenOf(type: Type): readonly Type[] {
  const shape = shapeOf(type);
  switch (shape.kind) {
    case 'variable':
    case 'end':
      return [];
    case 'arrow':
      return [shape.from, shape.to];
    case 'tuple':
      return shape.items;
    case 'named':
    case 'package':
      return shape.args;
    case 'variant': {
      const row = flattenRow(shape.row);
      return [...[...row.fields.values()].flatMap(fieldTypes), row.more, ...(row.name?.args ?? [])];
    }
  }
}

/** The same shape over other children. Variants are left to `mapRow`. */
export function mapShape(shape: Shape, map: (child: Type) => Type): Shape {
  switch (shape.kind) {
    case 'arrow':
      return {
        kind: 'arrow',
        label: shape.label,
        from: map(shape.from),
        to: map(shape.to),
        guess: shape.guess && !shape.guess.confirmed ? { confirmed: false } : undefined,
      };
    case 'tuple':
      return { kind: 'tuple', labels: shape.labels, items: shape.items.map(map) };
    case 'named':
      return shape.args.length === 0 ? shape : { kind: 'named', path: shape.path, args: shape.args.map(map) };
    case 'package':
      return { ...shape, args: shape.args.map(map) };
    default:
      return shape;
  }
}

/** A copy of a flattened row. If it keeps its `more`, its undecided tags stay tied to the original's. */
export function mapRow(row: Row, more: Type, map: (child: Type) => Type): Row {
  const mapField = (field: RowField): RowField => {
    if (field.kind === 'present') return field.argument ? { kind: 'present', argument: map(field.argument) } : field;
    if (field.kind === 'absent') return field;
    return { ...field, args: field.args.map(map), decision: more === row.more ? field.decision : {} };
  };
  return {
    fields: new Map([...row.fields].map(([tag, field]) => [tag, mapField(field)])),
    more,
    closed: row.closed,
    name: row.name && { ...row.name, args: row.name.args.map(map) },
  };
}

/** Visits each node once, parents first. A visitor that returns false skips the node's children. */
export function visitTypes(roots: readonly Type[], visit: (node: Type) => unknown): void {
  const seen = new Set<Type>();
  const walk = (type: Type): void => {
    const node = resolve(type);
    if (seen.has(node)) return;
    seen.add(node);
    if (visit(node) !== false) for (const child of childrenOf(node)) walk(child);
  };
  for (const root of roots) walk(root);
}

/** The variables of some types, in order of appearance, with the row variables of the variants that are not exact. */
export function freeVariables(roots: readonly Type[]): Type[] {
  const variables: Type[] = [];
  const idle = new Set<Type>();
  visitTypes(roots, (node) => {
    if (node.shape.kind === 'variant') {
      const row = flattenRow(node.shape.row);
      if (isExact(row)) idle.add(row.more);
    } else if (node.shape.kind === 'variable' && !idle.has(node)) variables.push(node);
  });
  return variables;
}

export function containsNode(type: Type, wanted: Type): boolean {
  let found = false;
  visitTypes([type], (node) => {
    found ||= node === wanted;
    return !found;
  });
  return found;
}
