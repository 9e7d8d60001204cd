/** Brings the variables of a pattern into scope, and watches whether they are used. */
import * as messages from '../../diagnostics/messages/expressions.ts';
import type { WarningName } from '../../diagnostics/warnings.ts';
import type { Env } from '../environment/env.ts';
import { unpackedModuleType } from '../modules/package-types.ts';
import type { PatternVariable } from '../patterns/check-pattern.ts';
import { moduleItem } from '../types/declarations.ts';
import type { Ident } from '../types/paths.ts';

/** Is given each use of a variable, with the function that records it. */
type UseWatcher = (ident: Ident, record: () => void) => void;

/** `warningFor` names the warning that an unused variable gets, given whether any of the others is used. */
export function bindVariables(
  env: Env,
  variables: readonly PatternVariable[],
  warningFor: (variable: PatternVariable, isAnyUsed: boolean) => WarningName | undefined,
  onUse?: UseWatcher,
): Env {
  const { context } = env;
  const used = new Set<Ident>();
  if (variables.length > 0) {
    context.delay(() => {
      for (const variable of variables) {
        const { ident, location, kind } = variable;
        const warning = !used.has(ident) && kind !== 'module' && warningFor(variable, used.size > 0);
        if (warning && !/^[_#]/.test(ident.name)) context.warn(location, warning, messages.unusedVariable(ident.name));
      }
    });
  }
  return variables.reduce((inner, { ident, type, location, kind, alerts }) => {
    if (kind === 'module') return inner;
    const record = (): void => void used.add(ident);
    const declaration = { type, location, alerts };
    return inner.add({ kind: 'value', ident, declaration }, { onUse: onUse ? () => onUse(ident, record) : record });
  }, env);
}

/** The modules of `(module M)` patterns. Their types must be known by now. */
export function bindModules(env: Env, variables: readonly PatternVariable[]): Env {
  return variables.reduce((inner, { ident, type, location, kind }) => {
    if (kind !== 'module') return inner;
    return inner.add(moduleItem(ident, unpackedModuleType(inner, type, location), location));
  }, env);
}
