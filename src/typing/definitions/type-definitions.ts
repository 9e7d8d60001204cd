/** `type ... and ...`: the definitions are translated against stand-ins, and then checked together. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/definitions.ts';
import type { TypeDefinition } from '../../syntax/tree.ts';
import { translateType } from '../core/annotations.ts';
import { alertsOf, hasAttribute, withAttributes } from '../core/attributes.ts';
import { typeTexts, unifyOrBlame } from '../core/type-errors.ts';
import { GroupUsages, markMembers, watchType } from '../core/usage.ts';
import type { Env } from '../environment/env.ts';
import { representationMismatch } from '../modules/declaration-inclusion.ts';
import {
  ABSTRACT,
  abstractType,
  argumentTypes,
  type ItemOf,
  type Representation,
  ROW_SUFFIX,
  type TypeDeclaration,
  typeItem,
  type Usage,
} from '../types/declarations.ts';
import { headShape } from '../types/expand.ts';
import { generalizeAll } from '../types/levels.ts';
import type { Ident, Path } from '../types/paths.ts';
import { floatness, isImmediate } from '../types/representation.ts';
import { flattenRow, isExact } from '../types/rows.ts';
import { mapTypeDeclaration } from '../types/substitution.ts';
import { equalSchemes, isMoreGeneral } from '../types/subsumption.ts';
import { childrenOf, containsNode, freeVariables, visitTypes } from '../types/traversal.ts';
import { GENERIC, generic, isVariable, named, resolve, shapeOf, type Type, tuple } from '../types/types.ts';
import { translateConstructor, translateFields, withParameters } from './constructors.ts';
import { checkWellFounded } from './cycles.ts';
import { hidesFloats } from './separability.ts';
import { markedVariances, withVariances } from './variance.ts';

type TypeItem = ItemOf<'type'>;

/** The items include an abstract `t#row` before each private row type. */
export function checkTypeDefinitions(env: Env, definitions: readonly TypeDefinition[], recursive: boolean): TypeItem[] {
  const { store, context } = env;
  const scope = store.newScope();
  const idents = definitions.map(({ name }) => store.ident(name.text, scope));
  const usages = new GroupUsages(definitions.length);
  const standIns = definitions.map((each, index) =>
    typeItem(idents[index], standInFor(env, each, usages.probes[index])),
  );
  const provisional = recursive ? env.addAll(standIns) : env;
  const translated = definitions.map((definition, index) =>
    withAttributes(context, definition.attributes, () => {
      const declaration = draftDefinition(provisional, definition, idents[index]);
      return watchType(env, definition, declaration, usages.close(index));
    }),
  );

  const rows: TypeItem[] = [];
  const drafts = translated.map((declaration, index): TypeItem => {
    const ident = idents[index];
    const row = fixPrivateRow(env, definitions[index], generalized(env, declaration), ident);
    if (row) rows.push(row.item);
    const position = index > 0 ? 'next' : recursive ? 'first' : 'alone';
    return { kind: 'type', ident, declaration: row?.declaration ?? declaration, position };
  });

  const outer = env.addAll(rows);
  const drafted = outer.addAll(drafts);
  const group = new Set<Path>(idents);
  const isInGroup = (path: Path): boolean => group.has(path);
  checkWellFounded(
    drafted,
    drafts.map(({ ident, declaration }) => ({ path: ident, location: declaration.location })),
    isInGroup,
  );
  for (const [index, draft] of drafts.entries()) meetAssumptions(drafted, draft, standIns[index].declaration.manifest);
  for (const { declaration } of drafts) checkUses(drafted, generalized(env, declaration), isInGroup);
  for (const { declaration } of drafts) {
    if (declaration.unboxed && !isUnboxable(declaration.representation))
      fail(declaration.location, messages.cannotUnbox());
  }
  const items = withVariances(outer, drafts, definitions).map((item) => withLayout(outer, item));
  const final = outer.addAll(items);
  for (const item of items) checkConsistency(final, item);
  return [...rows, ...items];
}

/** An abbreviation stands for a variable, which gathers what the group's constraints assume of it. */
function standInFor({ store }: Env, definition: TypeDefinition, usage: Usage): TypeDeclaration {
  const { parameters, location, manifest, isPrivate, attributes } = definition;
  return {
    ...abstractType(
      location,
      parameters.map(() => store.variable()),
    ),
    manifest: manifest && store.variable(store.level + 1),
    isPrivate,
    alerts: alertsOf(attributes),
    usage,
  };
}

