/** Checks and lowers a file as a module. It has a checker of its own, so that it cannot disturb a phrase in progress. */

import { CompileError, type Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Source } from '../diagnostics/location.ts';
import { lowerUnit } from '../lowering/program.ts';
import { GlobalNames } from '../lowering/scope.ts';
import { parseSignature, parseStructure } from '../syntax/parse.ts';
import { beginFile, endFile } from '../typing/core/usage.ts';
import type { Settings, UnitSource } from '../typing/environment/context.ts';
import type { Env } from '../typing/environment/env.ts';
import { withAdvice } from '../typing/hints/adviser.ts';
import { initialEnv, withStdlib } from '../typing/initial-env.ts';
import { requireInclusion } from '../typing/modules/inclusion.ts';
import { checkModule } from '../typing/modules/module-expressions.ts';
import { signatureOf, translateSignature } from '../typing/modules/signatures.ts';
import { storeSignature } from '../typing/types/serialization.ts';
import type { CompiledUnit } from './compiled-unit.ts';
import { standInFor } from './stand-in.ts';

export interface UnitFiles {
  readonly name: string;
  /** At least one of the two is there. */
  readonly implementation?: Source;
  readonly interface?: Source;
  /** Adds what the unit sees besides the standard library. */
  readonly surround?: (env: Env) => Env;
}

export interface UnitOptions {
  readonly units: UnitSource;
  readonly settings: Settings;
  readonly assertions: boolean;
  /** Only `Stdlib` itself, and what it is built on, goes without. */
  readonly opensStdlib: boolean;
  readonly isLibrary?: boolean;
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
  const standard = options.opensStdlib ? withStdlib(initial) : initial;
  beginFile(context);
  const { module, signature } = context.withDelayedChecks(() => {
    const env = files.surround?.(standard) ?? standard;
    const declared = files.interface && translateSignature(env, parseSignature(files.interface, context.warn));
    const source = files.implementation ?? standInFor(files.interface?.name ?? files.name, env, declared ?? []);
    const location = { source, start: 0, end: 0 };
    const items = parseStructure(source, context.warn);
    const outer = files.implementation ? env : standard;
    const checked = withAdvice(outer, items, () =>
      checkModule(outer, { kind: 'structure', items, location }, { isConstrained: declared !== undefined }),
    );
    if (declared && files.implementation)
      requireInclusion(env, checked.type, { kind: 'signature', items: declared }, location);
    return { module: checked, signature: declared ?? signatureOf(env, checked.type, location) };
  });
  endFile(context, signature, files.interface !== undefined);
  const names = new GlobalNames();
  const main = lowerUnit(module, names, {
    unit: files.name,
    assertions: options.assertions,
    isLibrary: options.isLibrary,
    isTraceable: !options.isLibrary,
  });
  const stored = storeSignature(signature);
  return { signature: () => stored, code: () => ({ main, globals: new Array(names.count).fill(undefined) }) };
}
