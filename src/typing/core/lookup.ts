/** Resolves the names that a program writes, and reports those that are unbound. */

import { fail, type Message } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/names.ts';
import type { LongName } from '../../syntax/tree.ts';
import type { Components } from '../environment/components.ts';
import type { TypingContext } from '../environment/context.ts';
import type { Entries, ModuleEntry, Namespace } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import { strengthen } from '../environment/strengthen.ts';
import { requireInclusion } from '../modules/inclusion.ts';
import { checkRecursiveSignatures } from '../modules/well-formed.ts';
import type { Use } from '../types/declarations.ts';
import { observerOf } from './observer.ts';
import { failUnbound } from './unbound.ts';
import { markUsed } from './usage.ts';

export function nameText(name: LongName): string {
  if (name.kind === 'apply') return `${nameText(name.functor)}(${nameText(name.argument)})`;
  return name.kind === 'dot' ? `${nameText(name.prefix)}.${name.name}` : name.name;
}

export function lastName(name: LongName): string {
  return name.kind === 'apply' ? nameText(name) : name.name;
}

export function simpleName(name: string, location: Location): LongName {
  return { kind: 'name', name, location };
}

/** Every meaning of a constructor or field, the latest first. Only an unbound module in its prefix is an error. */
export function lookupAll<Space extends Namespace>(
  env: Env,
  namespace: Space,
  name: LongName,
): readonly Entries[Space][] {
  if (name.kind === 'name') return env.findAll(namespace, name.name);
  return name.kind === 'dot' ? lookupStructure(env, name.prefix).findAll(namespace, name.name) : [];
}

export function lookup<Space extends Namespace>(env: Env, namespace: Space, name: LongName, use?: Use): Entries[Space] {
  const entry = lookupIfBound(env, namespace, name) ?? failUnbound(env, namespace, name);
  noteUse(env, namespace, entry, name, use);
  return entry;
}

export function lookupIfBound<Space extends Namespace>(
  env: Env,
  namespace: Space,
  name: LongName,
): Entries[Space] | undefined {
  if (name.kind === 'apply') return lookupApplication(env, name) as Entries[Space];
  if (name.kind === 'dot') return lookupAll(env, namespace, name)[0];
  const { context } = env;
  const entry = env.find(namespace, name.name);
  if (entry || namespace !== 'module' || !context.units.provides(name.name, name.location)) return entry;
  return context.unitEntry(name.name) as Entries[Space];
}

/** To be called once it is settled what a written name stands for. */
export function noteUse(env: Env, namespace: Namespace, entry: Entries[Namespace], name: LongName, use?: Use): void {
  const { context } = env;
  observerOf(context)?.name?.(env, namespace, name, entry);
  if (namespace === 'module') context.units.noteMention?.(name.location, (entry as ModuleEntry).path);
  if (context.watchesUsage && name.kind === 'name') env.creditOpen(namespace, name.name, entry);
  // Reading a unit's declaration would load it.
  if ('path' in entry && entry.path.kind === 'unit') return;
  const { usage, alerts = [] } = entry.declaration;
  if ('onUse' in entry && entry.onUse) entry.onUse();
  else markUsed(usage, use);
  for (const [alert, text] of alerts) reportAlert(context, name.location, alert, messages.alert(nameText(name), text));
}

export function reportAlert(context: TypingContext, location: Location, alert: string, message: Message): void {
  const severity = context.settings.warnings.alertSeverityOf(alert);
  if (severity !== 'off') context.report({ ...message, severity, location, warning: 'deprecated', alert });
}

export function lookupStructure(env: Env, name: LongName): Components {
  const module = lookup(env, 'module', name);
  const components = env.componentsOf(module);
  if (components) return components;
  const isFunctor = env.expandModuleType(module.declaration.type).kind === 'functor';
  return fail(name.location, messages.notAStructure(nameText(name), isFunctor));
}

/** All of `F(X)(Y)` is blamed for a bad argument. */
function lookupApplication(env: Env, name: Extract<LongName, { kind: 'apply' }>): ModuleEntry | undefined {
  const { location } = name;
  const functor = lookup(env, 'module', name.functor.kind === 'apply' ? { ...name.functor, location } : name.functor);
  const argument = lookup(env, 'module', name.argument);
  const type = env.expandModuleType(functor.declaration.type);
  if (type.kind !== 'functor' || !type.parameter) {
    fail(location, messages.notApplicative(nameText(name.functor), type.kind === 'functor'));
  }
  const argumentType = strengthen(env, env.expandModuleType(argument.declaration.type), argument.path, true);
  requireInclusion(env, argumentType, type.parameter.type, location);
  const result = env.moduleAt({ kind: 'apply', functor: functor.path, argument: argument.path });
  if (result) checkRecursiveSignatures(env, result.declaration.type, location);
  return result;
}