function meetAssumptions(env: Env, { ident, declaration }: TypeItem, assumed: Type | undefined): void {
  if (!assumed || (resolve(assumed) === assumed && assumed.weight === 1)) return;
  const { store } = env;
  const { parameters, location } = declaration;
  const own = store.make(
    named(
      ident,
      parameters.map(() => store.variable(GENERIC)),
    ),
    GENERIC,
  );
  unifyOrBlame(env, own, generalizeAll(store, assumed), { location, subject: { kind: 'constraint' } });
}

export function generalized(env: Env, declaration: TypeDeclaration): TypeDeclaration {
  mapTypeDeclaration(declaration, (type) => generalizeAll(env.store, type));
  return declaration;
}

/** The result is one level deeper, and not yet generic. */
export function draftDefinition(env: Env, definition: TypeDefinition, path: Path): TypeDeclaration {
  const { attributes, location, manifest, isPrivate } = definition;
  return withParameters(env, definition.parameters, (parameters): TypeDeclaration => {
    const constraints = definition.constraints.map((each) => ({
      left: translateType(env, each.left),
      right: translateType(env, each.right),
      location: each.location,
    }));
    const representation = translateRepresentation(env, definition, path);
    const body = manifest && translateType(env, manifest, isPrivateRow(definition) ? 'open' : 'closed');
    for (const { left, right, location } of constraints)
      unifyOrBlame(env, left, right, { location, subject: { kind: 'constraint' } });
    return {
      ...abstractType(location, parameters),
      manifest: body,
      representation,
      isPrivate,
      unboxed: hasAttribute(attributes, 'unboxed') || (hasAttribute(attributes, 'boxed') ? false : undefined),
      immediate: hasAttribute(attributes, 'immediate') || undefined,
      alerts: alertsOf(attributes),
    };
  });
}

function translateRepresentation(env: Env, definition: TypeDefinition, path: Path): Representation {
  const { representation, location } = definition;
  if (representation.kind === 'record') {
    return {
      kind: 'record',
      fields: translateFields(env, representation.fields, 'closed'),
      layout: hasAttribute(definition.attributes, 'unboxed') ? { kind: 'unboxed' } : { kind: 'block', tag: 0 },
    };
  }
  if (representation.kind !== 'variant') return representation.kind === 'open' ? representation : ABSTRACT;
  const [constraint] = definition.constraints;
  if (constraint && representation.constructors.some(({ result }) => result)) {
    env.context.warn(constraint.location, 'constraint-on-gadt', messages.constraintOnGadt());
  }
  const seen = new Set<string>();
  for (const { name } of representation.constructors) {
    if (seen.has(name.text)) fail(location, messages.repeatedMember('constructor', name.text));
    seen.add(name.text);
  }
  if (seen.has('()') && !definition.manifest) env.context.warn(location, 'redefining-unit', messages.redefiningUnit());
  return {
    kind: 'variant',
    constructors: representation.constructors.map((each) => translateConstructor(env, each, path)),
  };
}

function isPrivateRow({ isPrivate, manifest, representation }: TypeDefinition): boolean {
  const body = manifest?.kind === 'alias' ? manifest.type : manifest;
  return (
    isPrivate &&
    representation.kind === 'abstract' &&
    body?.kind === 'variant' &&
    (!body.closed || body.present !== undefined)
  );
}

/** The row variable of `type t = private [> ...]` becomes an abstract type of its own, and its recursion goes by `t`. */
export function fixPrivateRow(
  env: Env,
  definition: TypeDefinition,
  declaration: TypeDeclaration,
  self: Ident,
): { item: TypeItem; declaration: TypeDeclaration } | undefined {
  const { store } = env;
  const { parameters, location, manifest } = declaration;
  const shape = manifest && isPrivateRow(definition) ? headShape(env, manifest) : undefined;
  const row = shape?.kind === 'variant' ? flattenRow(shape.row) : undefined;
  if (!manifest || !row || isExact(row) || !isVariable(row.more)) return undefined;
  if (freeVariables(parameters).includes(row.more)) fail(location, messages.privateRowIsParameter());
  const ident = store.ident(definition.name.text + ROW_SUFFIX, self.scope);
  const node = resolve(manifest);
  const isRecursive = childrenOf(node).some((child) => containsNode(child, node));
  store.setShape(row.more, named(ident, parameters));
  const unrolled = isRecursive ? store.make(node.shape, GENERIC) : node;
  if (isRecursive) store.setShape(node, named(self, parameters));
  const hidden = { ...abstractType(location, parameters), variances: markedVariances(definition.parameters) };
  return { item: typeItem(ident, hidden), declaration: { ...declaration, manifest: unrolled } };
}

