/** Finds how list syntax builds a type that is neither a list nor an array, under the list extensions. */
import { fail } from '../../diagnostics/diagnostic.ts';
import { type Location, NOWHERE } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/literals.ts';
import type { ValueEntry } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import type { Builder, TypedExpression } from '../typed-tree.ts';
import { genericInstance, instance } from '../types/copy.ts';
import { parameterLabels } from '../types/expand.ts';
import { dot, isPredefined, type Path, samePath, unitPath } from '../types/paths.ts';
import { BYTES, INT, STRING, UNIT } from '../types/predefined.ts';
import { arrow, GENERIC, isOptional, named, type Shape, shapeOf, type Type } from '../types/types.ts';
import { tryUnify } from '../types/unify.ts';
import { dropOptionalParameters } from './arguments.ts';
import { type Literal, namesOf } from './literal-kinds.ts';
import { typeTexts } from './type-errors.ts';

export const SEQUENCE = dot(unitPath('Stdlib.Seq'), 't');

interface Found {
  readonly builder: Builder;
  readonly element: Type;
}

export function findBuilder(env: Env, literal: Literal, type: Type): Found {
  if (literal.position === 'pattern') fail(literal.location, messages.noPatternFor(...typeTexts(env, type)));
  return search(env, type, literal.location) ?? fail(literal.location, messages.noBuilder(...typeTexts(env, type)));
}

/** The type of the elements from which list syntax would build a type, if it can. */
export function builtElement(env: Env, type: Type): Type | undefined {
  return search(env, type, NOWHERE)?.element;
}

/** The modules that may know how to build a type, the nearest name first. */
function owners(env: Env, type: Type): ((name: string) => ValueEntry | undefined)[] {
  return namesOf(env, type).flatMap((node) => {
    const shape = shapeOf(node);
    const owner = shape.kind === 'named' && ownerOf(shape.path);
    // Inside the module that defines the type, its functions are in scope under their own names.
    if (shape.kind === 'named' && shape.path.kind === 'ident' && !isPredefined(shape.path)) {
      return [(name: string) => env.find('value', name)];
    }
    const module = owner && env.moduleAt(owner);
    const components = module && env.componentsOf(module);
    return components ? [(name: string) => components.findAll('value', name)[0]] : [];
  });
}

function ownerOf(path: Path): Path | undefined {
  if (path === STRING || path === BYTES) return unitPath(path === STRING ? 'Stdlib.String' : 'Stdlib.Bytes');
  return path.kind === 'dot' ? path.prefix : undefined;
}

function search(env: Env, type: Type, location: Location): Found | undefined {
  const { store } = env;
  const make = (shape: Shape): Type => store.make(shape, GENERIC);
  const element = store.variable(GENERIC);
  const sequence = make(named(SEQUENCE, [element]));
  const isSequence = (node: Type): boolean => node.shape.kind === 'named' && samePath(node.shape.path, SEQUENCE);
  if (namesOf(env, type).some(isSequence) && tryUnify(env, sequence, type)) {
    return { builder: { kind: 'sequence' }, element };
  }

  const fitting = (entry: ValueEntry | undefined, wanted: Type): TypedExpression | undefined => {
    if (!entry) return undefined;
    const { path, declaration } = entry;
    const { labels } = parameterLabels(env, declaration.type);
    const own = labels.some(isOptional) ? instance(store, declaration.type) : genericInstance(store, declaration.type);
    const variable: TypedExpression = {
      kind: 'variable',
      path,
      primitive: declaration.primitive,
      type: own,
      location,
      env,
    };
    const value = dropOptionalParameters(env, variable);
    if (!tryUnify(env, value.type, wanted)) return undefined;
    entry.onUse?.();
    return value;
  };
  const modules = owners(env, type);
  for (const member of modules) {
    const ofSeq = fitting(member('of_seq'), make(arrow(sequence, type)));
    if (ofSeq) return { builder: { kind: 'ofSeq', ofSeq }, element };
  }
  for (const member of modules) {
    const fromUnit = fitting(member('create'), make(arrow(make(named(UNIT)), type)));
    const create = fromUnit ?? fitting(member('create'), make(arrow(make(named(INT)), type)));
    const add = create && fitting(member('add'), make(arrow(type, make(arrow(element, make(named(UNIT)))))));
    if (create && add) return { builder: { kind: 'createAndAdd', create, takesLength: !fromUnit, add }, element };
  }
  return undefined;
}
