/** Infers how each parameter of a type occurs in its definition, and checks the marks `+`, `-` and `!` against that. */
import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/definitions.ts';
import type { TypeDefinition, TypeParameter } from '../../syntax/tree.ts';
import { typeTexts } from '../core/type-errors.ts';
import type { Env } from '../environment/env.ts';
import {
  COVARIANT,
  type ConstructorDeclaration,
  type FieldDeclaration,
  INJECTIVE,
  INVARIANT,
  type ItemOf,
  NEGATIVE,
  POSITIVE,
  type TypeDeclaration,
  UNKNOWN_VARIANCE,
  type Variance,
  WEAK,
} from '../types/declarations.ts';
import { childrenOf, freeVariables } from '../types/traversal.ts';
import { isVariable, resolve, shapeOf, type Type } from '../types/types.ts';

type Occurrence = readonly [Type, Variance];

/** The variance of something that has variance `inner` within a part that has variance `outer`. */
function compose(outer: Variance, inner: Variance): Variance {
  const both = (a: Variance, b: Variance): boolean => (outer & a) !== 0 && (inner & b) !== 0;
  const used = POSITIVE | NEGATIVE;
  // Where types must be equal, so must whatever they determine.
  if (outer === INVARIANT && inner & INJECTIVE) return INVARIANT;
  return (
    (both(POSITIVE, POSITIVE) || both(NEGATIVE, NEGATIVE) ? POSITIVE : 0) |
    (both(POSITIVE, NEGATIVE) || both(NEGATIVE, POSITIVE) ? NEGATIVE : 0) |
    (both(WEAK, used) || both(used, WEAK) ? WEAK : 0) |
    (outer & inner & INJECTIVE)
  );
}

function variancesOf(env: Env, occurrences: readonly Occurrence[]): (type: Type) => Variance {
  const found = new Map<Type, Variance>();
  const walk = (type: Type, variance: Variance): void => {
    const node = resolve(type);
    const before = found.get(node) ?? 0;
    if ((before | variance) === before) return;
    found.set(node, before | variance);
    const { shape } = node;
    const declared = shape.kind === 'named' ? env.typeAt(shape.path)?.declaration.variances : undefined;
    childrenOf(node).forEach((child, index) => {
      let inner = shape.kind === 'package' ? INVARIANT : COVARIANT;
      if (shape.kind === 'named') inner = declared?.[index] ?? UNKNOWN_VARIANCE;
      else if (shape.kind === 'arrow' && index === 0) inner = NEGATIVE | WEAK | INJECTIVE;
      walk(child, compose(variance, inner));
    });
  };
  for (const [type, variance] of occurrences) walk(type, variance);
  return (type) => found.get(resolve(type)) ?? 0;
}

function inFields(fields: readonly FieldDeclaration[]): Occurrence[] {
  return fields.map(({ type, mutable }) => [type, mutable ? INVARIANT : COVARIANT]);
}

function inConstructor({ args, fields }: ConstructorDeclaration): Occurrence[] {
  return fields ? inFields(fields) : args.map((type) => [type, COVARIANT]);
}

function marked({ variance, injective }: TypeParameter): Variance {
  const allowed = variance === '+' ? POSITIVE : variance === '-' ? NEGATIVE | WEAK : UNKNOWN_VARIANCE;
  return allowed | (injective ? INJECTIVE : 0);
}

function requireMark(mark: TypeParameter, index: number, variance: Variance, location: Location): void {
  if (variance & (POSITIVE | NEGATIVE) & ~marked(mark))
    fail(location, messages.wrongVariance(index + 1, mark.variance));
}