/** The types written in a declaration, apart from those of its GADT constructors. */
function bodyTypes({ manifest, representation }: TypeDeclaration): Type[] {
  const fields = representation.kind === 'record' ? representation.fields.map(({ type }) => type) : [];
  const constructors =
    representation.kind === 'variant' ? representation.constructors.filter(({ result }) => !result) : [];
  return [...(manifest ? [manifest] : []), ...fields, ...constructors.flatMap(argumentTypes)];
}

function quantifiedVariables({ representation }: TypeDeclaration): Type[] {
  const inline =
    representation.kind === 'variant' ? representation.constructors.flatMap(({ fields }) => fields ?? []) : [];
  const fields = representation.kind === 'record' ? representation.fields : inline;
  return fields.flatMap(({ quantified }) => quantified.map(resolve));
}

/** Every variable must be a parameter, and each use of the group's own types must meet their constraints. */
function checkUses(env: Env, declaration: TypeDeclaration, isInGroup: (path: Path) => boolean): void {
  const { location } = declaration;
  const bound = new Set([...freeVariables(declaration.parameters), ...quantifiedVariables(declaration)]);
  for (const type of bodyTypes(declaration)) {
    if (freeVariables([type]).some((variable) => !bound.has(variable)))
      fail(location, messages.unboundIn(...typeTexts(env, type)));
  }
  const written: Type[] = [];
  mapTypeDeclaration(declaration, (type) => written[written.push(type) - 1]);
  visitTypes(written, (node) => {
    const { shape } = node;
    const parameters =
      shape.kind === 'named' && isInGroup(shape.path) ? env.typeAt(shape.path)?.declaration.parameters : undefined;
    if (shape.kind !== 'named' || !parameters) return;
    if (new Set(parameters.filter(isVariable).map(resolve)).size === parameters.length) return;
    if (!isMoreGeneral(env, generic(tuple(parameters)), generic(tuple(shape.args)))) {
      fail(location, messages.constraintNotMet(...typeTexts(env, node, generic(named(shape.path, parameters)))));
    }
  });
}

/** A record is stored flat if all its fields are floats, as seen without the definitions of its own group. */
function withLayout(env: Env, item: TypeItem): TypeItem {
  const { representation, unboxed } = item.declaration;
  if (representation.kind !== 'record' || unboxed) return item;
  if (!representation.fields.every(({ type, atomic }) => !atomic && floatness(env, type) === 'always')) return item;
  return {
    ...item,
    declaration: { ...item.declaration, representation: { ...representation, layout: { kind: 'floats' } } },
  };
}

function checkConsistency(env: Env, { ident, declaration }: TypeItem): void {
  const { manifest, representation, parameters, location } = declaration;
  if (hidesFloats(env, declaration)) fail(location, messages.unboxedExistential());
  if (declaration.immediate && (manifest || representation.kind !== 'abstract')) {
    const bare = env.add(typeItem(ident, { ...declaration, immediate: false }));
    if (!isImmediate(bare, generic(named(ident, parameters)))) fail(location, messages.notImmediate());
  }
  checkReexport(env, declaration, location);
}

/** `type t = M.t = A | B` must repeat the original. */
export function checkReexport(env: Env, declaration: TypeDeclaration, location: Location): void {
  const { manifest, representation, parameters } = declaration;
  if (!manifest || representation.kind === 'abstract') return;
  const shape = shapeOf(manifest);
  const original = shape.kind === 'named' ? env.typeAt(shape.path)?.declaration : undefined;
  const hasSameParameters =
    shape.kind === 'named' && equalSchemes(env, [...parameters, ...parameters], [...parameters, ...shape.args]);
  const mismatch =
    original && hasSameParameters
      ? representationMismatch(env, original, declaration)
      : { kind: 'parameters' as const };
  if (mismatch) fail(location, messages.badReexport(...typeTexts(env, manifest), mismatch));
  if (original) for (const each of [original, declaration]) markMembers(each, declaration.isPrivate);
}

export function isUnboxable(representation: Representation): boolean {
  if (representation.kind === 'record') return representation.fields.length === 1 && !representation.fields[0].mutable;
  if (representation.kind !== 'variant' || representation.constructors.length !== 1) return false;
  const [only] = representation.constructors;
  return argumentTypes(only).length === 1 && !only.fields?.[0].mutable;
}
