/** `open`, and the warnings for one that is not used, or that hides a name which is then used. */

import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/usage.ts';
import type { LongName } from '../../syntax/tree.ts';
import { nameKey } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import { sameTypePath } from '../types/expand.ts';
import { lookupStructure, nameText } from './lookup.ts';
import { markUsed, watch } from './usage.ts';

export interface Opening {
  readonly name: LongName;
  readonly location: Location;
  /** It is written `open!`. */
  readonly override?: boolean;
}

export function openModule(env: Env, { name, location, override }: Opening): Env {
  const { context } = env;
  const components = lookupStructure(env, name);
  const unused = override ? 'unused-open-bang' : 'unused-open';
  const isWatched =
    context.isOn(unused) || context.isOn('open-shadow-identifier') || context.isOn('open-shadow-label-constructor');
  if (!isWatched) return env.open(components);
  const { settings } = context;
  const usage = watch(
    env,
    unused,
    { text: nameText(name), location },
    (uses) => uses.size === 0 && messages.unusedOpen(nameText(name)),
  );
  const reported = new Set<string>();
  context.watchesUsage = true;
  return env.open(components, (namespace, used, entry) => {
    markUsed(usage);
    const hidden = !override && !reported.has(nameKey(namespace, used)) && env.find(namespace, used);
    if (!hidden || hidden === entry) return;
    const isMember = 'typePath' in hidden && 'typePath' in entry;
    if (isMember && sameTypePath(env, hidden.typePath, entry.typePath)) return;
    reported.add(nameKey(namespace, used));
    const warning = isMember ? 'open-shadow-label-constructor' : 'open-shadow-identifier';
    context.withSettings(settings, () => context.warn(location, warning, messages.openHides(namespace, used)));
  });
}
