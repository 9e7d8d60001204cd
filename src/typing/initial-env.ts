/** Starts a checker. */
import { TypingContext, type UnitSource } from './environment/context.ts';
import { Env } from './environment/env.ts';
import { isIncludedAsIs } from './modules/inclusion.ts';
import { STDLIB } from './types/paths.ts';

/** Holds only what is predefined. */
export function initialEnv(units: UnitSource): Env {
  return Env.initial(new TypingContext(units, isIncludedAsIs));
}

/** What every program starts with. */
export function withStdlib(env: Env): Env {
  const components = env.componentsOf(env.context.unitEntry(STDLIB));
  return components ? env.open(components) : env;
}
