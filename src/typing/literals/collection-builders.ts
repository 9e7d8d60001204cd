/** Finds how list syntax builds a type that is neither a list nor an array, under the list extensions. */

import { fail } from '../../diagnostics/diagnostic.ts';
import { type Location, NOWHERE } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/literals.ts';
import { dropOptionalParameters } from '../core/arguments.ts';
import { typeTexts } from '../core/type-errors.ts';
import type { Components } from '../environment/components.ts';
import type { ModuleEntry, ValueEntry } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import { printedPath } from '../printing/names.ts';
import type { Builder, TypedExpression } from '../typed-tree.ts';
import { genericInstance, instance } from '../types/copy.ts';
import { argumentsIfNamed, headShape, namesOf, parameterLabels, sameTypePath } from '../types/expand.ts';
import { dot, hasApplication, isPredefined, type Path, unitPath } from '../types/paths.ts';
import { BYTES, INT, STRING, UNIT } from '../types/predefined.ts';
import { arrow, GENERIC, isOptional, isVariable, named, shapeOf, type Type } from '../types/types.ts';
import { tryUnify } from '../types/unify.ts';
import type { Literal } from './resolve.ts';

export const SEQUENCE = dot(unitPath('Stdlib.Seq'), 't');

const SEQUENCE_NODE = dot(unitPath('Stdlib.Seq'), 'node');

const PREDEFINED_OWNERS = new Map<Path, Path>([
  [STRING, unitPath('Stdlib.String')],
  [BYTES, unitPath('Stdlib.Bytes')],
]);

interface Found {
  readonly builder: Builder;
  readonly element: Type;
}

/** Finds a function of one module by its name. */
type Members = (name: string) => ValueEntry | undefined;

export function findBuilder(env: Env, { position, location }: Literal, type: Type): Found {
  if (position === 'pattern') fail(location, messages.noPatternFor(...typeTexts(env, type)));
  const found = search(env, type, location);
  if (found) return found;
  const [text] = typeTexts(env, type);
  const [path] = pathsOf(env, type);
  const isUnnamed = path?.kind === 'dot' && hasApplication(path) && owners(env, type).length === 0;
  fail(
    location,
    isUnnamed ? messages.unnamedOwner(text, printedPath(env, 'module', path.prefix)) : messages.noBuilder(text),
  );
}

/** The type of the elements from which list syntax would build a type, if it can. */
export function builtElement(env: Env, type: Type): Type | undefined {
  return search(env, type, NOWHERE)?.element;
}

function pathsOf(env: Env, type: Type): Path[] {
  return namesOf(env, type)
    .map(shapeOf)
    .flatMap((shape) => (shape.kind === 'named' ? [shape.path] : []));
}

/** The modules that may know how to build a type, the nearest name first. */
function owners(env: Env, type: Type): Members[] {
  return pathsOf(env, type).flatMap((path): Members[] => {
    // Inside the module that defines the type, its functions are in scope under their own names.
    if (path.kind === 'ident' && !isPredefined(path)) return [(name) => env.find('value', name)];
    const components = ownerOf(env, path);
    return components ? [(name) => components.findAll('value', name)[0]] : [];
  });
}

function ownerOf(env: Env, path: Path): Components | undefined {
  const componentsOf = (module: ModuleEntry | undefined) => module && env.componentsOf(module);
  const owner = path.kind === 'dot' ? path.prefix : PREDEFINED_OWNERS.get(path);
  if (path.kind !== 'dot' || !hasApplication(path)) return owner && componentsOf(env.moduleAt(owner));
  // `F(X)` names a type but no value, and applying `F` again would repeat its effects. So a module must stand for it.
  for (const name of env.names('module')) {
    const module = env.find('module', name);
    const isLibrary = !module || env.canonicalModule(module.path).kind === 'unit';
    const components = isLibrary ? undefined : componentsOf(module);
    if (components?.findAll('type', path.name).some((entry) => sameTypePath(env, entry.path, path))) return components;
  }
  return undefined;
}

function search(env: Env, type: Type, location: Location): Found | undefined {
  const { store } = env;
  const element = store.variable(GENERIC);
  const sequence = store.make(named(SEQUENCE, [element]), GENERIC);
  const shape = headShape(env, type);
  if (shape.kind === 'arrow' && argumentsIfNamed(env, shape.to, SEQUENCE_NODE) && tryUnify(env, sequence, type)) {
    return { builder: { kind: 'sequence' }, element };
  }
  const modules = owners(env, type);
  for (const member of modules) {
    const entry = member('of_seq');
    const ofSeq = fitting(env, entry, [sequence], type, location);
    if (!ofSeq) continue;
    entry?.onUse?.();
    return { builder: { kind: 'ofSeq', ofSeq }, element };
  }
  for (const member of modules) {
    const snapshot = store.snapshot();
    const builder = createAndAdd(env, member, type, element, location);
    if (builder) return { builder, element };
    store.undoTo(snapshot);
  }
  return undefined;
}

function createAndAdd(env: Env, member: Members, type: Type, element: Type, location: Location): Builder | undefined {
  const [unit, int] = [UNIT, INT].map((path) => env.store.make(named(path), GENERIC));
  const [creator, adder] = [member('create'), member('add')];
  if (!creator || !adder || startsWithAnyType(env, creator)) return undefined;
  const fromUnit = fitting(env, creator, [unit], type, location);
  const create = fromUnit ?? fitting(env, creator, [int], type, location);
  const addTo = startsWithAnyType(env, adder) ? undefined : fitting(env, adder, [type, element], unit, location);
  const add = addTo ?? fitting(env, adder, [element, type], unit, location);
  if (!create || !add) return undefined;
  for (const entry of [creator, adder]) entry.onUse?.();
  return { kind: 'createAndAdd', create, takesLength: !fromUnit, add, takesElementFirst: !addTo };
}

/** A parameter of type `'a` would accept a length or the collection, but it is meant for an element. */
function startsWithAnyType(env: Env, { declaration }: ValueEntry): boolean {
  let shape = headShape(env, declaration.type);
  while (shape.kind === 'arrow' && isOptional(shape.label)) shape = headShape(env, shape.to);
  return shape.kind === 'arrow' && isVariable(shape.from);
}

/** The function without its optional parameters, if it can then have the given type. */
function fitting(
  env: Env,
  entry: ValueEntry | undefined,
  parameters: readonly Type[],
  result: Type,
  location: Location,
): TypedExpression | undefined {
  if (!entry) return undefined;
  const { store } = env;
  const { path, declaration } = entry;
  const hasOptions = parameterLabels(env, declaration.type).labels.some(isOptional);
  const type = (hasOptions ? instance : genericInstance)(store, declaration.type);
  const value = dropOptionalParameters(env, {
    kind: 'variable',
    path,
    primitive: declaration.primitive,
    type,
    location,
    env,
  });
  const wanted = parameters.reduceRight((to, from) => store.make(arrow(from, to), GENERIC), result);
  return tryUnify(env, value.type, wanted) ? value : undefined;
}
