/** Chooses what a literal builds, for expressions and patterns alike. The choice is made once, from the expected type. */
import { textAt } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/literals.ts';
import type { Env } from '../environment/env.ts';
import type { Builder } from '../typed-tree.ts';
import { type ArrayKind, arrayKindOf, DEFAULT_ARRAY_KIND } from '../types/array-kinds.ts';
import { genericInstance } from '../types/copy.ts';
import { expandHead, expandOnce, sameTypePath } from '../types/expand.ts';
import { FLOAT, LIST } from '../types/predefined.ts';
import { type DefaultedLiteral, GENERIC, isVariable, named, resolve, shapeOf, type Type } from '../types/types.ts';
import { findBuilder } from './collection-builders.ts';
import { type Expected, isPrincipal } from './expected.ts';
import { annotationEdits, annotationFor } from './literal-annotations.ts';
import { unifyOrBlame } from './type-errors.ts';

export interface Literal extends DefaultedLiteral {
  readonly position: 'expression' | 'pattern';
  /** For list syntax: whether an extension lets the expected type choose here. */
  readonly isDirected?: boolean;
}

/** What the type of a defaulted literal remembers, for the hint if it later meets another kind. */
export interface TracedLiteral extends Literal {
  readonly env: Env;
  /** For list syntax: whether an annotation would make it build something else. */
  readonly takesAnnotation: boolean;
}

export interface LiteralResolution {
  readonly builder: Builder;
  /** Generic as far as it is principally known, like an expected type. */
  readonly element: Type;
  readonly type: Type;
}

/** How one literal got its kind, for `camlet explain`. */
export interface LiteralDecision extends LiteralResolution {
  readonly literal: Literal;
  readonly env: Env;
  readonly defaulted: boolean;
  readonly principal: boolean;
  readonly expected: Expected;
}

export const LIST_CONSTRUCTORS = ['[]', '::'];

export function arrayKindOfType(env: Env, type: Type): ArrayKind | undefined {
  const shape = shapeOf(expandHead(env, type));
  return shape.kind === 'named' ? arrayKindOf(shape.path) : undefined;
}

/** Whether an extension may make this list syntax build something else, given the expected type. */
export function asksForAnotherCollection(env: Env, expected: Type): boolean {
  const shape = shapeOf(expandHead(env, expected));
  if (shape.kind === 'variable') return false;
  const entry = shape.kind === 'named' ? env.typeAt(shape.path) : undefined;
  if (entry?.declaration.representation.kind !== 'open') {
    return !entry?.constructors.some(({ name }) => LIST_CONSTRUCTORS.includes(name));
  }
  const inScope = LIST_CONSTRUCTORS.flatMap((name) => env.findAll('constructor', name));
  return !inScope.some(({ typePath }) => sameTypePath(env, typePath, entry.path));
}

export function resolveLiteral(env: Env, literal: Literal, expected: Expected): LiteralResolution {
  const { store, context } = env;
  const { location, brackets } = literal;
  const type = genericInstance(store, expected.type);
  const defaulted = isVariable(expandHead(env, type));
  const isDirected = brackets === 'array' || literal.isDirected === true;
  const principal = isPrincipal(env, type);
  const wantsOther = brackets === 'list' && isDirected && asksForAnotherCollection(env, type);
  const arrayKind = brackets === 'array' || wantsOther ? arrayKindOfType(env, type) : undefined;

  let builder: Builder;
  let element: Type;
  if (wantsOther && !arrayKind) ({ builder, element } = findBuilder(env, literal, type));
  else {
    const kind = brackets === 'array' ? (arrayKind ?? DEFAULT_ARRAY_KIND) : arrayKind;
    builder = kind ? { kind: 'array', arrayKind: kind } : { kind: 'list' };
    const isFlat = kind?.storage === 'flat';
    element = isFlat ? store.make(named(FLOAT), GENERIC) : store.variable(GENERIC);
    const own = store.make(named(kind?.type ?? LIST, isFlat ? [] : [element]), GENERIC);
    // A literal that follows a defaulted one, as in a later branch, leaves the blame with that one.
    own.literal = defaulted ? traced(env, literal) : resolve(type).literal;
    const subject = { kind: literal.position, literal: brackets } as const;
    unifyOrBlame(env, own, type, { location, subject, origin: expected.origin });
  }

  const isDefault =
    builder.kind === 'list' || (brackets === 'array' && (arrayKind ?? DEFAULT_ARRAY_KIND) === DEFAULT_ARRAY_KIND);
  if (!principal && !isDefault) warnNotPrincipal(env, literal, type);
  if (defaulted && isDirected) context.warn(location, 'literal-defaulted', messages.defaulted(brackets));
  const resolution = { builder, element, type };
  if (isDirected) {
    context.observeLiteral?.({ ...resolution, literal, env, expected, defaulted, principal: principal || isDefault });
  }
  return resolution;
}

function traced(env: Env, literal: Literal): TracedLiteral {
  return { ...literal, env, takesAnnotation: env.context.settings.extensions.includes('list-literals') };
}

function warnNotPrincipal(env: Env, { location, position }: Literal, type: Type): void {
  if (!env.context.isOn('not-principal')) return;
  const annotation = annotationFor(env, type, env);
  const hints = annotation ? [messages.annotate(textAt(location), annotation, position)] : [];
  const edits = annotation ? annotationEdits(location, annotation) : [];
  env.context.warn(location, 'not-principal', { ...messages.notPrincipal(position), hints, edits });
}

/** The named types that `type` goes through as it is expanded, itself first. */
export function namesOf(env: Env, type: Type): Type[] {
  const names: Type[] = [];
  for (let node: Type | undefined = resolve(type); node?.shape.kind === 'named'; node = expandOnce(env, node)) {
    names.push(node);
  }
  return names;
}
