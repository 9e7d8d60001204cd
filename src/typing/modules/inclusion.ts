/** Signature matching: whether a module of one type may be used at another. */

import { fail } from '../../diagnostics/diagnostic.ts';
import { type Location, NOWHERE } from '../../diagnostics/location.ts';
import type { Mismatch } from '../../diagnostics/messages/definitions.ts';
import { type InclusionFault, lostAlert, signatureMismatch } from '../../diagnostics/messages/modules.ts';
import { reportAlert } from '../core/lookup.ts';
import { markProvided } from '../core/usage.ts';
import type { Env } from '../environment/env.ts';
import { strengthen } from '../environment/strengthen.ts';
import { hintsBetween } from '../literals/hints.ts';
import { itemText, moduleTypeText } from '../printing/signature-printer.ts';
import { type Item, type ModuleType, moduleItem, ROW_SUFFIX, type Signature } from '../types/declarations.ts';
import { canonicalModuleTypePath } from '../types/packages.ts';
import { samePath } from '../types/paths.ts';
import { Substitution } from '../types/substitution.ts';
import { extensionMismatch, typeMismatch, valueMismatch } from './declaration-inclusion.ts';

/** Worded only if it is reported. */
type Fault = () => InclusionFault;

export function isIncluded(env: Env, actual: ModuleType, wanted: ModuleType): boolean {
  return moduleFault(env, actual, wanted) === undefined;
}

/** Inclusion that would need no work in OCaml, whose modules hold their components by position. */
export function isIncludedAsIs(env: Env, actual: ModuleType, wanted: ModuleType): boolean {
  return isIncluded(env, actual, wanted) && haveSameLayout(env, actual, wanted);
}

export function haveSameLayout(env: Env, one: ModuleType, other: ModuleType): boolean {
  return layoutOf(env, one) === layoutOf(env, other);
}

function layoutOf(outer: Env, type: ModuleType): string {
  const expanded = outer.expandModuleType(type);
  if (expanded.kind === 'functor') {
    const { parameter, result } = expanded;
    const inner = parameter ? outer.add(moduleItem(parameter.ident, parameter.type, NOWHERE)) : outer;
    return `${parameter ? layoutOf(outer, parameter.type) : ''} -> ${layoutOf(inner, result)}`;
  }
  if (expanded.kind !== 'signature') return '';
  const env = outer.addAll(expanded.items);
  const stored = expanded.items.flatMap((item) => {
    if (item.kind === 'module' && item.declaration.type.kind !== 'alias')
      return [`${item.ident.name}(${layoutOf(env, item.declaration.type)})`];
    return item.kind === 'extension' || (item.kind === 'value' && !item.declaration.primitive) ? [item.ident.name] : [];
  });
  return stored.join(' ');
}

/** Is told of each item that is about to be compared with one of a signature. */
type Meeting = (actual: Item, wanted: Item) => void;

export function requireInclusion(env: Env, actual: ModuleType, wanted: ModuleType, location: Location): void {
  const fault = moduleFault(env, actual, wanted, (own, asked) => {
    markProvided(own, asked);
    for (const [alert, text] of own.declaration.alerts ?? []) {
      if (!asked.declaration.alerts?.some(([kept]) => kept === alert))
        reportAlert(env.context, location, alert, lostAlert(own.ident.name, text));
    }
  });
  if (fault) fail(location, signatureMismatch(fault()));
}

/** `actual` must be in scope in `env`. */
export function requireItemInclusion(env: Env, actual: Item, wanted: Item, location: Location): void {
  const fault = itemFault(env, actual, wanted);
  if (fault) fail(location, signatureMismatch(fault()));
}

