/** `type ... and ...`: the definitions are translated against abstract stand-ins, and then checked together. */
import { fail } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/definitions.ts';
import type { TypeDefinition } from '../../syntax/tree.ts';
import { translateType } from '../core/annotations.ts';
import { alertsOf, hasAttribute, withAttributes } from '../core/attributes.ts';
import { typeTexts, unifyOrBlame } from '../core/type-errors.ts';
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
} from '../types/declarations.ts';
import { headShape } from '../types/expand.ts';
import { generalizeAll } from '../types/levels.ts';
import type { Ident, Path } from '../types/paths.ts';
import { floatness, isImmediate } from '../types/representation.ts';
import { flattenRow, isExact } from '../types/rows.ts';
import { mapTypeDeclaration } from '../types/substitution.ts';
import { equalSchemes, isMoreGeneral } from '../types/subsumption.ts';
import { freeVariables, visitTypes } from '../types/traversal.ts';
import { generic, isVariable, named, resolve, shapeOf, type Type, tuple } from '../types/types.ts';
import { translateConstructor, translateFields, withParameters } from './constructors.ts';
import { checkWellFounded } from './cycles.ts';
import { withVariances } from './variance.ts';

type TypeItem = ItemOf<'type'>;

/** The items include an abstract `t#row` before each private row type. */
export function checkTypeDefinitions(env: Env, definitions: readonly TypeDefinition[], recursive: boolean): TypeItem[] {
  const { store, context } = env;
  const scope = store.newScope();
  const idents = definitions.map(({ name }) => store.ident(name.text, scope));
  const standIn = (ident: Ident, { parameters, location }: TypeDefinition): TypeItem =>
    typeItem(
      ident,
      abstractType(
        location,
        parameters.map(() => store.variable()),
      ),
    );
  const standIns = definitions.map((definition, index) => standIn(idents[index], definition));
  const provisional = recursive ? env.addAll(standIns) : env;

  const rows: TypeItem[] = [];
  const drafts = definitions.map((definition, index): TypeItem => {
    const declaration = withAttributes(context, definition.attributes, () =>
      translateDefinition(provisional, definition, idents[index]),
    );
    const row = fixPrivateRow(env, definition, declaration, scope);
    if (row) rows.push(row);
    const position = index > 0 ? 'next' : recursive ? 'first' : 'alone';
    return { kind: 'type', ident: idents[index], declaration, position };
  });

  const outer = env.addAll(rows);
  const drafted = outer.addAll(drafts);
  const isInGroup = (path: Path): boolean => path.kind === 'ident' && idents.includes(path);
  for (const { ident, declaration } of drafts) checkWellFounded(drafted, ident, isInGroup, declaration.location);
  for (const { declaration } of drafts) checkUses(drafted, declaration, isInGroup);
  const items = withVariances(outer, drafts, definitions).map((item) => withLayout(outer, item));
  const final = outer.addAll(items);
  for (const item of items) checkConsistency(final, item);
  return [...rows, ...items];
}

/** The result is generic. */
export function translateDefinition(env: Env, definition: TypeDefinition, path: Path): TypeDeclaration {
  const { attributes, location, manifest, isPrivate } = definition;
  const declaration = withParameters(env, definition.parameters, (parameters): TypeDeclaration => {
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
      unboxed: hasAttribute(attributes, 'unboxed') || undefined,
      immediate: hasAttribute(attributes, 'immediate') || undefined,
      alerts: alertsOf(attributes),
    };
  });
  return mapTypeDeclaration(declaration, (type) => generalizeAll(env.store, type));
}

function translateRepresentation(env: Env, definition: TypeDefinition, path: Path): Representation {
  const { representation, location } = definition;
  if (representation.kind === 'record') {
    return {
      kind: 'record',
      fields: translateFields(env, representation.fields, 'closed'),
      layout: { kind: 'block', tag: 0 },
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

/** The row variable of `type t = private [> ...]` becomes an abstract type of its own. */
export function fixPrivateRow(
  env: Env,
  definition: TypeDefinition,
  declaration: TypeDeclaration,
  scope: number,
): TypeItem | undefined {
  const shape = declaration.manifest && isPrivateRow(definition) ? headShape(env, declaration.manifest) : undefined;
  const row = shape?.kind === 'variant' ? flattenRow(shape.row) : undefined;
  if (!row || isExact(row) || !isVariable(row.more)) return undefined;
  const { parameters, location } = declaration;
  const ident = env.store.ident(definition.name.text + ROW_SUFFIX, scope);
  env.store.setShape(row.more, named(ident, parameters));
  return typeItem(ident, abstractType(location, parameters));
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
  visitTypes(bodyTypes(declaration), (node) => {
    const { shape } = node;
    const parameters =
      shape.kind === 'named' && isInGroup(shape.path) ? env.typeAt(shape.path)?.declaration.parameters : undefined;
    if (shape.kind !== 'named' || !parameters || parameters.every(isVariable)) return;
    if (!isMoreGeneral(env, generic(tuple(parameters)), generic(tuple(shape.args)))) {
      fail(location, messages.constraintNotMet(...typeTexts(env, node, generic(named(shape.path, parameters)))));
    }
  });
}

/** A record is stored flat if all its fields are floats, as seen without the definitions of its own group. */
function withLayout(env: Env, item: TypeItem): TypeItem {
  const { representation, unboxed } = item.declaration;
  if (representation.kind !== 'record' || unboxed) return item;
  if (!representation.fields.every(({ type }) => floatness(env, type) === 'always')) return item;
  return {
    ...item,
    declaration: { ...item.declaration, representation: { ...representation, layout: { kind: 'floats' } } },
  };
}

function checkConsistency(env: Env, { ident, declaration }: TypeItem): void {
  const { manifest, representation, parameters, location } = declaration;
  if (declaration.unboxed && !isUnboxable(representation)) fail(location, messages.cannotUnbox());
  const [only] = declaration.unboxed && representation.kind === 'variant' ? representation.constructors : [];
  const content = only?.result && resolve(argumentTypes(only)[0]);
  if (only?.result && content && isVariable(content) && !freeVariables([only.result]).includes(content)) {
    fail(location, messages.unboxedExistential());
  }
  if (declaration.immediate && (manifest || representation.kind !== 'abstract')) {
    const bare = env.add(typeItem(ident, { ...declaration, immediate: false }));
    if (!isImmediate(bare, generic(named(ident, parameters)))) fail(location, messages.notImmediate());
  }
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
}

function isUnboxable(representation: Representation): boolean {
  if (representation.kind === 'record') return representation.fields.length === 1 && !representation.fields[0].mutable;
  if (representation.kind !== 'variant' || representation.constructors.length !== 1) return false;
  const [only] = representation.constructors;
  return argumentTypes(only).length === 1 && !only.fields?.[0].mutable;
}
