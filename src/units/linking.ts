/**
 * A program that dune builds starts only once all the modules that it needs have been initialised, in the order of
 * linking. A script is checked and run an item at a time, so one in a project is first checked to its end in silence.
 */

import { CompileError } from '../diagnostics/diagnostic.ts';
import type { Source } from '../diagnostics/location.ts';
import { isStackOverflow } from '../runtime/exceptions.ts';
import { parseScript } from '../syntax/parse.ts';
import type { Settings } from '../typing/environment/context.ts';
import { initialEnv, withStdlib } from '../typing/initial-env.ts';
import { checkStructure } from '../typing/modules/structures.ts';
import type { Component } from './dune/project.ts';
import type { Units } from './units.ts';

/** Up to the first directive or error. The run itself reports that error. */
function unitsNamedBy(source: Source, units: Units, settings: Settings): string[] {
  const initial = initialEnv(units);
  const { context } = initial;
  context.settings = settings;
  try {
    let env = units.withOpens(units.withFiles(withStdlib(initial)));
    for (const phrase of parseScript(source, () => {})) {
      if (phrase.kind !== 'items') break;
      for (const item of phrase.items) env = checkStructure(env, [item], {}, true).env;
    }
  } catch (error) {
    if (!(error instanceof CompileError || isStackOverflow(error))) throw error;
  }
  return units.takeNamed();
}

/** Library by library, and then the program's own modules. Within each by name, but after what they need. */
function inLinkOrder(roots: readonly string[], units: Units, libraries: readonly Component[]): string[] {
  const closure = (starts: readonly string[]): string[] => {
    const order = new Set<string>();
    const visit = (name: string): void => {
      if (order.has(name)) return;
      units.needsOf(name).toSorted().forEach(visit);
      order.add(name);
    };
    starts.forEach(visit);
    return [...order];
  };
  const needed = closure(roots).sort();
  const members = (library: Component) =>
    needed.filter((name) => units.search.origins.get(name)?.component === library);
  return closure([...libraries.flatMap(members), ...roots.toSorted()]);
}

/** Has the modules that a project's main file needs initialised before its first item. */
export function linkAhead(source: Source, units: Units, settings: Settings): void {
  const { search } = units;
  const { component } = search.main;
  if (!component) return;
  const words = new Set(source.text.match(/[A-Z][\w']*/g));
  const mayNeedAny = search.namesIn(component).some((name) => words.has(name)) || component.opens.length > 0;
  if (mayNeedAny)
    units.linked = inLinkOrder(unitsNamedBy(source, units, settings), units, search.librariesOf(component));
}
