/**
 * Infers how each parameter of a type occurs in its definition, and checks the marks `+`, `-` and `!` against that.
 *
 * A variance has two bounds (Garrigue, "On variance, injectivity, and abstraction", 2013). In `'a M.t -> unit`, with
 * `M.t` abstract and covariant, `'a` may occur negatively, but need not occur at all. A mark must allow all that may
 * be so, and a constraint or a GADT's index determines a variable only as far as it certainly occurs there.
 */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/definitions.ts';
import type { TypeDefinition, TypeParameter } from '../../syntax/tree.ts';
import { typeTexts } from '../core/type-errors.ts';
import type { Env } from '../environment/env.ts';
import {
  CONTRAVARIANT,
  COVARIANT,
  type ConstructorDeclaration,
  type FieldDeclaration,
  INJECTIVE,
  INVARIANT,
  type ItemOf,
  NEGATIVE,
  POSITIVE,
  SURELY_NEGATIVE,
  SURELY_POSITIVE,
  type TypeDeclaration,
  UNKNOWN_VARIANCE,
  type Variance,
  WEAK,
} from '../types/declarations.ts';
import { expandOnce } from '../types/expand.ts';
import { fieldTypes, flattenRow } from '../types/rows.ts';
import { equalSchemes } from '../types/subsumption.ts';
import { childrenOf, freeVariables, visitTypes } from '../types/traversal.ts';
import { isVariable, resolve, shapeOf, type Type } from '../types/types.ts';

type Occurrence = readonly [Type, Variance];

const EITHER_SIGN = POSITIVE | NEGATIVE;

/** The variance of something that has variance `inner` within a part that has variance `outer`. */
function compose(outer: Variance, inner: Variance): Variance {
  // Where types must be equal, so must whatever they determine.
  if (outer === INVARIANT && inner & INJECTIVE) return INVARIANT;
  const both = (a: Variance, b: Variance): boolean => (outer & a) !== 0 && (inner & b) !== 0;
  const signs = (plus: Variance, minus: Variance): Variance =>
    (both(plus, plus) || both(minus, minus) ? plus : 0) | (both(plus, minus) || both(minus, plus) ? minus : 0);
  const weak = both(WEAK, INVARIANT) || both(INVARIANT, WEAK) ? WEAK : 0;
  return signs(POSITIVE, NEGATIVE) | signs(SURELY_POSITIVE, SURELY_NEGATIVE) | weak | (outer & inner & INJECTIVE);
}

/** The parts of a type, each with its variance within it. */
function partsOf(env: Env, node: Type): Occurrence[] {
  const { shape } = node;
  if (shape.kind === 'variant') {
    const row = flattenRow(shape.row);
    // A tag that may turn out absent determines nothing.
    const args = [...row.fields.values()].flatMap((field) =>
      fieldTypes(field).map((type): Occurrence => [type, field.kind === 'present' ? COVARIANT : POSITIVE]),
    );
    return [...args, [row.more, COVARIANT]];
  }
  const declared = shape.kind === 'named' ? env.typeAt(shape.path)?.declaration.variances : undefined;
  return childrenOf(node).map((child, index) => {
    if (shape.kind === 'named') return [child, declared?.[index] ?? UNKNOWN_VARIANCE];
    if (shape.kind === 'package') return [child, INVARIANT];
    return [child, shape.kind === 'arrow' && index === 0 ? CONTRAVARIANT : COVARIANT];
  });
}

function variancesOf(env: Env, occurrences: readonly Occurrence[]): Map<Type, Variance> {
  const found = new Map<Type, Variance>();
  const walk = (type: Type, variance: Variance): void => {
    const node = resolve(type);
    const before = found.get(node) ?? 0;
    if ((before | variance) === before) return;
    found.set(node, before | variance);
    for (const [part, inner] of partsOf(env, node)) walk(part, compose(before | variance, inner));
  };
  for (const [type, variance] of occurrences) walk(type, variance);
  return found;
}

