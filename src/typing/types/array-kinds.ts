import { type Ident, type Path, predefinedIdent } from './paths.ts';

/** A type that `[| ... |]` can build. Checking, variance, lowering and printing all read this table. */
export interface ArrayKind {
  readonly type: Ident;
  readonly module: string;
  readonly mutable: boolean;
  /**
   * `flat` holds only floats, in a `Float64Array`, and its type has no parameter. `boxed` is always a plain array.
   * `adaptive` is flat exactly when its elements are floats.
   */
  readonly storage: 'flat' | 'boxed' | 'adaptive';
}

function kind(name: string, module: string, mutable: boolean, storage: ArrayKind['storage']): ArrayKind {
  return { type: predefinedIdent(name), module, mutable, storage };
}

/** The first is the default. */
export const ARRAY_KINDS: readonly ArrayKind[] = [
  kind('array', 'Array', true, 'adaptive'),
  kind('iarray', 'Iarray', false, 'adaptive'),
  kind('floatarray', 'Float.Array', true, 'flat'),
  kind('ifloatarray', 'Float.Iarray', false, 'flat'),
  kind('uniform_array', 'Uniform_array', true, 'boxed'),
  kind('uniform_iarray', 'Uniform_iarray', false, 'boxed'),
];

export const DEFAULT_ARRAY_KIND = ARRAY_KINDS[0];

export function arrayKindOf(path: Path): ArrayKind | undefined {
  return ARRAY_KINDS.find((candidate) => candidate.type === path);
}
