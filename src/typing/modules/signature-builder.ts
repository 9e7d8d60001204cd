import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import type { Env } from '../environment/env.ts';
import type { Item, Signature } from '../types/declarations.ts';
import { type Ident, pathMentions, pathText } from '../types/paths.ts';
import { Dependency, erase } from './erase.ts';

/** `defined` may not be defined again, unless it is a value; `included` may; `opened` is not exported at all. */
export type Provenance = 'defined' | 'included' | 'opened';

/** Collects the items of a structure or signature, of which only the last of each name is exported. */
export class SignatureBuilder {
  private readonly items: Item[] = [];
  private readonly latest = new Map<string, { readonly item: Item; readonly provenance: Provenance }>();
  private readonly hidden = new Map<Ident, Location>();
  private hidesTypes = false;

  add(items: Signature, provenance: Provenance, location: Location): void {
    for (const item of items) {
      this.items.push(item);
      const key = `${item.kind} ${item.ident.name}`;
      const earlier = this.latest.get(key);
      if (provenance === 'opened') {
        this.hide(item, location);
        continue;
      }
      if (earlier?.provenance === 'defined' && item.kind !== 'value') {
        const place = provenance === 'defined' ? item.declaration.location : location;
        fail(place, messages.definedTwice(item.kind, item.ident.name));
      }
      if (earlier) this.hide(earlier.item, location);
      this.latest.set(key, { item, provenance });
    }
  }

  private hide(item: Item, location: Location): void {
    this.hidden.set(item.ident, location);
    this.hidesTypes ||= item.kind !== 'value' && item.kind !== 'extension';
  }

  /** `env` holds every item that was added. */
  finish(env: Env): Signature {
    const visible = this.items
      .filter(({ ident }) => !this.hidden.has(ident))
      .map((item, index, all) => regroup(item, all[index - 1]));
    if (!this.hidesTypes) return visible;
    const result = erase(env, new Set(this.hidden.keys()), (eraser) => eraser.signature(visible, true));
    if (!(result instanceof Dependency)) return result;
    const [, location] =
      [...this.hidden].find(([ident]) => pathMentions(result.path, (each) => each === ident)) ?? [...this.hidden][0];
    return fail(location, messages.hidesNeededType(pathText(result.path)));
  }
}

/** An item that followed one now gone may have to start its group. */
export function regroup(item: Item, previous: Item | undefined): Item {
  const isOrphan = 'position' in item && item.position === 'next' && previous?.kind !== item.kind;
  return isOrphan ? { ...item, position: 'first' } : item;
}
