/** The way in to lowering: a phrase or a unit becomes the core tree of a function without parameters. */

import type { Lambda, Term } from '../eval/core-tree.ts';
import type { Env } from '../typing/environment/env.ts';
import type { TypedExpression, TypedItem, TypedModule } from '../typing/typed-tree.ts';
import type { Path } from '../typing/types/paths.ts';
import { lower } from './expressions.ts';
import { assignSlots } from './frames.ts';
import { compose, lowerItem } from './items.ts';
import { introduceLoops } from './loops.ts';
import { lowerModule } from './modules.ts';
import { nameOperands } from './operands.ts';
import { GlobalNames, type LoweringOptions, Scope } from './scope.ts';
import { UNIT_TERM } from './terms.ts';
import { simplifyVariables } from './variables.ts';

function finish(env: Env, scope: Scope, build: () => Term): Lambda {
  // Looking into types can leave marks on them.
  const term = env.store.tentatively(build);
  const complete = (whole: Term): Lambda => assignSlots(nameOperands(scope, simplifyVariables(scope, whole)));
  return complete(introduceLoops(scope, term, scope.options.isTraceable ? complete : undefined));
}

/** The expression whose value a phrase shows, if it has one: `e` or `let _ = e`. */
export function shownExpression(items: readonly TypedItem[]): TypedExpression | undefined {
  const [only] = items;
  if (items.length !== 1) return undefined;
  if (only.kind === 'expression') return only.expression;
  return only.kind === 'values' && only.bindings.length === 1 && only.bindings[0].pattern.kind === 'any'
    ? only.bindings[0].value
    : undefined;
}

/** Its result is the value of the phrase's shown expression. */
export function lowerPhrase(
  env: Env,
  items: readonly TypedItem[],
  globals: GlobalNames,
  options: LoweringOptions,
): Lambda {
  const scope = new Scope(globals, options);
  const shown = shownExpression(items);
  const place = { level: 'global' } as const;
  return finish(env, scope, () =>
    shown ? lower(scope, shown) : compose(items.map((item) => lowerItem(scope, item, place)))(UNIT_TERM),
  );
}

/** Only lowering finds an `external` with an unknown primitive, or a match that has become partial. */
export function reportLoweringFaults(env: Env, items: readonly TypedItem[]): void {
  const scope = new Scope(new GlobalNames(), { assertions: true });
  env.store.tentatively(() => compose(items.map((item) => lowerItem(scope, item, { level: 'global' })))(UNIT_TERM));
}

/** Its result is the unit's module. */
export function lowerUnit(module: TypedModule, globals: GlobalNames, options: LoweringOptions): Lambda {
  const scope = new Scope(globals, options);
  return finish(module.env, scope, () => lowerModule(scope, module, { level: 'global', prefix: options.unit }));
}

/** Its result is the value, or the extension constructor's slot, at a path. */
export function lowerPath(env: Env, path: Path, globals: GlobalNames): Lambda {
  const scope = new Scope(globals, { assertions: true });
  return finish(env, scope, () => scope.value(env, path));
}
