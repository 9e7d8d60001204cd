/** A witness is a real value only if it can be typed: GADT constructors and empty types rule many out. */

import { NOWHERE } from '../../diagnostics/location.ts';
import { CONSTANT_TYPES } from '../core/constants.ts';
import type { TypeEntry } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import type { TypedConstant, TypedPattern } from '../typed-tree.ts';
import { Clash } from '../types/clash.ts';
import { instantiator } from '../types/copy.ts';
import { concreteDeclaration, headShape } from '../types/expand.ts';
import { LAZY } from '../types/predefined.ts';
import { fieldTypes } from '../types/rows.ts';
import { visitTypes } from '../types/traversal.ts';
import { named, type Type, tuple } from '../types/types.ts';
import { unify } from '../types/unify.ts';
import { openConstructor } from './constructor-patterns.ts';
import { ANY, nodeOf, type Simple, wildcards } from './matrix.ts';
import { constructorNode } from './usefulness.ts';
import { rowOf } from './variant-patterns.ts';

/** Receives a typed version of a pattern, and gives the whole witness if the rest can be typed too. */
type Continuation<Part> = (env: Env, typed: Part) => Simple | undefined;

/** How many levels of a wildcard are split into constructors, when asked to look for an empty type. */
const SPLIT_DEPTH = 5;

/** Whether no GADT, empty type or polymorphic field can be reached from the type, as is so of most. */
export function admitsEveryWitness(env: Env, root: Type): boolean {
  const entered = new Set<TypeEntry>();
  let isPlain = !env.hasEquations;
  const visit = (types: readonly Type[]): void =>
    visitTypes(types, ({ shape }) => {
      const entry = isPlain && shape.kind === 'named' ? env.typeAt(shape.path) : undefined;
      if (!entry || entry.isPlain || entered.has(entry)) return isPlain && shape.kind !== 'arrow';
      entered.add(entry);
      const { representation, manifest, parameters } = entry.declaration;
      const constructors = representation.kind === 'variant' ? representation.constructors : [];
      const fields =
        representation.kind === 'record' ? representation.fields : constructors.flatMap((each) => each.fields ?? []);
      isPlain =
        !(representation.kind === 'open'
          ? parameters.length > 0
          : representation.kind === 'variant' && constructors.length === 0) &&
        !constructors.some(({ result }) => result) &&
        !fields.some(({ quantified }) => quantified.length > 0);
      visit([
        ...(manifest ? [manifest] : []),
        ...fields.map(({ type }) => type),
        ...constructors.flatMap(({ args }) => args),
      ]);
      return isPlain;
    });
  visit([root]);
  for (const entry of isPlain ? entered : []) entry.isPlain = true;
  return isPlain;
}

/** One alternative of the witness that has the given type, if there is any. */
export function realWitness(env: Env, witness: Simple, type: Type, splitsWildcards: boolean): Simple | undefined {
  const { store } = env;
  return store.tentatively(() =>
    store.deeper(() => {
      const fresh = instantiator(store)(type);
      return inhabit(env, witness, fresh, splitsWildcards ? SPLIT_DEPTH : 0, (_, typed) => typed);
    }),
  );
}

function inhabit(env: Env, pattern: Simple, type: Type, depth: number, next: Continuation<Simple>): Simple | undefined {
  if (pattern.kind === 'any') {
    const split = depth > 0 ? splitWildcard(env, type) : ANY;
    if (split.kind === 'any') return next(env, pattern);
    return inhabit(env, split, type, split.kind === 'or' ? 0 : depth - 1, next);
  }
  if (pattern.kind === 'or') {
    for (const alternative of pattern.alternatives) {
      const found = env.store.tentatively(() => inhabit(env, alternative, type, depth, next));
      if (found) return found;
    }
    return undefined;
  }
  let opened: { readonly env: Env; readonly args: readonly Type[] };
  try {
    opened = openHead(env, pattern.head.pattern, pattern.head.arity, type);
  } catch (error) {
    if (error instanceof Clash) return undefined;
    throw error;
  }
  // A slot is written again whenever the search comes back to it.
  const done = [...pattern.args];
  const from = (inner: Env, index: number): Simple | undefined => {
    if (index === pattern.args.length) return next(inner, { ...pattern, args: [...done] });
    // A lazy value of an empty type exists: forcing it does not return.
    const remaining = pattern.head.pattern.kind === 'lazy' ? 0 : depth;
    return inhabit(inner, pattern.args[index], opened.args[index], remaining, (after, typed) => {
      done[index] = typed;
      return from(after, index + 1);
    });
  };
  return from(opened.env, 0);
}