function inFields(fields: readonly FieldDeclaration[]): Occurrence[] {
  return fields.map(({ type, mutable }) => [type, mutable ? INVARIANT : COVARIANT]);
}

function inConstructor({ args, fields }: ConstructorDeclaration): Occurrence[] {
  return fields ? inFields(fields) : args.map((type) => [type, COVARIANT]);
}

/** How a mark lets its parameter occur. */
function allowedBy({ variance }: TypeParameter): Variance {
  return { '': UNKNOWN_VARIANCE, '+': POSITIVE, '-': NEGATIVE | WEAK, '+-': 0 }[variance];
}

/** How subtyping will treat whatever is given for a parameter with this mark. */
function promisedBy({ variance }: TypeParameter): Variance {
  return { '': INVARIANT, '+': COVARIANT, '-': CONTRAVARIANT, '+-': 0 }[variance];
}

/** The variances of an abstract type: its marks are all that is known. */
export function markedVariances(marks: readonly TypeParameter[]): Variance[] {
  return marks.map((mark) => allowedBy(mark) | (mark.injective ? INJECTIVE : 0));
}

/** One definition, or one constructor of it, with its own parameters. */
class Body {
  private readonly found: Map<Type, Variance>;

  constructor(
    private readonly env: Env,
    private readonly parameters: readonly Type[],
    private readonly marks: readonly TypeParameter[],
    private readonly occurrences: readonly Occurrence[],
  ) {
    this.found = variancesOf(env, occurrences);
  }

  private varianceOf(type: Type): Variance {
    return this.found.get(resolve(type)) ?? 0;
  }

  /** With `isSealed`, the definition is hidden or may be refined, so it is only as variant as it is marked. */
  variances(isSealed: boolean, isNew: boolean): Variance[] {
    return this.parameters.map((parameter, index) => {
      const mark = this.marks[index];
      const isFree = isVariable(parameter);
      const own = this.varianceOf(parameter) | (isSealed || !isFree ? allowedBy(mark) : 0);
      if (!isNew) return own | (!isFree && this.isDetermined(parameter) ? INJECTIVE : 0);
      return own | INJECTIVE | (isFree ? 0 : promisedBy(mark));
    });
  }

  /** Whether the body determines a constrained parameter, by determining each of its variables. */
  private isDetermined(root: Type): boolean {
    const seen = new Set<Type>();
    const test = (type: Type): boolean => {
      const node = resolve(type);
      if (this.varianceOf(node) & INJECTIVE || seen.has(node)) return true;
      if (node.shape.kind === 'variable') return false;
      seen.add(node);
      if (childrenOf(node).every(test)) return true;
      const expansion = expandOnce(this.env, node);
      const isDetermined = expansion !== undefined && test(expansion);
      if (!isDetermined) seen.delete(node);
      return isDetermined;
    };
    return test(root);
  }

  check(isNew: boolean, location: Location): void {
    this.parameters.forEach((parameter, index) => {
      const mark = this.marks[index];
      if (isVariable(parameter) && this.varianceOf(parameter) & EITHER_SIGN & ~allowedBy(mark))
        fail(location, messages.wrongVariance(index + 1, mark.variance));
      if (mark.injective && !isNew && !this.isDetermined(parameter))
        fail(location, messages.wrongVariance(index + 1, '!'));
    });
    this.requireDeducible(location);
  }

