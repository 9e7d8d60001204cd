/** What a type tells about how its values are stored. */
import type { Env } from '../environment/env.ts';
import { instantiator } from './copy.ts';
import { argumentTypes, type TypeDeclaration } from './declarations.ts';
import { expandHead } from './expand.ts';
import { isPredefined } from './paths.ts';
import { FLOAT } from './predefined.ts';
import { fieldTypes, flattenRow } from './rows.ts';
import { type ResolvedShape, resolve, shapeOf, type Type } from './types.ts';

/** An unboxed type may be its own content, so the search for what it holds is bounded. */
const MOST_UNBOXINGS = 100;

/** The head of a type as the run time sees it: through private abbreviations and `[@@unboxed]`. */
export function runtimeShape(env: Env, type: Type): ResolvedShape {
  let shape = shapeOf(expandHead(env, type, true));
  for (let count = 0; shape.kind === 'named' && count < MOST_UNBOXINGS; count++) {
    const declaration = env.typeAt(shape.path)?.declaration;
    const content = declaration && unboxedContent(declaration);
    if (!content) break;
    const { parameters, type: declared } = content;
    const { args } = shape;
    const copies = new Map(parameters.map((parameter, index) => [resolve(parameter), args[index]]));
    shape = shapeOf(expandHead(env, instantiator(env.store, { copies })(declared), true));
  }
  return shape;
}

/** What a value of an unboxed type really is, in terms of the parameters or of a GADT constructor's indices. */
export function unboxedContent(declaration: TypeDeclaration): { type: Type; parameters: readonly Type[] } | undefined {
  const { representation, parameters } = declaration;
  if (representation.kind === 'record') {
    return representation.layout.kind === 'unboxed' ? { type: representation.fields[0].type, parameters } : undefined;
  }
  if (representation.kind !== 'variant' || !declaration.unboxed) return undefined;
  const [only] = representation.constructors;
  const result = only.result && shapeOf(only.result);
  return { type: argumentTypes(only)[0], parameters: result?.kind === 'named' ? result.args : parameters };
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
