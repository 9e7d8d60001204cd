/** `exception E` and `type t += C`. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/definitions.ts';
import type { ExtensionDefinition, SharedItem, TypeParameter } from '../../syntax/tree.ts';
import { lookup, nameText } from '../core/lookup.ts';
import { typeTexts, unifyOrBlame } from '../core/type-errors.ts';
import { watchExtension } from '../core/usage.ts';
import type { Env } from '../environment/env.ts';
import { instantiator } from '../types/copy.ts';
import {
  argumentTypes,
  type ExtensionDeclaration,
  type GroupPosition,
  type ItemOf,
  NEGATIVE,
  POSITIVE,
} from '../types/declarations.ts';
import { generalizeAll } from '../types/levels.ts';
import type { Path } from '../types/paths.ts';
import { EXN } from '../types/predefined.ts';
import { mapConstructor } from '../types/substitution.ts';
import { freeVariables } from '../types/traversal.ts';
import { isVariable, named, resolve, type Type, tuple } from '../types/types.ts';
import { unify } from '../types/unify.ts';
import { translateConstructor, withParameters } from './constructors.ts';
import { checkConstructorVariance } from './variance.ts';

export interface CheckedExtension {
  readonly item: ItemOf<'extension'>;
  /** For `exception E = F`, the path of `F`. */
  readonly original?: Path;
}

interface Target {
  readonly typePath: Path;
  readonly parameters: readonly TypeParameter[];
  readonly isPrivate: boolean;
  readonly inSignature: boolean;
  /** The whole item. */
  readonly location: Location;
}

export function checkException(env: Env, definition: ExtensionDefinition, inSignature: boolean): CheckedExtension {
  const target = { typePath: EXN, parameters: [], isPrivate: false, inSignature, location: definition.location };
  return checkExtension(env, definition, target, 'alone');
}

export function checkTypeExtension(
  env: Env,
  syntax: Extract<SharedItem, { kind: 'typeExtension' }>,
  inSignature: boolean,
): CheckedExtension[] {
  const { path, declaration } = lookup(env, 'type', syntax.name);
  const name = nameText(syntax.name);
  if (declaration.representation.kind !== 'open') fail(syntax.location, messages.notExtensible(name));
  const fresh = syntax.constructors.find(({ kind }) => kind === 'declare');
  if (declaration.isPrivate && fresh && !inSignature) fail(fresh.location, messages.privateExtensible(name));
  if (declaration.parameters.length !== syntax.parameters.length) {
    fail(syntax.location, messages.extensionArity(name, declaration.parameters.length));
  }
  const marks = syntax.parameters.map((parameter, index): TypeParameter => {
    const variance = (['+-', '+', '-', ''] as const)[declaration.variances[index] & (POSITIVE | NEGATIVE)];
    if (!variance.includes(parameter.variance)) fail(syntax.location, messages.extensionVariance(name));
    return { ...parameter, variance };
  });
  const target = {
    typePath: path,
    parameters: marks,
    isPrivate: syntax.isPrivate,
    inSignature,
    location: syntax.location,
  };
  return syntax.constructors.map((each, index) => checkExtension(env, each, target, index === 0 ? 'first' : 'next'));
}

function checkExtension(
  env: Env,
  syntax: ExtensionDefinition,
  target: Target,
  position: GroupPosition,
): CheckedExtension {
  const { store } = env;
  const { typePath, isPrivate } = target;
  let original: Path | undefined;
  const declaration = withParameters(env, target.parameters, (parameters): ExtensionDeclaration => {
    const declared = env.typeAt(typePath)?.declaration.parameters ?? [];
    if (!declared.every(isVariable))
      unify(env, store.make(tuple(parameters)), store.make(tuple(declared.map(instantiator(store)))));
    if (syntax.kind === 'declare')
      return { ...translateConstructor(env, syntax, typePath), typePath, parameters, isPrivate };
    const {
      tag,
      declaration: old,
      result,
      isPrivate: wasPrivate,
    } = lookup(env, 'constructor', syntax.original, isPrivate ? 'private' : 'build');
    const { location } = syntax.original;
    if (tag.kind !== 'extension') fail(location, messages.notAnExtension(nameText(syntax.original)));
    if (wasPrivate && !isPrivate) fail(location, messages.privateRebinding(nameText(syntax.original)));
    original = tag.path;
    const copy = instantiator(store, { keepNames: true });
    const args = old.result ? parameters.map(() => store.variable()) : parameters;
    unifyOrBlame(env, copy(result), store.make(named(typePath, args)), { location, subject: { kind: 'expression' } });
    return {
      ...mapConstructor(old, copy),
      result: old.result && store.make(named(typePath, args)),
      name: syntax.name.text,
      location: syntax.location,
      fragile: undefined,
      typePath,
      parameters,
      isPrivate,
    };
  });
  const general = (type: Type): Type => generalizeAll(store, type);
  mapConstructor(declaration, general);
  declaration.parameters.forEach(general);
  if (!declaration.result) {
    const bound = [
      ...freeVariables(declaration.parameters),
      ...(declaration.fields ?? []).flatMap((each) => each.quantified.map(resolve)),
    ];
    const open = argumentTypes(declaration).find((type) =>
      freeVariables([type]).some((variable) => !bound.includes(variable)),
    );
    if (open) fail(syntax.location, messages.unboundIn(...typeTexts(env, open)));
  }
  checkConstructorVariance(env, declaration, declaration.parameters, target.parameters, target.location);
  const usage = target.inSignature ? undefined : watchExtension(env, syntax, declaration);
  const ident = store.ident(syntax.name.text);
  return { item: { kind: 'extension', ident, declaration: { ...declaration, usage }, position }, original };
}
