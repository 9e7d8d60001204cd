import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as expressionMessages from '../../diagnostics/messages/expressions.ts';
import * as messages from '../../diagnostics/messages/patterns.ts';
import type { Pattern } from '../../syntax/tree.ts';
import { translateAnnotation } from '../core/annotations.ts';
import { chooseConstructor, knownType } from '../core/disambiguation.ts';
import { constructorOrigin, type Expected, isPrincipal } from '../core/expected.ts';
import { nameText } from '../core/lookup.ts';
import { clashMessage } from '../core/type-errors.ts';
import type { Constructor } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import { asListLiteral } from '../literals/check-literal.ts';
import type { TypedPattern } from '../typed-tree.ts';
import { Clash, clashOf } from '../types/clash.ts';
import { instance, instantiator } from '../types/copy.ts';
import { localType, typeItem } from '../types/declarations.ts';
import { headShape } from '../types/expand.ts';
import { generalizeStructure, lowerVariables } from '../types/levels.ts';
import { named, resolve, shapeOf, type Type, tuple } from '../types/types.ts';
import { Unifier, unify } from '../types/unify.ts';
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
  const variant = chooseConstructor(checker.env, name, knownType(checker.env, 'constructor', expected.type, location));
  const { restriction } = checker.rules;
  const isKnown = isPrincipal(checker.env, expected.type);
  if (restriction && variant.existentials.length > 0) {
    fail(location, messages.existentialNotAllowed(variant.name, restriction));
  }
  const annotation = pattern.argument?.kind === 'constraint' ? pattern.argument : undefined;
  const isAnnotated = annotation && (pattern.existentials || variant.args.length > 1);
  if (pattern.existentials && !annotation)
    fail(pattern.argument?.location ?? location, messages.existentialsNeedAnnotation());
  const written = argumentPatterns(checker.env, variant, isAnnotated ? annotation.pattern : pattern.argument);
  if (written.length !== variant.args.length) {
    fail(location, expressionMessages.constructorArity(nameText(name), variant.args.length, written.length));
  }
  if (variant.declaration.fragile) warnIfFragile(checker.env, written[0]);
  checker.sawGadt ||= variant.declaration.result !== undefined;

  const { store } = checker.env;
  const types = store.deeper(() => {
    try {
      const scope = restriction ? undefined : checker.rules.scope;
      const opened = openConstructor(checker.env, variant, expected.type, location, scope, !!pattern.existentials);
      checker.env = opened.env;
      if (opened.refined && !isKnown)
        checker.env.context.warn(location, 'not-principal', messages.equationNotPrincipal());
      return isAnnotated ? annotateArguments(checker, pattern, annotation, opened) : opened.args;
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
 * variables become abstract types unless the pattern names them. Throws a `Clash` if it cannot have the type.
 */
export function openConstructor(
  outer: Env,
  variant: Constructor,
  expected: Type,
  location: Location,
  scope: number | undefined,
  namesExistentials = false,
): OpenedConstructor {
  const { store } = outer;
  let env = outer;
  const copy = instantiator(store);
  const existentials = variant.existentials.map(copy);
  if (scope !== undefined && !namesExistentials) {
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
  const unifier = new Unifier(env, isGadt ? scope : undefined);
  unifier.unify(result, type);
  if (scope !== undefined && existentials.length > 0) lowerVariables(store, result, scope);
  return { env: unifier.env, args, existentials, refined: unifier.refined };
}

/** `C (type a b) (p : t)`: each name must stand for one existential variable. */
function annotateArguments(
  checker: PatternChecker,
  pattern: PatternSyntax<'construct'>,
  annotation: PatternSyntax<'constraint'>,
  { args, existentials }: OpenedConstructor,
): readonly Type[] {
  const { store } = checker.env;
  const idents = (pattern.existentials ?? []).map(({ text, location }) => {
    const ident = store.ident(text, checker.rules.scope);
    checker.env = checker.env.add(typeItem(ident, localType(location)));
    return ident;
  });
  const { env } = checker;
  const type = translateAnnotation(env, annotation.type);
  const actual = args.length === 1 ? args[0] : store.make(tuple(args));
  checker.requireType(instance(store, type), annotation.type.location, actual);
  const unnamed = new Set(idents);
  for (const existential of idents.length > 0 ? existentials : []) {
    const node = resolve(existential);
    const isNamed = node.shape.kind === 'named' && node.shape.path.kind === 'ident' && unnamed.delete(node.shape.path);
    if (isNamed) continue;
    const ident = store.ident('$', checker.rules.scope);
    checker.env = checker.env.add(typeItem(ident, localType(annotation.location)));
    if (clashOf(() => unify(checker.env, node, store.make(named(ident))))) {
      fail(annotation.type.location, messages.existentialNotBound());
    }
  }
  if (unnamed.size > 0) fail(annotation.type.location, messages.existentialNotBound());
  const shape = headShape(env, type);
  return args.length > 1 && shape.kind === 'tuple' ? shape.items : [type];
}
