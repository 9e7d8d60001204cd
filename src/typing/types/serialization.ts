/** A unit's signature as JSON, so that it can be checked once and then loaded into any toplevel. */

import { type Location, NOWHERE } from '../../diagnostics/location.ts';
import type { Item, Signature } from './declarations.ts';
import type { Ident } from './paths.ts';
import { PREDEFINED } from './predefined.ts';
import { flattenRow } from './rows.ts';
import type { TypeStore } from './store.ts';
import { type DefaultedLiteral, GENERIC, resolve, type Shape, Type, VARIABLE } from './types.ts';

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

interface StoredItem {
  readonly kind: Item['kind'];
  readonly ident: number;
  readonly position?: string;
  /** JSON text of the declaration and the table of its type nodes. Most items are never looked at. */
  readonly declaration: string;
  /** The literal that a type node remembers. Being a function, it is left out of the JSON. */
  readonly literalAt?: (node: number) => DefaultedLiteral | undefined;
  /** The places of the declaration and its parts, in the order of the text above. Also left out of the JSON. */
  readonly locations?: () => readonly Location[];
}

export interface StoredSignature {
  readonly idents: readonly string[];
  readonly items: readonly StoredItem[];
}

export function storeSignature(signature: Signature): StoredSignature {
  const idents = new Map<Ident, number>();
  const indexIn = <Key>(table: Map<Key, number>, key: Key): number => {
    if (!table.has(key)) table.set(key, table.size);
    return table.get(key) ?? 0;
  };
  const items = signature.map((item): StoredItem => {
    const types = new Map<Type, number>();
    const decisions = new Map<unknown, number>();
    const locations: Location[] = [];
    const encode = (value: unknown, key?: string): Json | undefined => {
      if (typeof value !== 'object' || value === null) return value as Json | undefined;
      if (key === 'location') {
        locations.push(value as Location);
        return 0;
      }
      if (key === 'usage') return undefined;
      if (key === 'decision') return indexIn(decisions, value);
      if (value instanceof Type) return { $type: indexIn(types, resolve(value)) };
      if (value instanceof Map) return { $map: encode([...value]) ?? null };
      if (Array.isArray(value)) return value.map((element) => encode(element) ?? null);
      if ('stamp' in value) {
        const ident = value as Ident;
        return {
          $ident:
            ident.stamp === 0 ? -1 - PREDEFINED.findIndex((each) => each.ident === ident) : indexIn(idents, ident),
        };
      }
      return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, encode(part, name)])) as Json;
    };
    const root = encode(item.declaration);
    // Encoding a node may add further nodes to the table, which the iteration then reaches.
    const nodes: unknown[] = [];
    for (const { shape, level } of types.keys()) {
      const flat = shape.kind === 'variant' ? { ...shape, row: flattenRow(shape.row) } : shape;
      nodes.push(shape.kind === 'variable' && level !== GENERIC ? null : encode(flat));
    }
    const literals = [...types.keys()].map(({ literal }) => literal);
    const position = 'position' in item ? item.position : undefined;
    return {
      kind: item.kind,
      ident: indexIn(idents, item.ident),
      position,
      declaration: JSON.stringify([root, nodes]),
      literalAt: (node) => literals[node],
      locations: () => locations,
    };
  });
  return { idents: [...idents.keys()].map(({ name }) => name), items };
}

export function loadSignature(store: TypeStore, stored: StoredSignature): Signature {
  const idents = stored.idents.map((name) => store.ident(name));
  return stored.items.map(({ kind, ident, position, declaration: text, literalAt, locations }) => {
    let declaration: unknown;
    return {
      kind,
      ident: idents[ident],
      position,
      get declaration() {
        declaration ??= loadDeclaration(store, idents, text, literalAt, locations?.() ?? []);
        return declaration;
      },
    } as Item;
  });
}

function loadDeclaration(
  store: TypeStore,
  idents: readonly Ident[],
  text: string,
  literalAt: StoredItem['literalAt'],
  locations: readonly Location[],
): unknown {
  const [root, nodes] = JSON.parse(text) as [Json, Json[]];
  const types = nodes.map((node) => store.make(VARIABLE, node === null ? 1 : GENERIC));
  const decisions = new Map<Json, object>();
  let located = 0;
  const decode = (value: Json, key?: string): unknown => {
    if (key === 'location') return locations[located++] ?? NOWHERE;
    if (key === 'decision') return decisions.get(value) ?? decisions.set(value, {}).get(value);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((element) => decode(element));
    if (typeof value.$type === 'number') return types[value.$type];
    if (typeof value.$ident === 'number')
      return value.$ident < 0 ? PREDEFINED[-1 - value.$ident].ident : idents[value.$ident];
    if (value.$map) return new Map(decode(value.$map) as [string, unknown][]);
    const decoded: Record<string, unknown> = {};
    for (const name in value) decoded[name] = decode(value[name], name);
    return decoded;
  };
  nodes.forEach((node, index) => {
    if (node !== null) types[index].shape = decode(node) as Shape;
    types[index].literal = literalAt?.(index);
  });
  return decode(root);
}
