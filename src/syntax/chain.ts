/**
 * The lists that the grammar builds. An action may run on a reading that later dies, so it must not change its
 * inputs; a chain grows at its end in constant time without doing so.
 */
import type { Location } from '../diagnostics/location.ts';

export interface Chain<Item> {
  readonly earlier: Chain<Item> | undefined;
  readonly last: Item;
}

/** The action of `items -> item`. */
export function single<Item>(_: Location, last: Item): Chain<Item> {
  return { earlier: undefined, last };
}

/** The action of `items -> items item`. */
export function append<Item>(_: Location, earlier: Chain<Item> | undefined, last: Item): Chain<Item> {
  return { earlier, last };
}

export function toArray<Item>(chain: Chain<Item> | undefined): Item[] {
  const items: Item[] = [];
  for (let link = chain; link; link = link.earlier) items.push(link.last);
  return items.reverse();
}
