/** An abbreviation may be recursive only through a polymorphic variant, and only with its own parameters. */
import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/definitions.ts';
import type { Env } from '../environment/env.ts';
import { expandOnce } from '../types/expand.ts';
import { type Path, pathKey, pathText, samePath } from '../types/paths.ts';
import { childrenOf } from '../types/traversal.ts';
import { resolve, type Type } from '../types/types.ts';
import { isSameApplication } from '../types/unify.ts';

/** `isInGroup` tells the types being defined with `root`, whose own expansion may not end. */
export function checkWellFounded(env: Env, root: Path, isInGroup: (path: Path) => boolean, location: Location): void {
  const declaration = env.typeAt(root)?.declaration;
  if (!declaration?.manifest) return;
  const seen = [new Set<Type>(), new Set<Type>()];
  const walk = (type: Type, guarded: boolean, expanding: readonly string[]): void => {
    const node = resolve(type);
    const { shape } = node;
    if (seen[Number(guarded)].has(node)) return;
    seen[Number(guarded)].add(node);
    if (shape.kind === 'named' && samePath(shape.path, root)) {
      if (!guarded) fail(location, messages.cyclicAbbreviation(pathText(root)));
      const isRegular = shape.args.every((argument, index) =>
        isSameApplication(argument, declaration.parameters[index]),
      );
      if (!isRegular) fail(location, messages.irregularAbbreviation(pathText(root)));
      return;
    }
    const key =
      shape.kind === 'named' && (shape.args.length > 0 || isInGroup(shape.path)) ? pathKey(shape.path) : undefined;
    const expansion = key !== undefined && !expanding.includes(key) ? expandOnce(env, node, true) : undefined;
    if (key !== undefined && expansion) walk(expansion, guarded, [...expanding, key]);
    else for (const child of childrenOf(node)) walk(child, guarded || shape.kind === 'variant', expanding);
  };
  walk(declaration.manifest, false, []);
}