  /** A variable inside a parameter may be used only as far as the parameter reveals it, or a type around it. */
  private requireDeducible(location: Location): void {
    const { env, parameters, marks } = this;
    const own = parameters.map(resolve);
    const inner = new Set(freeVariables(parameters).filter((variable) => !own.includes(variable)));
    if (inner.size === 0) return;
    const constrained = own.flatMap((type, at): Occurrence[] =>
      isVariable(type) ? [] : [[type, promisedBy(marks[at])]],
    );
    const revealed = [...variancesOf(env, constrained)];
    const areEqual = (a: Type, b: Type): boolean =>
      a === b || (!isVariable(a) && equalSchemes(env, [...parameters, a], [...parameters, b]));
    visitTypes(
      this.occurrences.map(([type]) => type),
      (node) => {
        const sure = revealed.reduce((all, [type, variance]) => (areEqual(node, type) ? all | variance : all), 0);
        const allowed = (sure & SURELY_POSITIVE ? POSITIVE : 0) | (sure & SURELY_NEGATIVE ? NEGATIVE : 0);
        const isExcessive = (this.varianceOf(node) & EITHER_SIGN & ~allowed) !== 0;
        if (isExcessive && inner.has(node)) fail(location, messages.undeducible(...typeTexts(env, node)));
        return isExcessive;
      },
    );
  }
}

function constructorBody(
  env: Env,
  declared: ConstructorDeclaration,
  parameters: readonly Type[],
  marks: readonly TypeParameter[],
): Body {
  const result = declared.result && shapeOf(declared.result);
  return new Body(env, result?.kind === 'named' ? result.args : parameters, marks, inConstructor(declared));
}

/** Checks a constructor that is added to, or refines, a type with these marks. */
export function checkConstructorVariance(
  env: Env,
  declared: ConstructorDeclaration,
  parameters: readonly Type[],
  marks: readonly TypeParameter[],
  whole: Location,
): void {
  const result = declared.result && shapeOf(declared.result);
  const indices = result?.kind === 'named' ? result.args : [];
  indices.forEach((type, at) => {
    if (marks[at].variance && (!isVariable(type) || freeVariables(indices.toSpliced(at, 1)).includes(resolve(type))))
      fail(declared.location, messages.varianceOfIndex(at + 1));
  });
  constructorBody(env, declared, parameters, marks).check(true, whole);
}

/** With `checks`, a mark that the definition does not bear out is an error. */
export function inferVariances(
  env: Env,
  declaration: TypeDeclaration,
  marks: readonly TypeParameter[],
  checks: boolean,
): Variance[] {
  const { manifest, representation, parameters, isPrivate, location } = declaration;
  const isNew = representation.kind !== 'abstract';
  if (!manifest && (!isNew || representation.kind === 'open')) {
    return markedVariances(marks).map((variance) => variance | (isNew ? INJECTIVE : 0));
  }
  const constructors = representation.kind === 'variant' ? representation.constructors : [];
  const gadts = constructors.filter(({ result }) => result);
  const body = new Body(env, parameters, marks, [
    ...(manifest ? [[manifest, COVARIANT] as const] : []),
    ...(representation.kind === 'record' ? inFields(representation.fields) : []),
    ...constructors.filter(({ result }) => !result).flatMap(inConstructor),
  ]);
  if (checks) body.check(isNew, location);
  let variances = body.variances(isPrivate || gadts.length > 0, isNew);
  for (const gadt of gadts) {
    if (checks) checkConstructorVariance(env, gadt, parameters, marks, location);
    const own = constructorBody(env, gadt, parameters, marks).variances(true, true);
    variances = variances.map((variance, index) => variance | own[index]);
  }
  // Only an abbreviation can be expanded to show an arrow, so a new type that is covariant is not weak.
  return isNew ? variances.map((variance) => (variance & NEGATIVE ? variance : variance & ~WEAK)) : variances;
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
    return items.map((item, index) => {
      const inferred = inferVariances(current, item.declaration, definitions[index].parameters, checks);
      return assign(
        item,
        inferred.map((variance, at) => variance | item.declaration.variances[at]),
      );
    });
  };
  const summary = (): string => items.map(({ declaration }) => declaration.variances).join(';');
  for (let before = ''; before !== summary(); items = round(false)) before = summary();
  return round(true);
}
