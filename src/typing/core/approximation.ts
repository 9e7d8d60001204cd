/** What the syntax of a recursive definition shows of its type, before it is checked. */

import type { Location } from '../../diagnostics/location.ts';
import type { Annotation, Expression, Label, Pattern, TypeExpression } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import { OPTION } from '../types/predefined.ts';
import { arrow, isOptional, named, type Type, tuple } from '../types/types.ts';
import { lookupIfBound } from './lookup.ts';
import { unifyOrBlame } from './type-errors.ts';
import { failUnbound } from './unbound.ts';

export function approximateType(env: Env, expression: Expression): Type {
  const { store } = env;
  const of = (part: Expression): Type => approximateType(env, part);
  switch (expression.kind) {
    case 'fun': {
      // A locally abstract type hides the names that follow it.
      const hidden = expression.parameters.findIndex(({ kind }) => kind === 'type');
      const visible = hidden < 0 ? expression.parameters : expression.parameters.slice(0, hidden);
      const result =
        hidden < 0
          ? annotated(env, of(expression.body), expression.result, expression.body.location)
          : store.variable();
      return visible.reduceRight((to, parameter) => {
        if (parameter.kind === 'type') return to;
        const from = ofPattern(env, parameter.pattern);
        if (parameter.default || !isOptional(parameter.label)) return functionType(env, parameter.label, from, to);
        const blame = { location: parameter.pattern.location, subject: { kind: 'pattern' } as const };
        unifyOrBlame(env, from, store.make(named(OPTION, [store.variable()])), blame);
        return store.make(arrow(from, to, parameter.label));
      }, result);
    }
    case 'function':
      return store.make(arrow(store.variable(), of(expression.cases[0].body)));
    case 'let':
    case 'try':
      return of(expression.body);
    case 'match':
      return of(expression.cases[0].body);
    case 'if':
      return of(expression.ifTrue);
    case 'sequence':
      return of(expression.result);
    case 'tuple': {
      const { components } = expression;
      return store.make(
        tuple(
          components.map(({ item }) => of(item)),
          components.map(({ label }) => label),
        ),
      );
    }
    case 'annotated':
      return annotated(env, of(expression.expression), expression.annotation, expression.location);
    default:
      return store.variable();
  }
}

function functionType(env: Env, label: Label, from: Type, to: Type): Type {
  return env.store.make(arrow(isOptional(label) ? env.store.make(named(OPTION, [from])) : from, to, label));
}

function ofPattern(env: Env, pattern: Pattern): Type {
  return pattern.kind === 'constraint' ? ofSyntax(env, pattern.type) : env.store.variable();
}

function annotated(env: Env, inner: Type, annotation: Annotation | undefined, location: Location): Type {
  const type = annotation?.type ? ofSyntax(env, annotation.type) : inner;
  unifyOrBlame(env, inner, type, { location, subject: { kind: 'expression' } });
  return annotation?.target ? ofSyntax(env, annotation.target) : type;
}

function ofSyntax(env: Env, type: TypeExpression): Type {
  const { store } = env;
  const of = (part: TypeExpression): Type => ofSyntax(env, part);
  switch (type.kind) {
    case 'arrow':
      return functionType(env, type.label, store.variable(), of(type.to));
    case 'tuple':
      return store.make(
        tuple(
          type.components.map(({ item }) => of(item)),
          type.components.map(({ label }) => label),
        ),
      );
    case 'named': {
      const entry = lookupIfBound(env, 'type', type.name) ?? failUnbound(env, 'type', type.name);
      return entry.declaration.parameters.length === type.args.length
        ? store.make(named(entry.path, type.args.map(of)))
        : store.variable();
    }
    default:
      return store.variable();
  }
}
