/** Applies the array rule or the list rule to one literal, and leaves what hints, warnings and `explain` need. */

import { textAt } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/literals.ts';
import { type Expected, isPrincipal } from '../core/expected.ts';
import { observerOf } from '../core/observer.ts';
import { unifyOrBlame } from '../core/type-errors.ts';
import type { Env } from '../environment/env.ts';
import type { Builder } from '../typed-tree.ts';
import { DEFAULT_ARRAY_KIND } from '../types/array-kinds.ts';
import { genericInstance } from '../types/copy.ts';
import { expandHead } from '../types/expand.ts';
import { type DefaultedLiteral, isVariable, resolve, type Type } from '../types/types.ts';
import { annotationEdits, annotationFor } from './annotations.ts';
import { arrayRule } from './array-rule.ts';
import { listRule } from './list-rule.ts';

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

/** A rule's answer: what to build, and the type that must unify with the expected one. */
export interface Choice {
  readonly builder: Builder;
  readonly element: Type;
  readonly type?: Type;
}

export function resolveLiteral(env: Env, literal: Literal, expected: Expected): LiteralResolution {
  const { location, brackets, position } = literal;
  const type = genericInstance(env.store, expected.type);
  const defaulted = isVariable(expandHead(env, type));
  const isKnown = isPrincipal(env, type);
  const { builder, element, type: own } = choose(env, literal, type);
  if (own) {
    // A literal that follows a defaulted one, as in a later branch, leaves the blame with that one.
    own.literal = defaulted ? traced(env, literal) : resolve(type).literal;
    unifyOrBlame(env, own, type, { location, subject: { kind: position, literal: brackets }, origin: expected.origin });
  }
  const principal = isKnown || isDefault(literal, builder);
  if (brackets === 'array' || literal.isDirected) {
    report({ builder, element, type, literal, env, expected, defaulted, principal });
  }
  return { builder, element, type };
}

function choose(env: Env, literal: Literal, expected: Type): Choice {
  if (literal.brackets === 'list') return listRule(env, literal, expected);
  const { kind, element, type } = arrayRule(env, expected);
  return { builder: { kind: 'array', arrayKind: kind }, element, type };
}

/** Whether the literal builds what it would with no expected type at all. */
function isDefault({ brackets }: Literal, builder: Builder): boolean {
  if (brackets === 'list') return builder.kind === 'list';
  return builder.kind === 'array' && builder.arrayKind === DEFAULT_ARRAY_KIND;
}

function report(decision: LiteralDecision): void {
  const { env, literal, type } = decision;
  if (!decision.principal) warnNotPrincipal(env, literal, type);
  if (decision.defaulted) env.context.warn(literal.location, 'literal-defaulted', messages.defaulted(literal.brackets));
  observerOf(env.context)?.literal?.(decision);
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
