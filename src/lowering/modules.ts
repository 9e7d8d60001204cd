/** A structure becomes a table of its components, and a functor a function. */
import type { Term } from '../eval/core-tree.ts';
import { submoduleKey } from '../runtime/values.ts';
import type { Env } from '../typing/environment/env.ts';
import type { Placeholder, RecursiveModule, TypedModule } from '../typing/typed-tree.ts';
import type { Item } from '../typing/types/declarations.ts';
import { lower } from './expressions.ts';
import { closureOf } from './functions.ts';
import { compose, declare, lowerItem, type Place, perform, qualified, type Wrapper } from './items.ts';
import { placeOf, type Scope } from './scope.ts';
import { call, constant, primitive, UNIT_TERM } from './terms.ts';

function structureOf(components: readonly (readonly [string, Term])[]): Term {
  const values: Term = { kind: 'array', flat: false, args: components.map(([, value]) => value) };
  return primitive('structure', constant(components.map(([key]) => key)), values);
}

export function lowerModule(scope: Scope, module: TypedModule, place: Place): Term {
  switch (module.kind) {
    case 'path':
      return scope.module(module.env, module.path);
    case 'structure': {
      const wrap = compose(module.items.map((item) => lowerItem(scope, item, place)));
      return wrap(structureOf(module.exports.flatMap((item) => exported(scope, module.inner, item))));
    }
    case 'functor': {
      const { parameter } = module;
      const slot = parameter ? scope.slotOf(parameter) : scope.freshSlot();
      const hoist = scope.hoistComponents(slot);
      const prefix = place.prefix && parameter ? `${place.prefix}(${parameter.name})` : place.prefix;
      return closureOf([slot], hoist(lowerModule(scope, module.body, { level: 'functor', prefix })));
    }
    case 'apply': {
      const inner = { level: place.level };
      return call(
        lowerModule(scope, module.functor, inner),
        [module.argument ? lowerModule(scope, module.argument, inner) : UNIT_TERM],
        scope.place(module.location),
      );
    }
    case 'unpack':
      return lower(scope, module.expression);
  }
}

function exported(scope: Scope, env: Env, { kind, ident }: Item): [string, Term][] {
  if (kind === 'value' || kind === 'extension') return [[ident.name, scope.ident(ident)]];
  if (kind !== 'module') return [];
  const module = scope.module(env, ident);
  const isUnit = module.kind === 'primitive' && module.name === 'unit';
  return [[submoduleKey(ident.name), isUnit ? primitive('lazy', closureOf([scope.freshSlot()], module)) : module]];
}

function standIn(scope: Scope, env: Env, placeholder: Placeholder, place: Term): Term {
  if (placeholder.kind === 'alias')
    return primitive('lazy', closureOf([scope.freshSlot()], scope.module(env, placeholder.path)));
  if (placeholder.kind === 'module') {
    return structureOf(
      placeholder.components.map(([name, part]) => [
        part.kind === 'module' || part.kind === 'alias' ? submoduleKey(name) : name,
        standIn(scope, env, part, place),
      ]),
    );
  }
  const failing = primitive('undefined_function', place);
  return placeholder.kind === 'lazy' ? primitive('lazy', failing) : failing;
}

export function lowerRecursiveModules(scope: Scope, bindings: readonly RecursiveModule[], place: Place): Wrapper {
  const setters = bindings.map(({ ident }) => declare(scope, ident, place));
  const standIns = bindings.flatMap(({ placeholder, location, module }, index) =>
    placeholder ? [setters[index](standIn(scope, module.env, placeholder, placeOf(location)))] : [],
  );
  const definitions = bindings.map(({ ident, module, placeholder }, index) => {
    const value = lowerModule(scope, module, { level: place.level, prefix: qualified(place, ident.name) });
    return placeholder ? perform(primitive('overwrite', scope.ident(ident), value)) : setters[index](value);
  });
  return compose([...standIns, ...definitions]);
}
