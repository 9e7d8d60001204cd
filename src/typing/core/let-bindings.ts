/** `let`: the patterns are checked first, then the values, and then their types are generalised. */

import { fail } from '../../diagnostics/diagnostic.ts';
import { span } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/expressions.ts';
import type { Binding, Expression, Pattern } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import { checkStructureItem } from '../modules/structures.ts';
import { PatternChecker, type PatternRules, type PatternVariable } from '../patterns/check-pattern.ts';
import { checkExhaustive } from '../patterns/coverage.ts';
import { boundIdents, patternContains } from '../patterns/subpatterns.ts';
import { settleVariants } from '../patterns/variant-patterns.ts';
import type { TypedBinding, TypedExpression, TypedItem, TypedPattern } from '../typed-tree.ts';
import { instance } from '../types/copy.ts';
import type { Signature } from '../types/declarations.ts';
import { generalize, withGeneralStructure } from '../types/levels.ts';
import type { Ident } from '../types/paths.ts';
import type { Type } from '../types/types.ts';
import { type Scheme, translateScheme } from './annotations.ts';
import { approximateType } from './approximation.ts';
import { hasAttribute, withAttributes } from './attributes.ts';
import { patternWithAnnotation, polymorphicAnnotation, valueWithAnnotation } from './binding-annotations.ts';
import { checkMatch, isBareWildcard } from './cases.ts';
import { check, type Syntax, typed } from './check-expression.ts';
import { warnIfDiscarded } from './control-flow.ts';
import type { Expected } from './expected.ts';
import { instantiateScheme, requirePolymorphic } from './polymorphism.ts';
import { checkRecursiveValues } from './recursive-values.ts';
import { checkTailModCons, writtenArity } from './tail-calls.ts';
import { unifyOrBlame } from './type-errors.ts';
import { weakenIfExpansive } from './value-restriction.ts';
import { bindModules, bindVariables } from './variables.ts';

export function checkLet(env: Env, syntax: Syntax<'let'>, expected: Expected): TypedExpression {
  const { recursive, bindings, location } = syntax;
  const [first] = bindings;
  if (!recursive && bindings.length === 1 && !first.attributes && patternContains(first.pattern, needsItsType)) {
    const cases = [{ pattern: first.pattern, body: syntax.body }];
    return checkMatch(env, { kind: 'match', scrutinee: valueWithAnnotation(first), cases, location }, expected);
  }
  const unpacks = bindings.some(({ pattern }) => patternContains(pattern, ({ kind }) => kind === 'unpack'));
  return inLocalScope(env, syntax, unpacks, () => {
    const { item, env: inner } = checkBindings(env, bindings, recursive, recursive ? 'recursive' : 'grouped');
    return { item, body: check(inner, syntax.body, expected) };
  });
}

/** A pattern that may refine types, or needs to know its type, is checked after the value, as in a `match`. */
function needsItsType(pattern: Pattern): boolean {
  if (pattern.kind === 'tuple') return pattern.open || pattern.components.some(({ label }) => label !== '');
  return pattern.kind === 'construct' || pattern.kind === 'list';
}

export function checkLetItem(env: Env, syntax: Syntax<'letItem'>, expected: Expected): TypedExpression {
  return inLocalScope(env, syntax, true, () => {
    const { item, env: inner } = checkStructureItem(env, syntax.item, { isLocal: true });
    return { item, body: check(inner, syntax.body, expected) };
  });
}

/** With `bindsTypes`, the type of the result must not mention what the item defines. */
function inLocalScope(
  env: Env,
  syntax: Expression,
  bindsTypes: boolean,
  work: () => { item?: TypedItem; body: TypedExpression },
): TypedExpression {
  const { store } = env;
  const { item, body } = bindsTypes ? store.deeper(work) : work();
  if (bindsTypes)
    unifyOrBlame(body.env, body.type, store.variable(), { location: syntax.location, subject: { kind: 'expression' } });
  return item
    ? typed({ kind: 'let', item, body }, env, syntax, body.type)
    : { ...body, location: syntax.location, bareLocation: body.bareLocation ?? body.location };
}

