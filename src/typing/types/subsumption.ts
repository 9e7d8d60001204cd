/** Comparing type schemes, by unifying one with a copy of the other whose variables are rigid. */
import type { Env } from '../environment/env.ts';
import { type Clash, clashOf } from './clash.ts';
import { instance } from './copy.ts';
import { freeVariables } from './traversal.ts';
import { generic, named, type Type, tuple } from './types.ts';
import { unify } from './unify.ts';

/** Why `specific` is not an instance of `general`, if it is not. On success, weak variables may have been filled in. */
function generalityClash(env: Env, general: Type, specific: Type): Clash | undefined {
  const { store } = env;
  const snapshot = store.snapshot();
  // Above every level that a signature's own types can have, so that only a weak variable sees the rigid ones escape.
  const level = RIGID_LEVEL;
  const clash = store.atLevel(level, () => {
    const rigid = instance(store, specific);
    for (const variable of freeVariables([rigid])) {
      if (variable.level === level) store.link(variable, store.make(named(store.ident('$rigid', level))));
    }
    return clashOf(() => unify(env, instance(store, general), rigid));
  });
  if (clash) store.undoTo(snapshot);
  return clash;
}

const RIGID_LEVEL = 99_999_999;

export function isMoreGeneral(env: Env, general: Type, specific: Type): boolean {
  return generalityClash(env, general, specific) === undefined;
}

/** Whether two lists of generic types are equal but for the names of their variables. */
export function equalSchemes(env: Env, left: readonly Type[], right: readonly Type[]): boolean {
  const one = generic(tuple(left));
  const other = generic(tuple(right));
  return isMoreGeneral(env, one, other) && isMoreGeneral(env, other, one);
}
