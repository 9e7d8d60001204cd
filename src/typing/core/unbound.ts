/** The error for a name that is not in scope. */

import { fail } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/names.ts';
import { similarNames } from '../../diagnostics/spelling.ts';
import type { LongName } from '../../syntax/tree.ts';
import type { Namespace } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import { missingWriterHints } from '../literals/hints.ts';
import { lastName, lookupStructure, nameText } from './lookup.ts';

export function failUnbound(env: Env, namespace: Namespace, name: LongName): never {
  const text = nameText(name);
  const unsupported = messages.unsupportedName(namespace, text);
  if (unsupported) fail(name.location, unsupported);
  const candidates = name.kind === 'dot' ? lookupStructure(env, name.prefix).names(namespace) : env.names(namespace);
  const prefix = name.kind === 'dot' ? `${nameText(name.prefix)}.` : '';
  const suggestions = similarNames(lastName(name), candidates).map((candidate) => prefix + candidate);
  const missingRec = namespace === 'value' && name.kind === 'name' && env.context.beingDefined.get(name.name);
  fail(name.location, {
    ...messages.unbound(namespace, text, suggestions, missingRec || undefined),
    facts: { kind: 'unbound', namespace, name: text, similar: suggestions },
    ...missingWriterHints(env, name),
  });
}
