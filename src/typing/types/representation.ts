/** What a type tells about how its values are stored. */
import type { Env } from '../environment/env.ts';
import { expandHead } from './expand.ts';
import { isPredefined } from './paths.ts';
import { FLOAT } from './predefined.ts';
import { fieldTypes, flattenRow } from './rows.ts';
import { type ResolvedShape, shapeOf, type Type } from './types.ts';

/** The head of a type as the run time sees it, through private abbreviations too. */
export function runtimeShape(env: Env, type: Type): ResolvedShape {
  return shapeOf(expandHead(env, type, true));
}

export function floatness(env: Env, type: Type): 'always' | 'never' | 'maybe' {
  const shape = runtimeShape(env, type);
  if (shape.kind !== 'named') return shape.kind === 'variable' ? 'maybe' : 'never';
  if (isPredefined(shape.path)) return shape.path === FLOAT ? 'always' : 'never';
  const declaration = env.typeAt(shape.path)?.declaration;
  return declaration && (declaration.representation.kind !== 'abstract' || declaration.immediate) ? 'never' : 'maybe';
}

/** Whether every value of the type is stored as an int. */
export function isImmediate(env: Env, type: Type): boolean {
  const shape = runtimeShape(env, type);
  if (shape.kind === 'variant') {
    const { closed, fields } = flattenRow(shape.row);
    return closed && [...fields.values()].every((field) => fieldTypes(field).length === 0);
  }
  const declaration = shape.kind === 'named' ? env.typeAt(shape.path)?.declaration : undefined;
  if (declaration?.representation.kind !== 'variant') return declaration?.immediate ?? false;
  return declaration.representation.constructors.every(({ args, fields }) => args.length === 0 && !fields);
}
