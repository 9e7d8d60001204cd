/** `exception E` and `type t += C`. */

import { fail } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/definitions.ts';
import type { ExtensionDefinition, SharedItem, TypeParameter } from '../../syntax/tree.ts';
import { lookup, nameText } from '../core/lookup.ts';
import { typeTexts, unifyOrBlame } from '../core/type-errors.ts';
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
import { named, resolve, type Type } from '../types/types.ts';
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
}

export function checkException(env: Env, definition: ExtensionDefinition): CheckedExtension {
  return checkExtension(env, definition, { typePath: EXN, parameters: [], isPrivate: false }, 'alone');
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
    const variance = declaration.variances[index] & (POSITIVE | NEGATIVE);
    if (parameter.variance && variance !== (parameter.variance === '+' ? POSITIVE : NEGATIVE))
      fail(syntax.location, messages.extensionVariance(name));
    return { ...parameter, variance: variance === POSITIVE ? '+' : variance === NEGATIVE ? '-' : '' };
  });
  const target = { typePath: path, parameters: marks, isPrivate: syntax.isPrivate };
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
    if (syntax.kind === 'declare')
      return { ...translateConstructor(env, syntax, typePath), typePath, parameters, isPrivate };
    const { tag, declaration: old, result, isPrivate: wasPrivate } = lookup(env, 'constructor', syntax.original);
    const { location } = syntax.original;
    if (tag.kind !== 'extension') fail(location, messages.notAnExtension(nameText(syntax.original)));
    if (wasPrivate && !isPrivate) fail(location, messages.privateRebinding(nameText(syntax.original)));
    original = tag.path;
    const copy = instantiator(store, { keepNames: true });
    const args = old.result ? parameters.map(() => store.variable()) : parameters;
    unifyOrBlame(env, copy(result), store.make(named(typePath, args)), { location, subject: { kind: 'expression' } });
    return {
      ...mapConstructor(old, copy),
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
  checkConstructorVariance(env, declaration, declaration.parameters, target.parameters);
  return { item: { kind: 'extension', ident: store.ident(syntax.name.text), declaration, position }, original };
}
