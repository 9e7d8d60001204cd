/** Turns type expressions into types. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/annotations.ts';
import type { Labelled, Name, PackageType, RowField as RowFieldSyntax, TypeExpression } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import { checkPackageConstraints } from '../modules/package-types.ts';
import { clashOf } from '../types/clash.ts';
import { instantiator } from '../types/copy.ts';
import { headShape } from '../types/expand.ts';
import { generalize, generalizeStructure } from '../types/levels.ts';
import { OPTION } from '../types/predefined.ts';
import { flattenRow, isExact, loosen, possible, tagHash } from '../types/rows.ts';
import { containsNode, freeVariables, visitTypes } from '../types/traversal.ts';
import {
  arrow,
  GENERIC,
  isOptional,
  isVariable,
  named,
  type RowField,
  resolve,
  shapeOf,
  type Type,
  tuple,
} from '../types/types.ts';
import { tryUnify, unify } from '../types/unify.ts';
import { withAttributes } from './attributes.ts';
import { lookup, nameText } from './lookup.ts';
import { openModule } from './opens.ts';
import { typeTexts } from './type-errors.ts';

type Syntax<Kind extends TypeExpression['kind']> = Extract<TypeExpression, { kind: Kind }>;

/** `'a 'b. body`, or just a type when nothing is quantified. */
export interface Scheme {
  readonly quantified: readonly Type[];
  readonly body: Type;
}

/** In a type definition, only the variables already in scope may occur: it is `closed`. */
export type VariablePolicy = 'open' | 'closed';

export function translateType(env: Env, syntax: TypeExpression, policy: VariablePolicy = 'open'): Type {
  return translateScheme(env, syntax, policy).body;
}

/** The type of an annotation, whose structure is principally known. Use instances of it. */
export function translateAnnotation(env: Env, syntax: TypeExpression): Type {
  const type = env.store.deeper(() => translateType(env, syntax));
  generalizeStructure(env.store, type);
  return type;
}

export function translateScheme(env: Env, syntax: TypeExpression, policy: VariablePolicy): Scheme {
  const translation = new Translation(env, policy);
  const scheme =
    syntax.kind === 'poly' ? translation.scheme(syntax) : { quantified: [], body: translation.type(env, syntax) };
  translation.publishVariables();
  return scheme;
}

/** The type of a `val` or an `external`: every variable is generic. */
export function translateValueType(env: Env, syntax: TypeExpression): Type {
  const policy = syntax.kind === 'poly' ? 'closed' : 'open';
  const { store } = env;
  const type = env.context.withFreshTypeVariables(() => store.deeper(() => translateType(env, syntax, policy)));
  generalize(store, type);
  return type;
}

/** The type of a pattern's annotation. Each instance has its own wildcards, and shares only the named variables. */
export function translatePatternAnnotation(env: Env, syntax: TypeExpression): Type {
  const type = env.store.deeper(() => translateType(env, syntax));
  generalize(env.store, type);
  return type;
}

export function rejectRepeatedLabels(components: readonly Labelled<unknown>[], location: Location): void {
  const seen = new Set<string>();
  for (const { label } of components) {
    if (label && seen.has(label)) fail(location, messages.repeatedTupleLabel(label));
    seen.add(label);
  }
}

class Translation {
  /** The named variables met so far. They join those of the enclosing definition only at the end. */
  private readonly used = new Map<string, { readonly type: Type; readonly location: Location }>();
  private readonly quantified = new Map<string, Type>();

  constructor(
    private readonly env: Env,
    private readonly policy: VariablePolicy,
  ) {}

  publishVariables(): void {
    const { names, level } = this.env.context.typeVariables;
    for (const [name, { type, location }] of this.used) {
      let outer = names.get(name);
      if (!outer) {
        // A name that `as` has bound is in scope in the rest of a definition.
        if (this.policy === 'closed' && isVariable(type)) fail(location, messages.unboundVariable(`'${name}`));
        outer = this.env.store.variable(level);
        names.set(name, outer);
      }
      this.require(this.env, type, outer, location);
    }
  }

