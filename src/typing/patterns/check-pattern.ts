/** Checks a pattern against the type of what it matches, and collects what it binds. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/patterns.ts';
import type { Name, Pattern } from '../../syntax/tree.ts';
import { translateAnnotation } from '../core/annotations.ts';
import { alertsOf, withAttributes } from '../core/attributes.ts';
import { CONSTANT_TYPES, checkConstant } from '../core/constants.ts';
import type { Expected } from '../core/expected.ts';
import { lookupStructure } from '../core/lookup.ts';
import { observerOf } from '../core/observer.ts';
import { unifyOrBlame } from '../core/type-errors.ts';
import type { Env } from '../environment/env.ts';
import type { PatternForm, TypedPattern } from '../typed-tree.ts';
import { genericInstance, instance } from '../types/copy.ts';
import type { ValueDeclaration } from '../types/declarations.ts';
import { generalize } from '../types/levels.ts';
import type { Ident } from '../types/paths.ts';
import { CHAR, EXN, LAZY } from '../types/predefined.ts';
import { GENERIC, named, type Shape, type Type } from '../types/types.ts';
import { aliasType } from './alias-type.ts';
import { checkConstructorPattern } from './constructor-patterns.ts';
import { checkArrayPattern, checkListPattern, checkRecordPattern, checkTuplePattern } from './product-patterns.ts';
import { checkAbbreviationPattern, checkTagPattern } from './variant-patterns.ts';

export type PatternSyntax<Kind extends Pattern['kind']> = Extract<Pattern, { kind: Kind }>;

export interface PatternVariable {
  readonly ident: Ident;
  readonly type: Type;
  readonly location: Location;
  readonly kind: 'variable' | 'alias' | 'module';
  readonly alerts?: ValueDeclaration['alerts'];
}

export interface PatternRules {
  /** The level of the branch, where a GADT constructor's existential types and equations live. */
  readonly scope: number;
  /** Set where a pattern may introduce neither existential types nor equations. */
  readonly restriction?: 'toplevel' | 'recursive' | 'grouped';
}

export class PatternChecker {
  /** By name, in order of appearance. */
  variables = new Map<string, PatternVariable>();
  sawGadt = false;
  private readonly branchScope: number;
  /** The idents of an or-pattern's left side, which its right side binds again. */
  private rebinding = new Map<string, Ident>();

  constructor(
    /** Grows by the existential types and equations of GADT constructors. */
    public env: Env,
    public rules: PatternRules,
  ) {
    this.branchScope = rules.scope;
  }

  check(pattern: Pattern, expected: Expected, allowsException = false): TypedPattern {
    const { context } = this.env;
    const checked = withAttributes(context, pattern.attributes, () =>
      this.dispatch(pattern, expected, allowsException),
    );
    observerOf(context)?.pattern?.(this.env, pattern, checked.type);
    return checked;
  }

  node(form: PatternForm, location: Location, expected: Expected): TypedPattern {
    return { ...form, location, type: instance(this.env.store, expected.type), env: this.env };
  }

  /** Requires the expected type to have a shape. The shape's generic variables become its principally known parts. */
  requireShape(shape: Shape, location: Location, expected: Expected, constant?: string): void {
    const { store } = this.env;
    const blame = { location, subject: { kind: 'pattern', constant } as const, origin: expected.origin };
    unifyOrBlame(this.env, store.make(shape, GENERIC), genericInstance(store, expected.type), blame);
  }

  requireType(type: Type, location: Location, expected: Type): void {
    unifyOrBlame(this.env, type, expected, { location, subject: { kind: 'pattern' } });
  }

  bind({ text, location }: Name, type: Type, kind: PatternVariable['kind'], attributes?: Pattern['attributes']): Ident {
    if (this.variables.has(text)) fail(location, messages.boundTwice(text));
    const ident = this.rebinding.get(text) ?? this.env.store.ident(text, kind === 'module' ? this.branchScope : 0);
    this.variables.set(text, { ident, type, location, kind, alerts: alertsOf(attributes) });
    return ident;
  }

