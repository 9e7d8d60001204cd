import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as expressionMessages from '../../diagnostics/messages/expressions.ts';
import * as messages from '../../diagnostics/messages/patterns.ts';
import type { Pattern } from '../../syntax/tree.ts';
import { translateAnnotation } from '../core/annotations.ts';
import { chooseConstructor, knownType } from '../core/disambiguation.ts';
import { constructorOrigin, type Expected, isPrincipal } from '../core/expected.ts';
import { nameText } from '../core/lookup.ts';
import { clashMessage, unifyOrBlame } from '../core/type-errors.ts';
import { watchName } from '../core/usage.ts';
import type { Constructor } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import { asListLiteral } from '../literals/check-literal.ts';
import type { TypedPattern } from '../typed-tree.ts';
import { Clash } from '../types/clash.ts';
import { instance, instantiator } from '../types/copy.ts';
import { localType, typeItem } from '../types/declarations.ts';
import { expandHead, headShape } from '../types/expand.ts';
import { generalizeStructure, lowerVariables } from '../types/levels.ts';
import type { Path } from '../types/paths.ts';
import { freeVariables } from '../types/traversal.ts';
import { generic, isVariable, named, resolve, shapeOf, type Type, tuple } from '../types/types.ts';
import { tryUnify, Unifier, unify } from '../types/unify.ts';
import type { PatternChecker, PatternSyntax } from './check-pattern.ts';
import { checkArrayPattern, matchesAnotherCollection } from './product-patterns.ts';
import { patternContains } from './subpatterns.ts';

export function checkConstructorPattern(
  checker: PatternChecker,
  pattern: PatternSyntax<'construct'>,
  expected: Expected,
): TypedPattern {
  const { location, name } = pattern;
  const asConstructor = (): TypedPattern => checkConstruction(checker, pattern, expected);
  if (name.kind !== 'name' || name.name !== '[]' || pattern.argument) return asConstructor();
  if (matchesAnotherCollection(checker, expected))
    return checkArrayPattern(checker, { elements: [], location }, 'list', expected);
  return asListLiteral(checker.env, location, expected, asConstructor);
}

function checkConstruction(
  checker: PatternChecker,
  pattern: PatternSyntax<'construct'>,
  expected: Expected,
): TypedPattern {
  const { location, name } = pattern;
  const variant = chooseConstructor(
    checker.env,
    name,
    knownType(checker.env, 'constructor', expected.type, location),
    'read',
  );
  const { restriction } = checker.rules;
  const isKnown = isPrincipal(checker.env, expected.type);
  if (restriction && variant.existentials.length > 0) {
    fail(location, messages.existentialNotAllowed(variant.name, restriction));
  }
  const annotation = pattern.argument?.kind === 'constraint' ? pattern.argument : undefined;
  const isAnnotated = annotation && (pattern.existentials || variant.args.length > 1);
  if (pattern.existentials && !annotation)
    fail(pattern.argument?.location ?? location, messages.existentialsNeedAnnotation());
  const written = argumentPatterns(
    checker.env,
    variant,
    isAnnotated && variant.args.length > 0 ? annotation.pattern : pattern.argument,
  );
  if (written.length !== variant.args.length) {
    fail(location, expressionMessages.constructorArity(nameText(name), variant.args.length, written.length));
  }
  if (variant.declaration.fragile) warnIfFragile(checker.env, written[0]);
  checker.sawGadt ||= variant.declaration.result !== undefined;

  const { store } = checker.env;
  const types = store.deeper(() => {
    try {
      const scope = restriction ? undefined : checker.rules.scope;
      const purpose = pattern.existentials ? 'naming' : 'matching';
      const stamp = store.stamp;
      const opened = openConstructor(checker.env, variant, expected.type, location, scope, purpose);
      checker.env = opened.env;
      if (opened.refined && !isKnown)
        checker.env.context.warn(location, 'not-principal', messages.equationNotPrincipal());
      return isAnnotated ? annotateArguments(checker, pattern, annotation, opened, stamp) : opened.args;
    } catch (error) {
      if (!(error instanceof Clash)) throw error;
      const subject = { kind: 'pattern' } as const;
      return fail(location, clashMessage(checker.env, error, { location, subject }));
    }
  });
  for (const type of types) generalizeStructure(store, type);

  if (variant.declaration.fields && written[0].kind === 'constraint') {
    fail(written[0].location, expressionMessages.inlineRecordEscapes());
  }
  const origin = constructorOrigin(variant, name.location, expected);
  const args = written.map((argument, index) => checker.check(argument, { type: types[index], origin }));
  return checker.node({ kind: 'construct', variant, args }, location, expected);
}

function argumentPatterns(env: Env, variant: Constructor, argument: Pattern | undefined): readonly Pattern[] {
  const arity = variant.args.length;
  if (!argument) return [];
  if (argument.kind === 'tuple' && arity > 1) {
    if (argument.open || argument.components.some(({ label }) => label)) {
      fail(argument.location, expressionMessages.labelledConstructorArguments());
    }
    return argument.components.map(({ item }) => item);
  }
  if (argument.kind !== 'any') return [argument];
  if (arity === 0)
    env.context.warn(argument.location, 'wildcard-arg-to-constant-constr', messages.wildcardForNothing());
  return variant.args.map(() => argument);
}