  scheme({ variables, body, location }: Syntax<'poly'>): Scheme {
    const { store } = this.env;
    const scheme = store.deeper(() => {
      const quantified = variables.map((name) => this.variable(name));
      for (const [index, { text }] of variables.entries()) this.quantified.set(text, quantified[index]);
      const type = this.type(this.env, body);
      for (const outer of this.used.values()) unify(this.env, store.variable(store.level - 1), outer.type);
      return { quantified, body: type };
    });
    // `'a. ([> `A ] as 'a)` quantifies the row variable.
    const quantified = scheme.quantified.map((type, index) => {
      const shape = shapeOf(type);
      const variable = shape.kind === 'variant' ? flattenRow(shape.row).more : resolve(type);
      if (!isVariable(variable) || variable.level <= store.level) {
        fail(location, messages.cannotQuantify(variables[index].text));
      }
      return variable;
    });
    // A row that mentions a quantified variable cannot be fixed outside the scheme, so it is quantified too.
    visitTypes([scheme.body], (node) => {
      const row = node.shape.kind === 'variant' ? flattenRow(node.shape.row) : undefined;
      const isOwn =
        row && !isExact(row) && isVariable(row.more) && row.more.level > store.level && !quantified.includes(row.more);
      if (isOwn && scheme.quantified.some((variable) => containsNode(node, resolve(variable))))
        quantified.unshift(row.more);
    });
    for (const variable of freeVariables([scheme.body])) {
      if (!quantified.includes(variable) && variable.level > store.level) store.setLevel(variable, store.level);
    }
    for (const type of [scheme.body, ...quantified]) generalize(store, type);
    return { quantified, body: scheme.body };
  }

  private variable({ text, location }: Name): Type {
    if (text.startsWith('_')) fail(location, messages.reservedVariable(text));
    return this.env.store.make({ kind: 'variable', name: text });
  }

  private namedVariable(name: Name): Type {
    const known = this.quantified.get(name.text) ?? this.used.get(name.text)?.type;
    if (known) return known;
    const type = this.variable(name);
    this.used.set(name.text, { type, location: name.location });
    return type;
  }

  private require(env: Env, type: Type, expected: Type, location: Location): void {
    if (clashOf(() => unify(env, type, expected)))
      fail(location, messages.notAnInstance(...typeTexts(env, type, expected)));
  }

  type(env: Env, syntax: TypeExpression): Type {
    return withAttributes(env.context, syntax.attributes, () => this.dispatch(env, syntax));
  }

  private dispatch(env: Env, syntax: TypeExpression): Type {
    const { store } = env;
    switch (syntax.kind) {
      case 'any':
        if (this.policy === 'closed') fail(syntax.location, messages.unboundVariable('_'));
        return store.variable();
      case 'variable':
        return this.namedVariable({ text: syntax.name, location: syntax.location });
      case 'arrow': {
        const from = this.type(env, syntax.from);
        const parameter = isOptional(syntax.label) ? store.make(named(OPTION, [from])) : from;
        return store.make(arrow(parameter, this.type(env, syntax.to), syntax.label));
      }
      case 'tuple': {
        rejectRepeatedLabels(syntax.components, syntax.location);
        const items = syntax.components.map(({ item }) => this.type(env, item));
        const labels = syntax.components.map(({ label }) => label);
        return store.make(tuple(items, labels));
      }
      case 'named':
        return this.named(env, syntax);
      case 'alias':
        return this.alias(env, syntax);
      case 'variant':
        return this.variant(env, syntax);
      case 'package':
        return this.package(env, syntax.package);
      case 'open':
        return this.type(openModule(env, { name: syntax.module, location: syntax.location }), syntax.body);
      case 'poly':
        return fail(syntax.location, messages.misplacedQuantifier());
    }
  }

  private named(env: Env, syntax: Syntax<'named'>): Type {
    const { path, declaration } = lookup(env, 'type', syntax.name);
    const { parameters } = declaration;
    const isWildcard = syntax.args.length === 1 && syntax.args[0].kind === 'any' && parameters.length > 1;
    const written = isWildcard ? parameters.map(() => syntax.args[0]) : syntax.args;
    if (written.length !== parameters.length) {
      fail(syntax.location, messages.typeArity(nameText(syntax.name), parameters.length, written.length));
    }
    const args = written.map((argument) => this.type(env, argument));
    const copy = instantiator(env.store);
    parameters.forEach((parameter, index) => {
      // A parameter that is not generic belongs to a definition in progress, whose uses are checked afterwards.
      if (resolve(parameter).level === GENERIC)
        this.require(env, args[index], copy(parameter), written[index].location);
    });
    return env.store.make(named(path, args));
  }