function moduleFault(env: Env, actual: ModuleType, wanted: ModuleType, meet?: Meeting): Fault | undefined {
  const differ: Fault = () => ({
    kind: 'modules',
    actual: moduleTypeText(env, actual),
    wanted: moduleTypeText(env, wanted),
  });
  if (wanted.kind === 'alias') {
    return actual.kind === 'alias' && samePath(env.canonicalModule(actual.path), env.canonicalModule(wanted.path))
      ? undefined
      : differ;
  }
  const isSameName = (a: ModuleType, b: ModuleType): boolean =>
    a.kind === 'named' &&
    b.kind === 'named' &&
    samePath(canonicalModuleTypePath(env, a.path), canonicalModuleTypePath(env, b.path));
  if (isSameName(actual, wanted)) return undefined;
  const one = env.expandModuleType(actual);
  const other = env.expandModuleType(wanted);
  if (one.kind === 'signature' && other.kind === 'signature') return signatureFault(env, one.items, other.items, meet);
  if (one.kind !== 'functor' || other.kind !== 'functor') return isSameName(one, other) ? undefined : differ;
  if (!one.parameter || !other.parameter) {
    return one.parameter || other.parameter ? differ : moduleFault(env, one.result, other.result, meet);
  }
  const { ident, type } = other.parameter;
  const inner = env.add(moduleItem(ident, type, NOWHERE), { unaliasable: true });
  const inParameter = moduleFault(inner, strengthen(inner, type, ident, false), one.parameter.type, meet);
  if (inParameter) return () => ({ kind: 'within', place: 'parameter', name: ident.name, fault: inParameter() });
  return moduleFault(
    inner,
    new Substitution(env.store).rename(one.parameter.ident, ident).moduleType(one.result),
    other.result,
    meet,
  );
}

function itemKey({ kind, ident }: Item): string {
  return `${kind} ${ident.name}`;
}

function signatureFault(outer: Env, actual: Signature, wanted: Signature, meet?: Meeting): Fault | undefined {
  const env = outer.addAll(actual.filter(({ kind }) => kind !== 'value'));
  const provided = new Map(actual.map((item) => [itemKey(item), item]));
  const renaming = new Substitution(env.store);
  const missing: Item[] = [];
  for (const item of wanted) {
    const match = provided.get(itemKey(item));
    if (match) renaming.rename(item.ident, match.ident);
    else if (!item.ident.name.endsWith(ROW_SUFFIX)) missing.push(item);
  }
  if (missing.length > 0) {
    return () => ({ kind: 'missing', items: missing.map((item) => itemText(outer.addAll(wanted), item)) });
  }
  for (const item of wanted) {
    const match = provided.get(itemKey(item));
    if (match) meet?.(match, item);
    const fault = match && itemFault(env, match, { ...renaming.item(item), ident: match.ident }, meet);
    if (fault) return fault;
  }
  return undefined;
}

function itemFault(env: Env, actual: Item, wanted: Item, meet?: Meeting): Fault | undefined {
  const { ident } = actual;
  const within = (place: 'module' | 'module type', fault: Fault | undefined): Fault | undefined =>
    fault && (() => ({ kind: 'within', place, name: ident.name, fault: fault() }));
  let mismatch: Mismatch | undefined;
  if (actual.kind === 'module' && wanted.kind === 'module') {
    const own = actual.declaration.type;
    const { type } = wanted.declaration;
    // A module is an alias of itself.
    if (type.kind === 'alias') return within('module', moduleFault(env, { kind: 'alias', path: ident }, type));
    if (own.kind === 'named' && type.kind === 'named' && samePath(own.path, type.path)) return undefined;
    return within('module', moduleFault(env, strengthen(env, own, ident, true), type, meet));
  }
  if (actual.kind === 'moduleType' && wanted.kind === 'moduleType') {
    const own = actual.declaration.type ?? { kind: 'named', path: ident };
    const { type } = wanted.declaration;
    if (!type) return undefined;
    const fault = within('module type', moduleFault(env, own, type, meet) ?? moduleFault(env, type, own, meet));
    if (fault || haveSameLayout(env, own, type)) return fault;
    mismatch = { kind: 'order' };
  }
  if (actual.kind === 'value' && wanted.kind === 'value')
    mismatch = valueMismatch(env, actual.declaration, wanted.declaration);
  else if (actual.kind === 'type' && wanted.kind === 'type')
    mismatch = typeMismatch(env, ident, actual.declaration, wanted.declaration);
  else if (actual.kind === 'extension' && wanted.kind === 'extension')
    mismatch = extensionMismatch(env, actual.declaration, wanted.declaration);
  const found = mismatch;
  const advice = () =>
    actual.kind === 'value' && wanted.kind === 'value'
      ? hintsBetween(env, actual.declaration.type, wanted.declaration.type)
      : undefined;
  const places = [actual.declaration.location, wanted.declaration.location] as const;
  return (
    found &&
    (() => ({
      kind: 'item',
      actual: itemText(env, actual),
      wanted: itemText(env, wanted),
      mismatch: found,
      places,
      advice: advice(),
    }))
  );
}