function warnIfFragile(env: Env, argument: Pattern): void {
  if (patternContains(argument, ({ kind }) => kind === 'constant'))
    env.context.warn(argument.location, 'fragile-literal-pattern', messages.fragile());
}

export interface OpenedConstructor {
  readonly env: Env;
  readonly args: readonly Type[];
  readonly existentials: readonly Type[];
  /** Whether it taught anything about an abstract type. */
  readonly refined: boolean;
}

/**
 * Matches a constructor against a type. With a `scope`, a GADT constructor adds its equations, and its existential
 * variables become abstract types unless the pattern is `naming` them. Throws a `Clash` if it cannot have the type.
 */
export function openConstructor(
  outer: Env,
  variant: Constructor,
  expected: Type,
  location: Location,
  scope: number | undefined,
  purpose: 'matching' | 'naming' | 'refuting',
): OpenedConstructor {
  const { store } = outer;
  let env = outer;
  const copy = instantiator(store);
  const existentials = variant.existentials.map(copy);
  if (scope !== undefined && purpose !== 'naming') {
    variant.existentials.forEach((variable, index) => {
      const shape = shapeOf(variable);
      const name = shape.kind === 'variable' && shape.name ? shape.name : String.fromCharCode(97 + (index % 26));
      const ident = store.ident(`$${name}`, scope);
      env = env.add(typeItem(ident, localType(location)));
      store.link(existentials[index], store.make(named(ident)));
    });
  }
  const result = copy(variant.result);
  const args = variant.args.map(copy);
  const type = instance(store, expected);
  const isGadt = variant.declaration.result !== undefined;
  const head = shapeOf(result);
  // Only the arguments of the type may be refined, never its head.
  if (isGadt && head.kind === 'named') {
    unify(
      env,
      store.make(
        named(
          head.path,
          head.args.map(() => store.variable()),
        ),
      ),
      type,
    );
  }
  const unifier = new Unifier(env, isGadt ? scope : undefined, purpose === 'refuting');
  // While the type is still being inferred, the constructor may simply tell what it is.
  const infers = isGadt && purpose !== 'refuting' && freeVariables([type]).length > 0 && tryUnify(env, result, type);
  if (!infers) unifier.unify(result, type);
  if (scope !== undefined && existentials.length > 0) lowerVariables(store, result, scope);
  return { env: unifier.env, args, existentials, refined: unifier.refined };
}

/**
 * `C (type a b) (p : t)`. Each existential variable needs a name of its own, and any other name must stand for a type
 * that the constructor's equations made after `stamp`.
 */
function annotateArguments(
  checker: PatternChecker,
  pattern: PatternSyntax<'construct'>,
  annotation: PatternSyntax<'constraint'>,
  { args, existentials }: OpenedConstructor,
  stamp: number,
): readonly Type[] {
  const { store } = checker.env;
  const { location } = annotation.type;
  // Until it is known what a name stands for, it abbreviates a variable.
  const names = (pattern.existentials ?? []).map((name) => ({
    ident: store.ident(name.text, checker.rules.scope),
    declaration: { ...localType(name.location), usage: watchName(checker.env, 'type', name) },
    meaning: store.variable(),
  }));
  const drafted = checker.env.addAll(
    names.map(({ ident, declaration, meaning }) => typeItem(ident, { ...declaration, manifest: meaning })),
  );
  const type = translateAnnotation(drafted, annotation.type);
  const actual = args.length === 1 ? args[0] : store.make(tuple(args));
  unifyOrBlame(drafted, instance(store, type), actual, { location, subject: { kind: 'pattern' } });
  const hidden = new Set<Path | undefined>(existentials.map((each) => pathOf(resolve(each))));
  const taken = new Set<Path>();
  const items = names.map(({ ident, declaration, meaning }) => {
    if (hidden.has(ident) && isVariable(meaning)) return typeItem(ident, declaration);
    const path = pathOf(expandHead(drafted, meaning));
    if (path?.kind !== 'ident' || path.stamp <= stamp || taken.has(path) || names.some((each) => each.ident === path))
      return fail(location, messages.notAFreshExistential(ident.name));
    taken.add(path);
    return typeItem(ident, { ...declaration, manifest: generic(named(path)) });
  });
  const isNamed = (path: Path | undefined): boolean => names.some(({ ident }) => ident === path);
  if (names.length > 0 && (hidden.size < existentials.length || ![...hidden].every(isNamed)))
    fail(location, messages.existentialNotBound());
  checker.namedTypes.push(...items);
  checker.env = checker.env.addAll(items);
  const shape = headShape(checker.env, type);
  return args.length > 1 && shape.kind === 'tuple' ? shape.items : [type];
}

function pathOf({ shape }: Type): Path | undefined {
  return shape.kind === 'named' ? shape.path : undefined;
}
