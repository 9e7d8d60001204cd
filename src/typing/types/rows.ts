/** Reading the rows of polymorphic variant types, which unification leaves as chains of pieces. */
import { type PossibleField, type Row, type RowField, resolve, shapeOf, type Type } from './types.ts';

export const ABSENT: RowField = { kind: 'absent' };

export function possible(constant: boolean, args: readonly Type[], matched = false): PossibleField {
  return { kind: 'possible', constant, args, matched, decision: {} };
}

/** A field that allows the tag of a present field without requiring it. */
export function loosen(argument: Type | undefined, matched = false): PossibleField {
  return possible(!argument, argument ? [argument] : [], matched);
}

export function resolveField(field: RowField): RowField {
  if (field.kind !== 'possible' || !field.decision.field) return field;
  const decided = resolveField(field.decision.field);
  if (decided.kind === 'possible') return { ...decided, args: [...field.args, ...decided.args] };
  if (decided.kind === 'present' && decided.argument && field.args.length > 0) {
    return { kind: 'present', argument: field.args[0] };
  }
  return decided;
}

export function fieldTypes(field: RowField): readonly Type[] {
  if (field.kind === 'possible') return field.args;
  return field.kind === 'present' && field.argument ? [field.argument] : [];
}

/** The whole row in one piece, with its fields and its `more` resolved. */
export function flattenRow(row: Row): Row {
  const fields = new Map<string, RowField>();
  for (let piece = row; ; ) {
    for (const [tag, field] of piece.fields) if (!fields.has(tag)) fields.set(tag, resolveField(field));
    const more = resolve(piece.more);
    if (more.shape.kind !== 'variant') return { fields, more, closed: piece.closed, name: piece.name };
    piece = more.shape.row;
  }
}

/** A row flattened as to one tag alone, which takes no time for the others. */
export function rowAtTag(row: Row, tag: string): Row {
  let field: RowField | undefined;
  for (let piece = row; ; ) {
    field ??= piece.fields.get(tag);
    const more = resolve(piece.more);
    if (more.shape.kind !== 'variant')
      return { fields: new Map(field && [[tag, resolveField(field)]]), more, closed: piece.closed };
    piece = more.shape.row;
  }
}

/** Whether a flattened row is exact: nothing about it is left to decide. */
export function isExact(row: Row): boolean {
  if (!row.closed) return false;
  for (const field of row.fields.values()) if (field.kind === 'possible') return false;
  return true;
}

/** Whether a flattened row ends in an abstract type or a quantified variable, so that unification may not change it. */
export function isFixed(row: Row): boolean {
  const shape = shapeOf(row.more);
  return shape.kind === 'named' || (shape.kind === 'variable' && shape.rigid === true);
}

/** The integer that stands for a tag at run time. It is OCaml's, since it decides how tags compare. */
export function tagHash(tag: string): number {
  let hash = 0;
  for (let index = 0; index < tag.length; index++) hash = (Math.imul(hash, 223) + tag.charCodeAt(index)) | 0;
  return (hash << 1) >> 1;
}
