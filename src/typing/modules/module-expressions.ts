import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import type { ModuleExpression } from '../../syntax/tree.ts';
import { withAttributes } from '../core/attributes.ts';
import { infer } from '../core/check-expression.ts';
import { isPrincipal, principally } from '../core/expected.ts';
import { lookup } from '../core/lookup.ts';
import type { Env } from '../environment/env.ts';
import { strengthen } from '../environment/strengthen.ts';
import type { ModuleForm, TypedModule } from '../typed-tree.ts';
import { type ModuleType, moduleItem } from '../types/declarations.ts';
import { lowerVariables } from '../types/levels.ts';
import { type Path, pathText } from '../types/paths.ts';
import { Substitution } from '../types/substitution.ts';
import type { Type } from '../types/types.ts';
import { Dependency, erase } from './erase.ts';
import { requireInclusion } from './inclusion.ts';
import { unpackedModuleType } from './package-types.ts';
import { translateModuleType, translateParameter } from './signatures.ts';
import { checkStructure } from './structures.ts';
import { checkRecursiveSignatures } from './well-formed.ts';

export interface ModulePosition {
  /** It is the right of `module M = ...`, where a path makes an alias. */
  readonly mayAlias?: boolean;
  /** A signature follows, which may still fill in its weak variables. */
  readonly isConstrained?: boolean;
  /** It is the `F (X)` of `F (X) (Y)`, all of which is blamed for a bad argument. */
  readonly application?: Location;
  /** It is part of an applicative functor's body, which may not make fresh types. */
  readonly inFunctor?: boolean;
  /** It defines the recursive module at this path, whose types it is known to share. */
  readonly anchor?: Path;
  /** It is a functor applied to some module without a name, so its result's types have no name to be equal to. */
  readonly isApplicative?: false;
}

export function checkModule(env: Env, syntax: ModuleExpression, position: ModulePosition = {}): TypedModule {
  const { store, context } = env;
  const module = withAttributes(context, syntax.attributes, () => store.deeper(() => dispatch(env, syntax, position)));
  // Once a structure ends, its weak variables may no longer be filled with the types that it defined.
  if (syntax.kind === 'structure' && !position.isConstrained) {
    for (const type of valueTypes(module.type)) lowerVariables(store, type, store.level);
  }
  return module;
}

/** The module, seen at a type that it must meet. */
export function constrained(env: Env, module: TypedModule, type: ModuleType, location: Location): TypedModule {
  requireInclusion(env, module.type, type, location);
  return { ...module, type, unconstrained: module.unconstrained ?? module.type };
}

/** The types of all the values that a module type writes out. */
export function valueTypes(type: ModuleType): Type[] {
  if (type.kind === 'functor') return valueTypes(type.result);
  return (type.kind === 'signature' ? type.items : []).flatMap((item) => {
    if (item.kind === 'value') return [item.declaration.type];
    return item.kind === 'module' ? valueTypes(item.declaration.type) : [];
  });
}

/** The path of a module that is a name, or an application of names. */
export function pathOfModule(module: TypedModule): Path | undefined {
  if (module.kind === 'path') return module.path;
  if (module.kind !== 'apply' || !module.argument) return undefined;
  const functor = pathOfModule(module.functor);
  const argument = pathOfModule(module.argument);
  return functor && argument && { kind: 'apply', functor, argument };
}

