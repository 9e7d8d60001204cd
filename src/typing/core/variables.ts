/** Brings the variables of a pattern into scope, and watches whether they are used. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/expressions.ts';
import type { WarningName } from '../../diagnostics/warnings.ts';
import type { Env } from '../environment/env.ts';
import { unpackedModuleType } from '../modules/package-types.ts';
import type { PatternVariable } from '../patterns/check-pattern.ts';
import { moduleItem } from '../types/declarations.ts';
import type { Ident } from '../types/paths.ts';
import { markUsed, newUsage, watchName } from './usage.ts';

/** Is given each use of a variable, with the function that records it. */
export type UseWatcher = (ident: Ident, record: () => void) => void;

/** `warningFor` names the warning that an unused variable gets, given whether any of the others is used. */
export function bindVariables(
  env: Env,
  variables: readonly PatternVariable[],
  warningFor: ((variable: PatternVariable, isAnyUsed: boolean) => WarningName) | 'exportable',
  onUse?: UseWatcher,
): Env {
  const { context } = env;
  const values = variables.filter(({ kind }) => kind !== 'module');
  const usages = values.map(({ ident, location }) =>
    warningFor === 'exportable' ? watchName(env, 'value', { text: ident.name, location }) : newUsage(),
  );
  if (values.length > 0 && warningFor !== 'exportable') {
    context.delay(() => {
      const isAnyUsed = usages.some(({ uses }) => uses.size > 0);
      values.forEach((variable, index) => {
        const { ident, location } = variable;
        if (usages[index].uses.size === 0 && !/^[_#]/.test(ident.name))
          context.warn(location, warningFor(variable, isAnyUsed), messages.unusedVariable(ident.name));
      });
    });
  }
  return values.reduce((inner, { ident, type, location, alerts }, index) => {
    const usage = usages[index];
    const declaration = { type, location, alerts, usage };
    return inner.add(
      { kind: 'value', ident, declaration },
      { onUse: onUse && (() => onUse(ident, () => markUsed(usage))) },
    );
  }, env);
}

export function rejectReservedOperator(name: string, location: Location): void {
  if (name.includes('#', 1)) fail(location, messages.reservedOperator(name));
}

/** The modules of `(module M)` patterns. Their types must be known by now. */
export function bindModules(env: Env, variables: readonly PatternVariable[], onUse?: UseWatcher): Env {
  return variables.reduce((inner, { ident, type, location, nameLocation = location, kind }) => {
    if (kind !== 'module') return inner;
    const usage = watchName(env, 'module', { text: ident.name, location: nameLocation });
    const item = moduleItem(ident, unpackedModuleType(inner, type, location), location, usage);
    return inner.add(item, { onUse: onUse && (() => onUse(ident, () => markUsed(usage))) });
  }, env);
}
