/** The implementation of a module that has only an interface. `include` and functors need one even for types alone. */

import type { Source } from '../diagnostics/location.ts';
import * as messages from '../diagnostics/messages/units.ts';
import type { Env } from '../typing/environment/env.ts';
import type { ModuleType, Signature } from '../typing/types/declarations.ts';
import { pathText, STDLIB } from '../typing/types/paths.ts';

/** Gives nothing if the signature has something that only code can provide. */
function structureText(outer: Env, signature: Signature): string | undefined {
  const env = outer.addAll(signature);
  const parts = signature.map((item) => {
    if (item.kind === 'extension' || (item.kind === 'value' && !item.declaration.primitive)) return undefined;
    if (item.kind !== 'module') return '';
    const body = moduleText(env, item.declaration.type);
    return body && `module ${item.ident.name} = ${body} `;
  });
  return parts.includes(undefined) ? undefined : parts.join('');
}

function moduleText(env: Env, type: ModuleType): string | undefined {
  const target = type.kind === 'alias' ? env.canonicalModule(type.path) : undefined;
  if (target?.kind === 'unit' && target.name.startsWith(`${STDLIB}.`)) return pathText(target);
  const expanded = env.expandModuleType(type);
  const items = expanded.kind === 'signature' ? structureText(env, expanded.items) : undefined;
  // Code goes straight to what an alias names.
  return items === undefined && !target ? undefined : `struct ${items ?? ''}end`;
}

function quoted(bytes: string): string {
  return `"${bytes.replace(/[^\w ./]/g, (byte) => `\\${String(byte.charCodeAt(0)).padStart(3, '0')}`)}"`;
}

/** If the interface declares values, the module's types can still be used, but code that needs the module fails. */
export function standInFor(name: string, env: Env, signature: Signature): Source {
  const text = structureText(env, signature) ?? `let () = failwith ${quoted(messages.noImplementation(name))}`;
  return { name, text: `[@@@warning "-a"] ${text}` };
}