interface Left {
  readonly pattern: TypedPattern;
  readonly scheme?: Scheme;
}

export function checkBindings(
  env: Env,
  bindings: readonly Binding[],
  recursive: boolean,
  restriction: NonNullable<PatternRules['restriction']>,
): { item: TypedItem; env: Env; signature: Signature } {
  const { store, context } = env;
  const checker = new PatternChecker(env, { scope: store.level, restriction });
  const usage = new RecursiveUses();
  let inner = env;
  const checked = store.deeper(() => {
    const lefts = withGeneralStructure(
      store,
      context.settings.principal,
      () => checkLefts(checker, bindings, recursive),
      (all) => [...all.map(({ pattern }) => pattern.type), ...[...checker.variables.values()].map(({ type }) => type)],
    );
    lefts.forEach(({ pattern }, index) => {
      const { attributes } = bindings[index];
      const variables = boundIdents(pattern).flatMap(({ name }) => checker.variables.get(name) ?? []);
      const warningFor = (_: PatternVariable, isAnyUsed: boolean) => (isAnyUsed ? 'unused-var-strict' : 'unused-var');
      inner = withAttributes(context, attributes, () =>
        bindVariables(inner, variables, restriction === 'toplevel' ? 'exportable' : warningFor, usage.watch(index)),
      );
      if (recursive) inner = bindModules(inner, variables, usage.watch(index));
      if (pattern.kind === 'variable' && hasAttribute(attributes, 'tail_mod_cons'))
        context.buildingForwards.set(pattern.ident, writtenArity(bindings[index].value));
    });
    return lefts.map((left, index) =>
      withAttributes(context, bindings[index].attributes, () =>
        usage.within(index, () => checkRight(recursive ? inner : env, left, bindings[index], recursive)),
      ),
    );
  });

  const typedBindings = checked.map(({ pattern, value }, index): TypedBinding => {
    if (pattern.kind === 'variable' || pattern.kind === 'any') {
      return { pattern, value, total: true, buildsForwards: hasAttribute(bindings[index].attributes, 'tail_mod_cons') };
    }
    const cases = [{ pattern, guarded: false, refutes: false }];
    return withAttributes(context, bindings[index].attributes, () => {
      const total = checkExhaustive(env, cases, pattern.type, pattern.location);
      return { pattern, value, total };
    });
  });
  for (const { pattern, value } of checked) weakenIfExpansive(value, pattern.type);
  for (const { pattern, value, scheme, variables } of checked) {
    if (scheme) requirePolymorphic(env, value, variables, scheme, 'definition');
    for (const type of [pattern.type, value.type]) generalize(store, type);
  }
  const variables = [...checker.variables.values()];
  for (const { type } of variables) generalize(store, type);
  checked.forEach(({ pattern, value }, index) => {
    if (isBareWildcard(pattern))
      withAttributes(context, bindings[index].attributes, () => warnIfDiscarded(value, false));
  });
  typedBindings.forEach(({ value, buildsForwards }, index) => {
    if (buildsForwards) withAttributes(context, bindings[index].attributes, () => checkTailModCons(value));
  });
  if (recursive) {
    checkRecursiveValues(typedBindings);
    if (!usage.isRecursive)
      withAttributes(context, bindings[0].attributes, () =>
        context.warn(checked[0].pattern.location, 'unused-rec-flag', messages.unusedRec()),
      );
  }
  const signature = variables.flatMap(({ ident }): Signature => {
    const declaration = inner.find('value', ident.name)?.declaration;
    return declaration ? [{ kind: 'value', ident, declaration }] : [];
  });
  return {
    item: { kind: 'values', recursive, bindings: typedBindings },
    env: recursive ? inner : bindModules(inner, variables),
    signature,
  };
}

