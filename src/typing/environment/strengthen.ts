import { NOWHERE } from '../../diagnostics/location.ts';
import type { Item, ModuleType } from '../types/declarations.ts';
import { dot, type Path } from '../types/paths.ts';
import { generic, named } from '../types/types.ts';
import type { Env } from './env.ts';

/**
 * The type of the module at `path`, with what the path tells us: each abstract `t` equals `path.t`.
 * With `aliasable`, each submodule becomes an alias too.
 */
export function strengthen(env: Env, type: ModuleType, path: Path, aliasable: boolean): ModuleType {
  const expanded = type.kind === 'named' ? env.expandModuleType(type) : type;
  if (expanded.kind === 'signature') {
    let inner = env;
    const items = expanded.items.map((item) => {
      const strengthened = strengthenItem(inner, item, dot(path, item.ident.name), aliasable);
      if (item.kind === 'module' || item.kind === 'moduleType') inner = inner.addHidden(item);
      return strengthened;
    });
    return { kind: 'signature', items };
  }
  if (expanded.kind !== 'functor' || !expanded.parameter) return expanded;
  const { ident, type: parameterType } = expanded.parameter;
  const argument = ident.name === '_' ? env.store.ident('Arg', ident.scope) : ident;
  const declaration = { type: parameterType, location: NOWHERE };
  const inner = env.addHidden({ kind: 'module', ident: argument, declaration, position: 'alone' });
  const result = strengthen(inner, expanded.result, { kind: 'apply', functor: path, argument }, false);
  return { kind: 'functor', parameter: { ident: argument, type: parameterType }, result };
}

function strengthenItem(env: Env, item: Item, path: Path, aliasable: boolean): Item {
  switch (item.kind) {
    case 'type': {
      const { manifest, isPrivate, representation, parameters } = item.declaration;
      const isAbstract = representation.kind === 'abstract';
      if (manifest && !(isPrivate && isAbstract)) return item;
      const equation = { manifest: generic(named(path, parameters)), isPrivate: isPrivate && !isAbstract };
      return { ...item, declaration: { ...item.declaration, ...equation } };
    }
    case 'module': {
      const own = item.declaration.type;
      if (own.kind === 'alias') return item;
      const type: ModuleType = aliasable ? { kind: 'alias', path } : strengthen(env, own, path, false);
      return { ...item, declaration: { ...item.declaration, type }, position: aliasable ? 'alone' : item.position };
    }
    case 'moduleType':
      if (item.declaration.type && !aliasable) return item;
      return { ...item, declaration: { ...item.declaration, type: { kind: 'named', path } } };
    default:
      return item;
  }
}