function dispatch(env: Env, syntax: ModuleExpression, position: ModulePosition): TypedModule {
  const { location } = syntax;
  const node = (form: ModuleForm, type: ModuleType): TypedModule => ({ ...form, type, location, env });
  switch (syntax.kind) {
    case 'path': {
      const entry = lookup(env, 'module', syntax.name);
      const { path } = entry;
      const aliasable = env.isAliasable(path);
      if (position.mayAlias && aliasable) return node({ kind: 'path', path }, { kind: 'alias', path });
      const { type } = entry.declaration;
      if (position.isApplicative === false)
        return node({ kind: 'path', path }, env.typeOfModule(env.canonicalModule(path)));
      return node(
        { kind: 'path', path },
        type.kind === 'alias' ? env.expandModuleType(type) : strengthen(env, type, path, aliasable),
      );
    }
    case 'structure': {
      const {
        items,
        signature,
        env: inner,
      } = env.context.withSettings(env.context.settings, () => checkStructure(env, syntax.items, position));
      return node({ kind: 'structure', items, exports: signature, inner }, { kind: 'signature', items: signature });
    }
    case 'functor': {
      const { parameter, inner } = translateParameter(env, syntax.parameter, 'module');
      const body = checkModule(inner, syntax.body, { inFunctor: parameter !== undefined });
      return node(
        { kind: 'functor', parameter: parameter?.ident, body },
        { kind: 'functor', parameter, result: body.type },
      );
    }
    case 'constraint': {
      const module = checkModule(env, syntax.module, { ...position, mayAlias: true, isConstrained: true });
      const type = translateModuleType(env, syntax.type);
      return { ...constrained(env, module, type, module.location), location };
    }
    case 'unpack': {
      const expression = principally(env, () => infer(env, syntax.expression));
      const type = unpackedModuleType(env, expression.type, location);
      if (!isPrincipal(env, expression.type))
        env.context.warn(location, 'not-principal', messages.packingNotPrincipal());
      rejectFreshTypes(env, type, position, location);
      return node({ kind: 'unpack', expression }, type);
    }
    case 'apply': {
      const inner = { inFunctor: position.inFunctor };
      const argument = syntax.argument && checkModule(env, syntax.argument, inner);
      const whole = position.application ?? location;
      const functor = checkModule(env, syntax.functor, {
        ...inner,
        isApplicative: argument && pathOfModule(argument) ? position.isApplicative : false,
        application: syntax.functor.kind === 'apply' ? whole : undefined,
      });
      const type = withAttributes(env.context, syntax.argument?.attributes, () =>
        applicationType(env, functor, argument, whole),
      );
      checkRecursiveSignatures(env, type, whole);
      if (!argument) rejectFreshTypes(env, type, position, location);
      return node({ kind: 'apply', functor, argument }, type);
    }
  }
}

function applicationType(
  env: Env,
  functor: TypedModule,
  argument: TypedModule | undefined,
  location: Location,
): ModuleType {
  const { store } = env;
  const type = env.expandModuleType(functor.type);
  if (type.kind !== 'functor') fail(location, messages.notAFunctor());
  const { parameter, result } = type;
  if (!parameter) {
    if (argument && (argument.kind !== 'structure' || argument.items.length + argument.exports.length > 0)) {
      fail(functor.location, messages.generativeNeedsUnit());
    }
    if (argument)
      env.context.warn(argument.location, 'generative-application-expects-unit', messages.generativeNeedsUnit());
    return new Substitution(store).moduleType(result);
  }
  if (!argument) fail(location, messages.applicativeNeedsModule());
  requireInclusion(env, argument.type, parameter.type, location);
  const path = pathOfModule(argument);
  if (path) return new Substitution(store).rename(parameter.ident, path).moduleType(result);
  // The argument has no name, so the result must be expressed without it.
  const ident = store.ident(parameter.ident.name, store.level);
  const renamed = new Substitution(store).rename(parameter.ident, ident).moduleType(result);
  const inner = env.addHidden(moduleItem(ident, argument.type, location));
  const erased = erase(inner, new Set([ident]), (eraser) => eraser.moduleType(renamed, true));
  return erased instanceof Dependency ? fail(location, messages.cannotEliminate(pathText(erased.path))) : erased;
}

function rejectFreshTypes(env: Env, type: ModuleType, position: ModulePosition, location: Location): void {
  if (position.inFunctor && definesTypes(env, type)) fail(location, messages.freshTypesInFunctor());
}

function definesTypes(env: Env, type: ModuleType): boolean {
  if (type.kind === 'alias') return false;
  const expanded = env.expandModuleType(type);
  if (expanded.kind === 'functor') return definesTypes(env, expanded.result);
  if (expanded.kind !== 'signature') return true;
  const inner = env.addAll(expanded.items);
  return expanded.items.some((item) => {
    if (item.kind === 'type') return !item.declaration.manifest || item.declaration.isPrivate;
    if (item.kind === 'extension') return item.declaration.fields !== undefined;
    return item.kind === 'module'
      ? definesTypes(inner, item.declaration.type)
      : item.kind === 'moduleType' && !item.declaration.type;
  });
}
