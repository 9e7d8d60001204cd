/** First-class modules: `(module M : S)`, `(val e)`, and the module type that a package type stands for. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import { conform, type Syntax, typed } from '../core/check-expression.ts';
import { type Expected, expandable, isPrincipal } from '../core/expected.ts';
import { clashMessage, typeTexts } from '../core/type-errors.ts';
import type { Env } from '../environment/env.ts';
import type { TypedExpression } from '../typed-tree.ts';
import { clashOf } from '../types/clash.ts';
import { instance } from '../types/copy.ts';
import { type ModuleType, moduleItem } from '../types/declarations.ts';
import { headShape } from '../types/expand.ts';
import { moduleTypeOfPackage } from '../types/packages.ts';
import { dot } from '../types/paths.ts';
import { isImmediate } from '../types/representation.ts';
import { freeVariables } from '../types/traversal.ts';
import { named, type PackageShape, type Type } from '../types/types.ts';
import { unify } from '../types/unify.ts';
import { checkModule, constrained, pathOfModule } from './module-expressions.ts';
import { signatureOf } from './signatures.ts';

/** Each constrained name must be an abstract type of the signature, without parameters, that its argument can define. */
export function checkPackageConstraints(env: Env, { path, names, args }: PackageShape, location: Location): void {
  if (names.length === 0) return;
  const items = signatureOf(env, { kind: 'named', path }, location);
  const ident = env.store.ident('Packed');
  const inner = env.addHidden(moduleItem(ident, { kind: 'signature', items }, location));
  names.forEach((name, index) => {
    if (names[index + 1] === name) fail(location, messages.constrainedTwice(name));
    const declaration = inner.typeAt(name.split('.').reduce(dot, ident))?.declaration;
    if (!declaration) fail(location, messages.noSuchComponent(name));
    if (declaration.parameters.length > 0 || declaration.manifest || declaration.representation.kind !== 'abstract') {
      fail(location, messages.cannotConstrainInPackage(name));
    }
    if (declaration.immediate && !isImmediate(env, args[index])) fail(location, messages.packageNotImmediate(name));
  });
}

/** The module type of the packed module in a value of this type. */
export function unpackedModuleType(env: Env, type: Type, location: Location): ModuleType {
  const shape = headShape(env, type);
  if (shape.kind === 'variable') fail(location, messages.unknownPackage());
  if (shape.kind !== 'package') fail(location, messages.notAPackage(...typeTexts(env, type)));
  if (freeVariables(shape.args).length > 0) fail(location, messages.packageWithVariables(...typeTexts(env, type)));
  return moduleTypeOfPackage(env, shape);
}

export function checkPack(env: Env, syntax: Syntax<'pack'>, expected: Expected): TypedExpression {
  const { store, context } = env;
  const { location } = syntax;
  const type = instance(store, expected.type);
  const shape = headShape(env, type);
  if (shape.kind === 'variable') fail(location, messages.unknownPackage());
  if (shape.kind !== 'package') fail(location, messages.notAPackage(...typeTexts(env, type)));
  if (!isPrincipal(env, expandable(env, expected.type)))
    context.warn(location, 'not-principal', messages.packingNotPrincipal());

  const module = store.deeper(() => {
    const checked = checkModule(env, syntax.module);
    // The module's own types tell what the package's constraints are, as far as they can be said outside it.
    const ident = store.ident('Packed', store.newScope());
    const inner = env.addHidden(moduleItem(ident, checked.type, location));
    const root = pathOfModule(checked) ?? ident;
    shape.names.forEach((name, index) => {
      const path = name.split('.').reduce(dot, root);
      if (inner.typeAt(path)?.declaration.parameters.length !== 0) return;
      const clash = clashOf(() => unify(inner, store.make(named(path)), shape.args[index]));
      if (clash?.reason.kind === 'escape') fail(syntax.module.location, messages.packageTypeEscapes(name));
      if (clash) fail(location, clashMessage(inner, clash, { location, subject: { kind: 'constraint' } }));
    });
    return constrained(env, checked, moduleTypeOfPackage(env, shape), syntax.module.location);
  });
  return conform(typed({ kind: 'pack', module }, env, syntax, type), expected);
}
