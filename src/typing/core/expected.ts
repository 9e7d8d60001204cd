import type { Location } from '../../diagnostics/location.ts';
import type { Constructor } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import { genericInstance } from '../types/copy.ts';
import { withGeneralStructure } from '../types/levels.ts';
import { GENERIC, resolve, type Type } from '../types/types.ts';

/** Why a type is expected. It is handed down to the parts of an expression or pattern. */
export type Origin = { readonly location: Location } & (
  | { readonly kind: 'annotation' | 'pattern' | 'scrutinee' }
  /** `name` is the label of a parameter, or its position from 1; `location` is the function's. */
  | { readonly kind: 'parameter'; readonly name: string }
  /** What the `declared` types leave open comes from `outer`, the origin of the whole record or construction. */
  | {
      readonly kind: 'field' | 'constructor';
      readonly name: string;
      readonly declared: readonly Type[];
      readonly outer?: Origin;
    }
  | { readonly kind: 'condition' | 'guard' | 'assertion' | 'bound' | 'missingElse' }
);

export interface Expected {
  /** Its generic nodes are principally known. Unify with an instance of it. */
  readonly type: Type;
  readonly origin?: Origin;
}

/** Another type, expected for the same reason. */
export function withType({ origin }: Expected, type: Type): Expected {
  return { type, origin };
}

export function constructorOrigin({ name, args }: Constructor, location: Location, { origin }: Expected): Origin {
  // Along a list, the chain of origins would grow with each cell.
  return name === '::' && origin ? origin : { kind: 'constructor', name, location, declared: args, outer: origin };
}

/** Whether the head of a type came from an annotation or a declaration. Only `-principal` tracks this. */
export function isPrincipal(env: Env, type: Type): boolean {
  return !env.context.settings.principal || resolve(type).level === GENERIC;
}

/** Under `-principal`, marks as principally known whatever structure `work` gives its own type. */
export function principally<Result extends { readonly type: Type }>(env: Env, work: () => Result): Result {
  return withGeneralStructure(env.store, env.context.settings.principal, work, (result) => [result.type]);
}

/** Whether the types of a declaration must be kept apart from what they are unified with. */
export function keepsTypesApart(env: Env): boolean {
  return env.context.settings.principal || env.hasEquations;
}

/** A copy to look into. Expanding a GADT equation marks a node, and the original must serve other branches. */
export function expandable(env: Env, type: Type): Type {
  return env.hasEquations ? genericInstance(env.store, type) : type;
}