/** A variable inside a constrained parameter, or a GADT's index, may be used only as far as the parameters reveal it. */
function requireDeducible(
  env: Env,
  parameters: readonly Type[],
  marks: readonly TypeParameter[],
  used: (type: Type) => Variance,
  location: Location,
): void {
  const revealed = variancesOf(
    env,
    parameters.map((type, index) => [type, marked(marks[index]) | INJECTIVE]),
  );
  for (const variable of freeVariables(parameters)) {
    const allowed = revealed(variable) & INJECTIVE ? revealed(variable) : 0;
    if (used(variable) & (POSITIVE | NEGATIVE) & ~allowed)
      fail(location, messages.undeducible(...typeTexts(env, variable)));
  }
}

/** Checks a constructor that is added to, or refines, a type with these marks. */
export function checkConstructorVariance(
  env: Env,
  declared: ConstructorDeclaration,
  parameters: readonly Type[],
  marks: readonly TypeParameter[],
  whole = declared.location,
): void {
  const result = declared.result && shapeOf(declared.result);
  const args = result?.kind === 'named' ? result.args : parameters;
  const varianceOf = variancesOf(env, inConstructor(declared));
  marks.forEach((mark, index) => {
    const isShared = freeVariables(args.toSpliced(index, 1)).includes(resolve(args[index]));
    if (mark.variance && (!isVariable(args[index]) || isShared))
      fail(declared.location, messages.varianceOfIndex(index + 1));
    requireMark(mark, index, varianceOf(args[index]), declared.location);
  });
  requireDeducible(env, args, marks, varianceOf, whole);
}

/** With `checks`, a mark that the definition does not bear out is an error. */
export function inferVariances(
  env: Env,
  declaration: TypeDeclaration,
  marks: readonly TypeParameter[],
  checks: boolean,
): Variance[] {
  const { manifest, representation, parameters, isPrivate, location } = declaration;
  const constructors = representation.kind === 'variant' ? representation.constructors : [];
  const gadts = constructors.filter(({ result }) => result);
  const varianceOf = variancesOf(env, [
    ...(manifest ? [[manifest, COVARIANT] as const] : []),
    ...(representation.kind === 'record' ? inFields(representation.fields) : []),
    ...constructors.filter(({ result }) => !result).flatMap(inConstructor),
  ]);
  const isNew = representation.kind !== 'abstract';
  // What is hidden, or may yet be refined, is only as variant as it is marked.
  const isSealed = isPrivate || gadts.length > 0 || representation.kind === 'open' || (!manifest && !isNew);
  if (checks) for (const gadt of gadts) checkConstructorVariance(env, gadt, parameters, marks, location);
  if (checks && !parameters.every(isVariable)) requireDeducible(env, parameters, marks, varianceOf, location);
  return parameters.map((parameter, index) => {
    const mark = marks[index];
    const inferred = varianceOf(parameter) | (isNew ? INJECTIVE : 0);
    if (checks) requireMark(mark, index, inferred, location);
    if (checks && manifest && mark.injective && !(inferred & INJECTIVE))
      fail(location, messages.wrongVariance(index + 1, '!'));
    return isSealed || !isVariable(parameter) ? inferred | marked(mark) : inferred;
  });
}

/** Starts from parameters that are unused, and repeats until the group's variances stop growing. */
export function withVariances(
  env: Env,
  drafts: readonly ItemOf<'type'>[],
  definitions: readonly TypeDefinition[],
): ItemOf<'type'>[] {
  const assign = (item: ItemOf<'type'>, variances: Variance[]) => ({
    ...item,
    declaration: { ...item.declaration, variances },
  });
  let items = drafts.map((item) =>
    assign(
      item,
      item.declaration.parameters.map(() => 0),
    ),
  );
  if (items.every(({ declaration }) => declaration.parameters.length === 0)) return items;
  const round = (checks: boolean) => {
    const current = env.addAll(items);
    return items.map((item, index) =>
      assign(item, inferVariances(current, item.declaration, definitions[index].parameters, checks)),
    );
  };
  const summary = (): string => items.map(({ declaration }) => declaration.variances).join(';');
  for (let before = ''; before !== summary(); items = round(false)) before = summary();
  return round(true);
}