/** The types of a head's parts. Throws a `Clash` if the head cannot have the type. */
function openHead(env: Env, pattern: TypedPattern, arity: number, type: Type): { env: Env; args: readonly Type[] } {
  const { store } = env;
  if (pattern.kind === 'construct')
    return openConstructor(env, pattern.variant, type, NOWHERE, store.level, 'refuting');
  const args = Array.from({ length: arity }, () => store.variable());
  const shape = headShape(env, type);
  // An abstract type may hide any of these, under an equation that this witness has not brought into scope.
  const isOpaque = shape.kind === 'named' && env.typeAt(shape.path)?.declaration.isLocal;
  if (isOpaque) return { env, args };
  if (pattern.kind === 'tuple') unify(env, store.make(tuple(args, pattern.labels)), type);
  else if (pattern.kind === 'lazy') unify(env, store.make(named(LAZY, args)), type);
  else if (pattern.kind === 'constant') unify(env, store.make(named(CONSTANT_TYPES[pattern.constant.kind])), type);
  else if (pattern.kind === 'array' && shape.kind === 'named' && shape.args.length === 1) args.fill(shape.args[0]);
  else if (pattern.kind === 'tag') {
    const field = rowOf(env, type)?.fields.get(pattern.tag);
    const [argument] = field ? fieldTypes(field) : [];
    if (argument) args.fill(argument);
  } else if (pattern.kind === 'record') {
    const { record, siblings } = pattern.fields[0].field;
    const copy = instantiator(store);
    unify(env, copy(record), type);
    return { env, args: siblings.map(({ declaration }) => copy(declaration.type)) };
  }
  return { env, args };
}

/** The constructors that a wildcard stands for, where looking at them might show that there is no value. */
function splitWildcard(env: Env, type: Type): Simple {
  const like: TypedPattern = { kind: 'any', location: NOWHERE, type, env };
  const shape = headShape(env, type);
  if (shape.kind === 'tuple') {
    return nodeOf({ ...like, kind: 'tuple', labels: shape.labels, items: [] }, 'tuple', wildcards(shape.items.length));
  }
  const entry = concreteDeclaration(env, type)?.entry;
  if (entry && entry.fields.length > 0) {
    const fields = [{ field: entry.fields[0], pattern: like }];
    return nodeOf({ ...like, kind: 'record', fields }, 'record', wildcards(entry.fields.length));
  }
  if (entry?.declaration.representation.kind !== 'variant') return ANY;
  const alternatives = entry.constructors.map((each) => constructorNode(like, each));
  if (alternatives.length === 1) return alternatives[0];
  return entry.constructors.every(({ declaration }) => declaration.result) ? { kind: 'or', alternatives } : ANY;
}

function constantText({ kind, value }: TypedConstant): string {
  if (kind === 'string') return JSON.stringify(value);
  if (kind === 'float') return Number.isInteger(value) ? `${value}.` : String(value);
  if (kind !== 'char') return `${value}${{ int: '', int32: 'l', int64: 'L', nativeint: 'n' }[kind]}`;
  const isPlain = value >= 32 && value < 127 && value !== 39 && value !== 92;
  return `'${isPlain ? String.fromCharCode(value) : `\\${String(value).padStart(3, '0')}`}'`;
}

/** With `atomic`, in brackets if it could not stand as a constructor's argument. */
export function witnessText(witness: Simple, atomic = false): string {
  if (witness.kind === 'any') return witness.unlisted ? '<any other constructor>' : '_';
  if (witness.kind === 'or') return witnessText(witness.alternatives[0], atomic);
  const { pattern } = witness.head;
  const parts = witness.args.map((part) => witnessText(part));
  const bracket = (text: string): string => (atomic ? `(${text})` : text);
  const applied = (name: string): string => {
    if (parts.length === 0) return name;
    return bracket(`${name} ${parts.length === 1 ? witnessText(witness.args[0], true) : `(${parts.join(', ')})`}`);
  };
  switch (pattern.kind) {
    case 'constant':
      return constantText(pattern.constant);
    case 'tuple':
      return `(${parts.map((part, at) => (pattern.labels[at] ? `~${pattern.labels[at]}:${part}` : part)).join(', ')})`;
    case 'array':
      return `[|${parts.join('; ')}|]`;
    case 'record':
      return `{${pattern.fields[0].field.siblings.map(({ name, index }) => `${name} = ${parts[index]}`).join('; ')}}`;
    case 'tag':
      return applied(`\`${pattern.tag}`);
    case 'construct':
      if (pattern.variant.name !== '::' || parts.length !== 2) return applied(pattern.variant.name);
      return bracket(`${witnessText(witness.args[0], true)} :: ${parts[1]}`);
    default:
      return applied('lazy');
  }
}