function namesWholeValue(pattern: Pattern): boolean {
  if (pattern.kind === 'constraint' || pattern.kind === 'open') return namesWholeValue(pattern.pattern);
  if (pattern.kind === 'alias') return pattern.pattern.kind === 'any';
  return (pattern.kind === 'variable' || pattern.kind === 'unpack') && pattern.name.text !== '_';
}

function checkLefts(checker: PatternChecker, bindings: readonly Binding[], recursive: boolean): Left[] {
  const { env } = checker;
  const { store } = env;
  const lefts = bindings.map((binding): Left => {
    const { pattern } = binding;
    if (recursive && !namesWholeValue(pattern)) fail(pattern.location, messages.recursivePattern());
    const polymorphic = polymorphicAnnotation(binding);
    const scheme = polymorphic && translateScheme(env, polymorphic, 'open');
    if (scheme && pattern.kind === 'variable') {
      const ident = checker.bind(pattern.name, scheme.body, 'variable');
      return { pattern: { kind: 'variable', ident, type: scheme.body, location: pattern.location, env }, scheme };
    }
    const annotated = patternWithAnnotation(binding, env.context.settings.principal);
    const own = withAttributes(env.context, binding.attributes, () =>
      checker.check(annotated, { type: store.variable() }),
    );
    return { pattern: own };
  });
  // Each function of a `let rec` shows the others its parameters' labels and annotations before any body is checked.
  for (const [index, { pattern }] of recursive ? lefts.entries() : []) {
    const approximation = approximateType(env, valueWithAnnotation(bindings[index]));
    checker.requireType(instance(store, pattern.type), pattern.location, approximation);
  }
  for (const { pattern } of lefts) settleVariants(env, [pattern]);
  return lefts;
}

function checkRight(env: Env, left: Left, binding: Binding, recursive: boolean) {
  const { store, context } = env;
  const { pattern, scheme } = left;
  let variables: readonly Type[] = [];
  const instantiate = (): Type => {
    if (!scheme) return pattern.type;
    const opened = instantiateScheme(env, scheme, true);
    variables = opened.variables;
    return opened.copy(scheme.body);
  };
  const type = withGeneralStructure(store, context.settings.principal && !!scheme, instantiate, (result) => [result]);
  const annotation =
    binding.annotation?.type ?? (binding.pattern.kind === 'constraint' ? binding.pattern.type : undefined);
  const origin = annotation
    ? { kind: 'annotation' as const, location: annotation.location }
    : { kind: 'pattern' as const, location: pattern.location };
  const isFunction = binding.value.kind === 'fun' || binding.value.kind === 'function';
  const name = !recursive && isFunction && pattern.kind === 'variable' ? pattern.ident.name : undefined;
  if (name) context.beingDefined.set(name, span(binding.location, pattern.location));
  try {
    const expected = { type, origin: pattern.kind === 'variable' && !annotation ? undefined : origin };
    return { pattern, scheme, value: check(env, valueWithAnnotation(binding), expected), variables };
  } finally {
    if (name) context.beingDefined.delete(name);
  }
}

/** A use inside a `let rec` counts only once the definition that makes it is itself used. */
class RecursiveUses {
  isRecursive = false;
  private current: number | undefined;
  private readonly pending = new Map<number, (() => void)[]>();

  within<Result>(index: number, work: () => Result): Result {
    this.current = index;
    const result = work();
    this.current = undefined;
    return result;
  }

  watch(index: number): (ident: Ident, record: () => void) => void {
    return (_, record) => {
      const release = (): void => {
        record();
        for (const next of this.pending.get(index)?.splice(0) ?? []) next();
      };
      if (this.current === undefined) release();
      else {
        this.isRecursive = true;
        if (!this.pending.get(this.current)?.push(release)) this.pending.set(this.current, [release]);
      }
    };
  }
}
