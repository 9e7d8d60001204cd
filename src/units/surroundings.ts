/** What a file sees between the standard library and its own definitions: other files, and what dune opens for it. */

import { CompileError } from '../diagnostics/diagnostic.ts';
import type { LongName } from '../syntax/tree.ts';
import { lookupStructure, simpleName } from '../typing/core/lookup.ts';
import { Components } from '../typing/environment/components.ts';
import type { Entries, Namespace } from '../typing/environment/entries.ts';
import type { Env } from '../typing/environment/env.ts';
import { STDLIB, unitPath } from '../typing/types/paths.ts';
import type { Component } from './dune/project.ts';
import type { Atom } from './dune/s-expressions.ts';
import type { ModuleSearch, Viewpoint } from './module-search.ts';

/** Files, as if they were the members of a module that has been opened. */
class FileModules extends Components {
  constructor(
    private readonly env: Env,
    private readonly search: ModuleSearch,
    private readonly viewpoint: () => Viewpoint,
  ) {
    super(env.context, unitPath(STDLIB), []);
  }

  override findAll<Space extends Namespace>(namespace: Space, name: string): Entries[Space][] {
    const origin = namespace === 'module' && this.search.ahead(name, this.viewpoint());
    return origin ? [this.env.context.unitEntry(origin.key) as Entries[Space]] : [];
  }

  override names(namespace: Namespace): string[] {
    const from = this.viewpoint();
    const names = namespace === 'module' && from.component ? this.search.namesIn(from.component) : [];
    return names.filter((name) => this.search.ahead(name, from));
  }
}

export function withFiles(env: Env, search: ModuleSearch, viewpoint: () => Viewpoint): Env {
  return env.open(new FileModules(env, search, viewpoint));
}

function longName({ text, location }: Atom): LongName {
  const [first, ...rest] = text.split('.');
  return rest.reduce(
    (prefix, name): LongName => ({ kind: 'dot', prefix, name, location }),
    simpleName(first, location),
  );
}

/**
 * A module that is not there is left unopened, since the file may run without it, and `onUnopened` is told.
 * Throws a `CompileError` if a module is there but has an error.
 */
export function withOpens(env: Env, component: Component | undefined, onUnopened: (module: Atom) => void): Env {
  return (component?.opens ?? []).reduce((outer, module) => {
    try {
      return outer.open(lookupStructure(outer, longName(module)));
    } catch (error) {
      if (!(error instanceof CompileError && error.diagnostic.location.source === module.location.source)) throw error;
      onUnopened(module);
      return outer;
    }
  }, env);
}