  private dispatch(pattern: Pattern, expected: Expected, allowsException: boolean): TypedPattern {
    const { store } = this.env;
    const { location } = pattern;
    const node = (form: PatternForm): TypedPattern => this.node(form, location, expected);
    switch (pattern.kind) {
      case 'any':
        return node({ kind: 'any' });
      case 'variable':
      case 'unpack': {
        const kind = pattern.kind === 'unpack' ? 'module' : 'variable';
        if (pattern.name.text === '_') return node({ kind: 'any' });
        if (kind === 'module' && this.rules.restriction === 'toplevel') fail(location, messages.moduleNotAllowed());
        const name = kind === 'module' ? { ...pattern.name, location } : pattern.name;
        const type = instance(store, expected.type);
        return {
          kind: 'variable',
          ident: this.bind(name, type, kind, pattern.attributes),
          location,
          type,
          env: this.env,
        };
      }
      case 'alias': {
        const inner = this.check(pattern.pattern, expected);
        const type = store.deeper(() => aliasType(this.env, inner));
        generalize(store, type);
        return node({ kind: 'alias', pattern: inner, ident: this.bind(pattern.name, type, 'alias') });
      }
      case 'constant': {
        const constant = checkConstant(pattern.constant, location);
        const spelling = constant.kind === 'int' ? String(constant.value) : undefined;
        this.requireShape(named(CONSTANT_TYPES[constant.kind]), location, expected, spelling);
        return node({ kind: 'constant', constant });
      }
      case 'range': {
        const codes = [pattern.low, pattern.high].map(({ constant, location }) =>
          constant.kind === 'char' ? constant.code : fail(location, messages.rangeOfNonCharacters()),
        );
        this.requireShape(named(CHAR), location, expected);
        return node({ kind: 'range', low: Math.min(...codes), high: Math.max(...codes) });
      }
      case 'tuple':
        return checkTuplePattern(this, pattern, expected);
      case 'record':
        return checkRecordPattern(this, pattern, expected);
      case 'array':
        return checkArrayPattern(this, pattern, 'array', expected);
      case 'list':
        return checkListPattern(this, pattern, expected);
      case 'construct':
        return checkConstructorPattern(this, pattern, expected);
      case 'variant':
        return checkTagPattern(this, pattern, expected);
      case 'abbreviation':
        return checkAbbreviationPattern(this, pattern, expected);
      case 'or':
        return node(this.alternatives(pattern, expected, allowsException));
      case 'constraint': {
        const annotation = translateAnnotation(this.env, pattern.type);
        const type = instance(store, annotation);
        this.requireType(type, location, instance(store, expected.type));
        const origin = { kind: 'annotation', location: pattern.type.location } as const;
        const inner = this.check(pattern.pattern, { type: annotation, origin }, allowsException);
        return { ...inner, type: annotation, annotated: true };
      }
      case 'lazy': {
        const content = store.variable(GENERIC);
        this.requireShape(named(LAZY, [content]), location, expected);
        return node({ kind: 'lazy', pattern: this.check(pattern.pattern, { ...expected, type: content }) });
      }
      case 'exception':
        if (!allowsException) fail(location, messages.exceptionNotAllowed());
        return node({
          kind: 'exception',
          pattern: this.check(pattern.pattern, { type: store.make(named(EXN), GENERIC) }),
        });
      case 'open': {
        const outer = this.env;
        this.env = outer.open(lookupStructure(outer, pattern.module));
        const inner = this.check(pattern.pattern, expected, allowsException);
        this.env = this.env.withNamesOf(outer);
        return inner;
      }
    }
  }

  /** Each side is checked in a scope of its own, since neither side's equations hold in the branch. */
  private alternatives(pattern: PatternSyntax<'or'>, expected: Expected, allowsException: boolean): PatternForm {
    const { env, rules, variables, rebinding } = this;
    const side = (syntax: Pattern): [TypedPattern, Map<string, PatternVariable>] =>
      env.store.deeper(() => {
        this.env = env;
        this.rules = { ...rules, scope: env.store.level };
        this.variables = new Map();
        return [this.check(syntax, expected, allowsException), this.variables];
      });
    const [left, leftVariables] = side(pattern.left);
    this.rebinding = new Map([...rebinding, ...[...leftVariables].map(([name, { ident }]) => [name, ident] as const)]);
    const [right, rightVariables] = side(pattern.right);
    Object.assign(this, { env, rules, variables, rebinding });
    for (const name of new Set([...leftVariables.keys(), ...rightVariables.keys()])) {
      const one = leftVariables.get(name);
      const other = rightVariables.get(name);
      if (!one || !other) fail(pattern.location, messages.notOnBothSides(name));
      if (variables.has(name)) fail(one.location, messages.boundTwice(name));
      const type = env.store.variable();
      for (const each of [one, other]) {
        const blame = { location: pattern.location, subject: { kind: 'alternative', name } as const };
        unifyOrBlame(env, instance(env.store, each.type), type, blame);
      }
      variables.set(name, { ...one, type });
    }
    return { kind: 'or', left, right };
  }
}
