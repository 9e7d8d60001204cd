/** Whether the declaration that a module has is as good as the one that a signature asks for. */

import type { Mismatch } from '../../diagnostics/messages/definitions.ts';
import type { Env } from '../environment/env.ts';
import {
  argumentTypes,
  type ConstructorDeclaration,
  type ExtensionDeclaration,
  type FieldDeclaration,
  INJECTIVE,
  NEGATIVE,
  POSITIVE,
  type TypeDeclaration,
  type ValueDeclaration,
} from '../types/declarations.ts';
import { expandOnce, sameTypePath } from '../types/expand.ts';
import type { Path } from '../types/paths.ts';
import { isImmediate } from '../types/representation.ts';
import { flattenRow, isFixed } from '../types/rows.ts';
import { equalSchemes, isMoreGeneral } from '../types/subsumption.ts';
import { mapRow } from '../types/traversal.ts';
import { generic, named, sameNames, shapeOf, type Type, tuple, VARIABLE } from '../types/types.ts';

export function valueMismatch(env: Env, actual: ValueDeclaration, wanted: ValueDeclaration): Mismatch | undefined {
  if (!isMoreGeneral(env, actual.type, wanted.type)) return { kind: 'type' };
  const samePrimitive =
    !wanted.primitive || (actual.primitive && sameNames(actual.primitive.names, wanted.primitive.names));
  return samePrimitive ? undefined : { kind: 'primitive' };
}

/** `path` is the type that `actual` declares. */
export function typeMismatch(
  env: Env,
  path: Path,
  actual: TypeDeclaration,
  wanted: TypeDeclaration,
): Mismatch | undefined {
  if (actual.parameters.length !== wanted.parameters.length) return { kind: 'arity' };
  const own = generic(named(path, actual.parameters));
  if (wanted.manifest) {
    if (!hasManifest(env, actual, own, wanted, wanted.manifest)) return { kind: 'type' };
  } else if (!equalSchemes(env, actual.parameters, wanted.parameters)) return { kind: 'parameters' };
  if (wanted.immediate && !isImmediate(env, own)) return { kind: 'immediate' };
  const isAbstract = wanted.representation.kind === 'abstract';
  const mismatch = isAbstract ? undefined : representationMismatch(env, actual, wanted);
  if (mismatch) return mismatch;
  return wanted.variances.every((_, index) => varianceFits(actual, wanted, index)) ? undefined : { kind: 'variance' };
}

function varianceFits(actual: TypeDeclaration, wanted: TypeDeclaration, index: number): boolean {
  const [real, promised] = [actual.variances[index], wanted.variances[index]];
  const signs = POSITIVE | NEGATIVE;
  const { representation, manifest, isPrivate } = wanted;
  if (isPrivate || (representation.kind === 'abstract' && !manifest)) {
    // What a private abbreviation's own equation shows needs no promise, but its hidden row may make one.
    const shape = manifest && shapeOf(manifest);
    const promisesMore = !shape || (shape.kind === 'variant' && isFixed(flattenRow(shape.row)));
    // A public definition is repeated in the signature, whose marks have been checked against that.
    const isRepeated = !actual.isPrivate && (representation.kind !== 'abstract' || !promisesMore);
    if (isRepeated && representation.kind !== 'open') return true;
    return !(real & ~promised & signs) && !(promisesMore && promised & ~real & INJECTIVE);
  }
  // Constructors can be added on either side of the signature, and each side relies on its own variance.
  return representation.kind !== 'open' || manifest !== undefined || (real & signs) === (promised & signs);
}

