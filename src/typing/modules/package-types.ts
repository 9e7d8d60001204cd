/** First-class modules: `(module M : S)`, `(val e)`, and the module type that a package type stands for. */
import { fail } from '../../diagnostics/diagnostic.ts';
import { type Location, NOWHERE } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import { conform, type Syntax, typed } from '../core/check-expression.ts';
import { type Expected, expandable, isPrincipal } from '../core/expected.ts';
import { clashMessage, typeTexts } from '../core/type-errors.ts';
import type { Env } from '../environment/env.ts';
import type { TypedExpression } from '../typed-tree.ts';
import { clashOf } from '../types/clash.ts';
import { instance } from '../types/copy.ts';
import { type Item, type ModuleType, moduleItem } from '../types/declarations.ts';
import { headShape } from '../types/expand.ts';
import { dot, type Path } from '../types/paths.ts';
import { detach } from '../types/substitution.ts';
import { freeVariables } from '../types/traversal.ts';
import { named, type PackageShape, type Type } from '../types/types.ts';
import { unify } from '../types/unify.ts';
import { requireInclusion } from './inclusion.ts';
import { checkModule, pathOfModule } from './module-expressions.ts';
import { signatureOf } from './signatures.ts';
import { rewriteItem } from './with-constraints.ts';

/** Each constrained name must be an abstract type of the signature, without parameters. */
export function checkPackageConstraints(env: Env, path: Path, names: readonly string[], location: Location): void {
  names.forEach((name, index) => {
    if (names[index + 1] === name) fail(location, messages.constrainedTwice(name));
    const found = rewriteItem(
      env,
      signatureOf(env, { kind: 'named', path }, location),
      'type',
      name.split('.'),
      location,
      (_env, _all, item) => {
        if (
          item.kind === 'type' &&
          (item.declaration.parameters.length > 0 ||
            item.declaration.manifest ||
            item.declaration.representation.kind !== 'abstract')
        ) {
          fail(location, messages.cannotConstrainInPackage(name));
        }
        return [item];
      },
    );
    if (!found) fail(location, messages.noSuchComponent(name));
  });
}

export function moduleTypeOfPackage(env: Env, { path, names, args }: PackageShape): ModuleType {
  return names.reduce(
    (type: ModuleType, name, index): ModuleType => {
      const equate = (item: Item): Item =>
        item.kind === 'type'
          ? { ...item, declaration: { ...item.declaration, manifest: detach(env.store, args[index]) } }
          : item;
      const result = rewriteItem(
        env,
        signatureOf(env, type, NOWHERE),
        'type',
        name.split('.'),
        NOWHERE,
        (_env, _all, item) => [equate(item)],
      );
      return result ? { kind: 'signature', items: result.items } : type;
    },
    { kind: 'named', path },
  );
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
    requireInclusion(env, checked.type, moduleTypeOfPackage(env, shape), syntax.module.location);
    return checked;
  });
  return conform(typed({ kind: 'pack', module }, env, syntax, type), expected);
}
