/** Checks and lowers a file as a module. It has a checker of its own, so that it cannot disturb a phrase in progress. */

import { CompileError, type Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Source } from '../diagnostics/location.ts';
import { lowerUnit } from '../lowering/program.ts';
import { GlobalNames } from '../lowering/scope.ts';
import { parseSignature, parseStructure } from '../syntax/parse.ts';
import type { Settings, UnitSource } from '../typing/environment/context.ts';
import { initialEnv, withStdlib } from '../typing/initial-env.ts';
import { requireInclusion } from '../typing/modules/inclusion.ts';
import { checkModule } from '../typing/modules/module-expressions.ts';
import { signatureOf, translateSignature } from '../typing/modules/signatures.ts';
import { storeSignature } from '../typing/types/serialization.ts';
import type { CompiledUnit } from './compiled-unit.ts';

export interface UnitFiles {
  readonly name: string;
  readonly implementation: Source;
  readonly interface?: Source;
}

export interface UnitOptions {
  readonly units: UnitSource;
  readonly settings: Settings;
  readonly assertions: boolean;
  /** Only `Stdlib` itself, and what it is built on, goes without. */
  readonly opensStdlib: boolean;
  readonly report: (diagnostic: Diagnostic) => void;
}

/** Throws a `CompileError`. */
export function compileUnit(files: UnitFiles, options: UnitOptions): CompiledUnit {
  const initial = initialEnv(options.units);
  const { context } = initial;
  context.settings = options.settings;
  context.report = (diagnostic) => {
    if (diagnostic.severity === 'error') throw new CompileError(diagnostic.location, diagnostic);
    options.report(diagnostic);
  };
  const env = options.opensStdlib ? withStdlib(initial) : initial;
  const { implementation } = files;
  const location = { source: implementation, start: 0, end: 0 };
  const { module, signature } = context.withDelayedChecks(() => {
    const declared = files.interface && translateSignature(env, parseSignature(files.interface, context.warn));
    const checked = checkModule(env, {
      kind: 'structure',
      items: parseStructure(implementation, context.warn),
      location,
    });
    if (declared) requireInclusion(env, checked.type, { kind: 'signature', items: declared }, location);
    return { module: checked, signature: declared ?? signatureOf(env, checked.type, location) };
  });
  const names = new GlobalNames();
  const main = lowerUnit(module, names, { unit: files.name, assertions: options.assertions });
  const stored = storeSignature(signature);
  return { signature: () => stored, code: () => ({ main, globals: new Array(names.count).fill(undefined) }) };
}
