/** Making edits, and finding the way between a text and its edited copy. */

import type { Edit } from './diagnostic.ts';
import type { Location, Source } from './location.ts';

export function replacing(location: Location, text: string): Edit {
  return { location, text };
}

export function insertingBefore(location: Location, text: string): Edit {
  return { location: { ...location, end: location.start }, text };
}

export function insertingAfter(location: Location, text: string): Edit {
  return { location: { ...location, start: location.end }, text };
}

export function surrounding(location: Location, before: string, after: string): Edit[] {
  return [insertingBefore(location, before), insertingAfter(location, after)];
}

/** The gap from the end of `first` to the start of `second`. */
export function between(first: Location, second: Location): Location {
  return { source: first.source, start: first.end, end: second.start };
}

export function contains(outer: Location, inner: Location): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

export function samePlace(a: Location, b: Location): boolean {
  return contains(a, b) && contains(b, a);
}

/** Whether two edits cannot both be made. */
export function collide({ location: a }: Edit, { location: b }: Edit): boolean {
  return a.source === b.source && a.start < b.end && b.start < a.end;
}

/** In the order in which they apply. Insertions at one offset keep their order, and come before a replacement there. */
export function inOrder(edits: readonly Edit[]): Edit[] {
  return edits.toSorted(({ location: a }, { location: b }) => a.start - b.start || a.end - b.end);
}

/** The text of a place, after those of the edits that lie within it. */
export function editedText(place: Location, edits: readonly Edit[]): string {
  const { text } = place.source;
  let result = '';
  let copied = place.start;
  for (const edit of inOrder(edits.filter(({ location }) => contains(place, location)))) {
    result += text.slice(copied, edit.location.start) + edit.text;
    copied = edit.location.end;
  }
  return result + text.slice(copied, place.end);
}

/** A place with edits made in it, as a source of its own. */
export class EditedCopy {
  readonly source: Source;
  private readonly edits: readonly Edit[];

  constructor(
    private readonly place: Location,
    edits: readonly Edit[],
  ) {
    this.edits = inOrder(edits.filter(({ location }) => contains(place, location)));
    this.source = { ...place.source, text: editedText(place, this.edits) };
  }

  /** Where a place of the copy was before the edits. A place elsewhere stays as it is. */
  original(location: Location): Location {
    if (location.source !== this.source) return location;
    const [start, end] = [this.offsetOf(location.start, 'start'), this.offsetOf(location.end, 'end')];
    return { source: this.place.source, start, end: Math.max(start, end) };
  }

  /** An offset inside new text goes to that side of the text that it replaced. */
  private offsetOf(offset: number, side: 'start' | 'end'): number {
    let shift = this.place.start;
    for (const { location, text } of this.edits) {
      const into = offset + shift - location.start;
      if (into <= 0) break;
      if (into < text.length) return location[side];
      shift += location.end - location.start - text.length;
    }
    return offset + shift;
  }
}
