/** Signatures and module types. Each item is printed in the scope that the items before it make. */

import { NOWHERE } from '../../diagnostics/location.ts';
import type { Env } from '../environment/env.ts';
import {
  type FunctorParameter,
  type Item,
  type ItemOf,
  type ModuleType,
  moduleItem,
  ROW_SUFFIX,
  type Signature,
} from '../types/declarations.ts';
import { exceptionDocument, extensionDocument, typeDocument, valueDocument } from './declaration-printer.ts';
import { box, type Document, group, hint, layOut, SPACE, separated } from './layout.ts';
import { identifierText, printedPath } from './names.ts';

/** What is printed as one: an item, or the constructors of one type extension. */
export interface PrintedItems {
  readonly items: readonly Item[];
  readonly document: Document;
}

const MODULE_KEYWORDS = { alone: 'module', first: 'module rec', next: 'and' } as const;

/** The runs of items that were defined together, without the hidden ones. */
function definitionsOf(signature: Signature): Item[][] {
  const definitions: Item[][] = [];
  for (const item of signature) {
    if (item.ident.name.endsWith(ROW_SUFFIX)) continue;
    const last = definitions.at(-1);
    if ('position' in item && item.position === 'next' && last?.[0].kind === item.kind) last.push(item);
    else definitions.push([item]);
  }
  return definitions;
}

function isRecursive(item: Item): boolean {
  return (item.kind === 'type' || item.kind === 'module') && item.position !== 'alone';
}

function isTypeExtension(item: Item): item is ItemOf<'extension'> {
  return item.kind === 'extension' && item.position !== 'alone';
}

export function itemDocuments(env: Env, signature: Signature): PrintedItems[] {
  let scope = env;
  return definitionsOf(signature).flatMap((items): PrintedItems[] => {
    const before = scope;
    scope = items.reduce(enter, before);
    if (items.every(isTypeExtension)) return [{ items, document: extensionDocument(before, items) }];
    return items.map((item) => ({
      items: [item],
      document: itemDocument(isRecursive(items[0]) ? scope : before, item),
    }));
  });
}

/** Brings in the name of an item that paths can mention, unless it is in scope already. */
function enter(env: Env, item: Item): Env {
  if (item.kind === 'value' || item.kind === 'extension') return env;
  return env.find(item.kind, item.ident.name)?.path === item.ident ? env : env.add(item);
}

function itemDocument(env: Env, item: Item): Document {
  switch (item.kind) {
    case 'value':
      return valueDocument(env, item);
    case 'type':
      return typeDocument(env, item);
    case 'extension':
      return item.position === 'alone' ? exceptionDocument(env, item) : extensionDocument(env, [item]);
    case 'module': {
      const { type } = item.declaration;
      const heading = `${MODULE_KEYWORDS[item.position]} ${item.ident.name}`;
      if (type.kind === 'alias') return group(2, `${heading} =`, SPACE, printedPath(env, 'module', type.path));
      return group(2, `${heading} :`, SPACE, moduleTypeDocument(env, type));
    }
    case 'moduleType': {
      const { type } = item.declaration;
      const definition = type ? [' =', SPACE, moduleTypeDocument(env, type)] : [];
      return group(2, `module type ${identifierText(item.ident.name)}`, definition);
    }
  }
}

function signatureDocument(env: Env, signature: Signature): Document {
  const printed = itemDocuments(env, signature);
  if (printed.length === 0) return 'sig end';
  const items = printed.map(({ document }) => [SPACE, document]);
  // OCaml leaves a second space after a last extension of several constructors.
  const gap = printed[printed.length - 1].items.length > 1 ? SPACE : [];
  return box('consistent', 2, 'sig', items, gap, hint(1, -2), 'end');
}

/** A module type where it stands beside an arrow. */
function operandDocument(env: Env, type: ModuleType): Document {
  switch (type.kind) {
    case 'named':
      return printedPath(env, 'moduleType', type.path);
    case 'alias':
      return `(module ${printedPath(env, 'module', type.path)})`;
    case 'signature':
      return signatureDocument(env, type.items);
    case 'functor':
      return ['(', moduleTypeDocument(env, type), ')'];
  }
}

/** The parameters from the first named one to the last share one arrow. Those around them have an arrow each. */
function moduleTypeDocument(env: Env, type: ModuleType): Document {
  const parameters: { readonly scope: Env; readonly parameter?: FunctorParameter }[] = [];
  let scope = env;
  let result = type;
  for (; result.kind === 'functor'; result = result.result) {
    const { parameter } = result;
    parameters.push({ scope, parameter });
    if (parameter) scope = scope.add(moduleItem(parameter.ident, parameter.type, NOWHERE));
  }
  const first = parameters.findIndex(({ parameter }) => parameter?.ident.name !== '_');
  const last = parameters.findLastIndex(({ parameter }) => parameter?.ident.name !== '_');
  const printed = parameters.map(({ scope, parameter }, index): Document => {
    if (!parameter) return '()';
    if (index < first || index > last) return [operandDocument(scope, parameter.type), ' ->', SPACE];
    return [`(${parameter.ident.name} : `, moduleTypeDocument(scope, parameter.type), ')'];
  });
  if (first >= 0) {
    const bindings = printed.slice(first, last + 1);
    printed.splice(first, bindings.length, [group(0, separated(bindings, SPACE)), SPACE, '->', SPACE]);
  }
  return group(2, printed, operandDocument(scope, result));
}

/** Every item on lines of its own, as `ocamlc -i` prints them. */
export function signatureText(env: Env, signature: Signature, margin?: number): string {
  return itemDocuments(env, signature)
    .map(({ document }) => `${layOut(document, margin)}\n`)
    .join('');
}

/** One item, apart from those defined with it. No newline ends the text. */
export function itemText(env: Env, item: Item, margin?: number): string {
  const single: Item = 'position' in item && item.position === 'next' ? { ...item, position: 'first' } : item;
  return layOut(itemDocument(env, single), margin);
}

/** No newline ends the text. */
export function moduleTypeText(env: Env, moduleType: ModuleType): string {
  return layOut(moduleTypeDocument(env, moduleType));
}
