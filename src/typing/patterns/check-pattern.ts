/** Checks a pattern against the type of what it matches, and collects what it binds. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/patterns.ts';
import type { Name, Pattern } from '../../syntax/tree.ts';
import { translatePatternAnnotation } from '../core/annotations.ts';
import { alertsOf, withAttributes } from '../core/attributes.ts';
import { CONSTANT_TYPES, checkConstant } from '../core/constants.ts';
import { type Expected, withType } from '../core/expected.ts';
import { observerOf } from '../core/observer.ts';
import { openModule } from '../core/opens.ts';
import { typeTexts, unifyOrBlame } from '../core/type-errors.ts';
import { rejectReservedOperator } from '../core/variables.ts';
import type { Env } from '../environment/env.ts';
import type { PatternForm, TypedPattern } from '../typed-tree.ts';
import { clashOf } from '../types/clash.ts';
import { genericInstance, instance, instantiator } from '../types/copy.ts';
import type { Item, ValueDeclaration } from '../types/declarations.ts';
import { generalize, requireInScope, withGeneralStructure } from '../types/levels.ts';
import type { Ident } from '../types/paths.ts';
import { CHAR, EXN, LAZY } from '../types/predefined.ts';
import { GENERIC, named, type Shape, type Type } from '../types/types.ts';
import { aliasType } from './alias-type.ts';
import { checkConstructorPattern } from './constructor-patterns.ts';
import { checkArrayPattern, checkListPattern, checkRecordPattern, checkTuplePattern } from './product-patterns.ts';
import { admitTags, checkAbbreviationPattern, checkTagPattern } from './variant-patterns.ts';

export type PatternSyntax<Kind extends Pattern['kind']> = Extract<Pattern, { kind: Kind }>;

export interface PatternVariable {
  readonly ident: Ident;
  readonly type: Type;
  readonly location: Location;
  /** For a module, its name alone. */
  readonly nameLocation?: Location;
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
  /** The types that `C (type a)` has named. They outlive a local open around it. */
  readonly namedTypes: Item[] = [];
  /** The tags that the expected type has been found to allow already, with its instance and their arguments' types. */
  readonly admittedTags = new Map<Pattern, { readonly whole: Type; readonly argument?: Type }>();
  /** The or-pattern that is the left of the one being checked, with the type of them both. */
  private chain?: { readonly left: Pattern; readonly type: Type };
  private readonly branchScope: number;
  /** The idents of an or-pattern's left side, which its right side binds again. */
  private rebinding: readonly ReadonlyMap<string, PatternVariable>[] = [];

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
    return Object.assign({ location, type: instance(this.env.store, expected.type), env: this.env }, form);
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

  bind(
    { text, location }: Name,
    type: Type,
    kind: PatternVariable['kind'],
    attributes?: Pattern['attributes'],
    nameLocation = location,
  ): Ident {
    if (this.variables.has(text)) fail(location, messages.boundTwice(text));
    rejectReservedOperator(text, location);
    const ident =
      this.rebinding.find((left) => left.has(text))?.get(text)?.ident ??
      this.env.store.ident(text, kind === 'module' ? this.branchScope : 0);
    this.variables.set(text, { ident, type, location, nameLocation, kind, alerts: alertsOf(attributes) });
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
          ident: this.bind(name, type, kind, pattern.attributes, pattern.name.location),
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
      case 'or': {
        const outer = this.chain?.left === pattern ? this.chain : undefined;
        if (!outer) admitTags(this, pattern, expected);
        const type = outer?.type ?? instance(store, expected.type);
        this.chain = { left: pattern.left, type };
        return { ...this.alternatives(pattern, expected, allowsException), location, type, env: this.env };
      }
      case 'constraint': {
        const scheme = translatePatternAnnotation(this.env, pattern.type);
        const annotation = withGeneralStructure(
          store,
          true,
          () => instantiator(store, { keepNames: true })(scheme),
          (copy) => [copy],
        );
        const type = instance(store, annotation);
        this.requireType(type, location, instance(store, expected.type));
        const origin = { kind: 'annotation', location: pattern.type.location } as const;
        const inner = this.check(pattern.pattern, { type: annotation, origin }, allowsException);
        const { schemes = [], bareType = inner.type } = inner.annotations ?? {};
        return { ...inner, type: annotation, annotations: { schemes: [...schemes, scheme], bareType } };
      }
      case 'lazy': {
        const content = store.variable(GENERIC);
        this.requireShape(named(LAZY, [content]), location, expected);
        return node({ kind: 'lazy', pattern: this.check(pattern.pattern, withType(expected, content)) });
      }
      case 'exception':
        if (!allowsException) fail(location, messages.exceptionNotAllowed());
        return node({
          kind: 'exception',
          pattern: this.check(pattern.pattern, { type: store.make(named(EXN), GENERIC) }),
        });
      case 'effect':
        return fail(location, messages.effectNotAllowed());
      case 'open': {
        const outer = this.env;
        const count = this.namedTypes.length;
        this.env = openModule(outer, { name: pattern.module, location });
        const inner = this.check(pattern.pattern, expected, allowsException);
        this.env = this.env.withNamesOf(outer).addAll(this.namedTypes.slice(count));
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
        const checked = this.check(syntax, expected, allowsException);
        for (const { type, location } of this.variables.values())
          requireUnambiguous(this.env, type, env.store.level - 1, location);
        return [checked, this.variables];
      });
    const [left, leftVariables] = side(pattern.left);
    this.rebinding = [leftVariables, ...rebinding];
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

/** A pattern's type must make sense at `level`, outside the reach of its own equations and existential types. */
export function requireUnambiguous(env: Env, type: Type, level: number, location: Location): void {
  const clash = clashOf(() => requireInScope(env, type, level));
  if (!clash) return;

  fail(location, messages.escapesPattern(...typeTexts(env, type), clash.reason.kind === 'ambiguous'));
}