function hasManifest(env: Env, actual: TypeDeclaration, own: Type, wanted: TypeDeclaration, manifest: Type): boolean {
  const isWanted = (type: Type): boolean =>
    equalSchemes(env, [...actual.parameters, type], [...wanted.parameters, manifest]);
  if (!wanted.isPrivate || wanted.representation.kind !== 'abstract') return isWanted(own);
  // A private abbreviation may stand for any step of the real one's expansion, and a private row for any instance.
  const shape = shapeOf(manifest);
  const row = shape.kind === 'variant' ? flattenRow(shape.row) : undefined;
  const open = row && isFixed(row) && generic({ kind: 'variant', row: mapRow(row, generic(VARIABLE), (type) => type) });
  for (let step: Type | undefined = own; step; step = expandOnce(env, step, !open)) {
    if (isWanted(step)) return true;
    if (
      open &&
      isMoreGeneral(env, generic(tuple([...wanted.parameters, open])), generic(tuple([...actual.parameters, step])))
    )
      return true;
  }
  return false;
}

export function representationMismatch(
  env: Env,
  actual: TypeDeclaration,
  wanted: TypeDeclaration,
): Mismatch | undefined {
  const one = actual.representation;
  const other = wanted.representation;
  const parameters = [actual.parameters, wanted.parameters] as const;
  if (one.kind !== other.kind) return { kind: 'kind' };
  if (actual.isPrivate && !wanted.isPrivate) return { kind: 'privacy' };
  if (!actual.unboxed !== !wanted.unboxed) return { kind: 'layout' };
  if (one.kind === 'record' && other.kind === 'record') {
    return (
      fieldsMismatch(env, one.fields, other.fields, parameters) ??
      (one.layout.kind === other.layout.kind ? undefined : { kind: 'layout' })
    );
  }
  if (one.kind !== 'variant' || other.kind !== 'variant') return undefined;
  return membersMismatch(one.constructors, other.constructors, (a, b) => sameConstructor(env, a, b, parameters));
}

type Parameters = readonly [readonly Type[], readonly Type[]];

function membersMismatch<Member extends { readonly name: string }>(
  actual: readonly Member[],
  wanted: readonly Member[],
  same: (a: Member, b: Member) => boolean,
): Mismatch | undefined {
  for (let index = 0; index < Math.max(actual.length, wanted.length); index++) {
    const [a, b] = [actual.at(index), wanted.at(index)];
    if (!a || !b || a.name !== b.name)
      return { kind: 'members', position: index + 1, actual: a?.name, wanted: b?.name };
    if (!same(a, b)) return { kind: 'member', name: a.name };
  }
  return undefined;
}

function fieldsMismatch(
  env: Env,
  actual: readonly FieldDeclaration[],
  wanted: readonly FieldDeclaration[],
  [left, right]: Parameters,
) {
  return membersMismatch(
    actual,
    wanted,
    (a, b) =>
      a.mutable === b.mutable && a.atomic === b.atomic && equalSchemes(env, [...left, a.type], [...right, b.type]),
  );
}

function sameConstructor(
  env: Env,
  a: ConstructorDeclaration,
  b: ConstructorDeclaration,
  [left, right]: Parameters,
): boolean {
  if (!a.result !== !b.result || !a.fields !== !b.fields) return false;
  const spelling = ({ fields }: ConstructorDeclaration): string[] =>
    fields?.map(({ name, mutable, atomic }) => `${mutable} ${atomic} ${name}`) ?? [];
  const types = (declared: ConstructorDeclaration, parameters: readonly Type[]): Type[] => [
    ...(declared.result ? [declared.result] : parameters),
    ...argumentTypes(declared),
  ];
  return sameNames(spelling(a), spelling(b)) && equalSchemes(env, types(a, left), types(b, right));
}

export function extensionMismatch(
  env: Env,
  actual: ExtensionDeclaration,
  wanted: ExtensionDeclaration,
): Mismatch | undefined {
  if (actual.isPrivate && !wanted.isPrivate) return { kind: 'privacy' };
  const isSame =
    sameTypePath(env, actual.typePath, wanted.typePath) &&
    sameConstructor(env, actual, wanted, [actual.parameters, wanted.parameters]);
  return isSame ? undefined : { kind: 'type' };
}
