/** Replaces the aliases in a module type by the types of the modules that they name. */
import type { Env } from '../environment/env.ts';
import type { Item, ModuleType } from '../types/declarations.ts';
import type { Path } from '../types/paths.ts';

/** An alias stays if `keeps` its path. What has no other alias is given back as it is, so that it keeps its name. */
export function withoutAliases(outer: Env, type: ModuleType, keeps: (path: Path) => boolean): ModuleType {
  const expanded = outer.expandModuleType(type);
  if (expanded.kind !== 'signature') return type.kind === 'alias' ? expanded : type;
  let env = outer;
  const items = expanded.items.map((item): Item => {
    if (item.kind !== 'module' && item.kind !== 'moduleType') return item;
    env = env.addHidden(item);
    if (item.kind !== 'module') return item;
    const own = item.declaration.type;
    const replaced = own.kind === 'alias' && keeps(own.path) ? own : withoutAliases(env, own, keeps);
    return replaced === own ? item : { ...item, declaration: { ...item.declaration, type: replaced } };
  });
  const isChanged = type.kind === 'alias' || items.some((item, index) => item !== expanded.items[index]);
  return isChanged ? { kind: 'signature', items } : type;
}