  private alias(env: Env, { type, name }: Syntax<'alias'>): Type {
    const variable = this.namedVariable(name);
    const aliased = this.type(env, type);
    this.require(env, aliased, variable, name.location);
    const shape = shapeOf(aliased);
    const row = shape.kind === 'variant' ? flattenRow(shape.row) : undefined;
    if (row?.more.shape.kind === 'variable' && !row.more.shape.name && !isExact(row)) {
      env.store.setShape(row.more, { kind: 'variable', name: name.text });
    }
    return aliased;
  }

  private variant(env: Env, syntax: Syntax<'variant'>): Type {
    const { present, closed, location } = syntax;
    const fields = new Map<string, RowField>();
    const hashes = new Map<number, string>();
    const inherited: Type[] = [];
    const single = (tag: string, field: RowField): Type =>
      env.store.make({
        kind: 'variant',
        row: { fields: new Map([[tag, field]]), more: env.store.variable(), closed: true },
      });
    for (const written of syntax.fields) {
      for (const [tag, field] of this.rowFields(env, written, syntax, inherited)) {
        const rival = hashes.get(tagHash(tag)) ?? tag;
        if (rival !== tag) fail(location, messages.tagCollision(tag, rival));
        hashes.set(tagHash(tag), tag);
        const earlier = fields.get(tag);
        if (!earlier) fields.set(tag, field);
        else if (!tryUnify(env, single(tag, earlier), single(tag, field))) fail(location, messages.tagConflict(tag));
      }
    }
    const missing = present?.find((tag) => !fields.has(tag));
    if (missing) fail(location, messages.presentTagWithoutType(missing));
    const origin = syntax.fields.length === 1 && inherited.length === 1 ? shapeOf(inherited[0]) : undefined;
    const row = { fields, more: env.store.variable(), closed, name: origin?.kind === 'named' ? origin : undefined };
    if (isExact(row)) env.store.setShape(row.more, { kind: 'end' });
    return env.store.make({ kind: 'variant', row });
  }

  private rowFields(
    env: Env,
    written: RowFieldSyntax,
    { present, location }: Syntax<'variant'>,
    inherited: Type[],
  ): [string, RowField][] {
    const isOptionalTag = (tag: string): boolean => present !== undefined && !present.includes(tag);
    if (written.kind === 'tag') {
      const args = withAttributes(env.context, written.attributes, () =>
        written.args.map((each) => this.type(env, each)),
      );
      if (isOptionalTag(written.tag)) return [[written.tag, possible(written.constant, args)]];
      if (args.length > (written.constant ? 0 : 1)) fail(location, messages.conjunctivePresentTag(written.tag));
      return [[written.tag, { kind: 'present', argument: args[0] }]];
    }
    const type = this.type(env, written.type);
    inherited.push(type);
    const shape = headShape(env, type);
    const row = shape.kind === 'variant' ? flattenRow(shape.row) : undefined;
    if (!row || !isExact(row)) fail(written.type.location, messages.notAnExactVariant(...typeTexts(env, type)));
    return [...row.fields].flatMap(([tag, field]): [string, RowField][] =>
      field.kind === 'present' ? [[tag, isOptionalTag(tag) ? loosen(field.argument) : field]] : [],
    );
  }

  private package(env: Env, syntax: PackageType): Type {
    const { path } = lookup(env, 'moduleType', syntax.name);
    const constraints = syntax.constraints
      .map(({ name, type }) => ({ name: nameText(name), type: this.type(env, type) }))
      .sort((a, b) => a.name.split('.').length - b.name.split('.').length || (a.name < b.name ? -1 : 1));
    const [names, args] = [constraints.map(({ name }) => name), constraints.map(({ type }) => type)];
    const shape = { kind: 'package', path, names, args } as const;
    checkPackageConstraints(env, shape, syntax.location);
    return env.store.make(shape);
  }
}
