/** Where an exception came from, for people: repeats are folded, and a run of library calls is one step. */

import { type Location, textAt } from '../diagnostics/location.ts';
import { placeLines, placeText, type RenderOptions } from '../diagnostics/render.ts';
import { type ByteString, decodeText, encodeUtf8 } from '../diagnostics/text.ts';
import { type Backtrace, type CodePlace, OUTER_PLACES, type SourcePlace } from '../runtime/backtrace.ts';

/** Calls that follow one another, so many times over. Nothing is known of the calls of a stretch that has none. */
export interface Stretch {
  /** The innermost first. */
  readonly places: readonly CodePlace[];
  readonly times: number;
}

/** The longest cycle of calls that is folded. */
const MAX_CYCLE = 8;
const [FIRST_STRETCHES, LAST_STRETCHES] = [16, 6];

/** The outermost of a run of library calls is the one that the user's code made. */
function withoutInnerLibraryCalls(places: readonly CodePlace[]): CodePlace[] {
  return places.filter((place, at) => typeof place !== 'string' || typeof places[at + 1] !== 'string');
}

function folded(places: readonly CodePlace[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (let start = 0; start < places.length; ) {
    let best = { length: 1, times: 1 };
    for (let length = 1; length <= MAX_CYCLE && best.times === 1; length++) {
      let end = start + length;
      while (end < places.length && places[end] === places[end - length]) end++;
      const times = Math.floor((end - start) / length);
      if (times > 1) best = { length, times };
    }
    stretches.push({ places: places.slice(start, start + best.length), times: best.times });
    start += best.length * best.times;
  }
  return stretches;
}

const gap = (times: number): Stretch => ({ places: [], times });

export function stretchesOf({ places, omitted }: Backtrace): Stretch[] {
  const inner = omitted > 0 ? places.slice(0, -OUTER_PLACES) : places;
  const stretches = folded(withoutInnerLibraryCalls(inner));
  if (omitted > 0) {
    // What was omitted lies within a recursion, whose calls have all been shown.
    const outer = places.slice(-OUTER_PLACES);
    const isNew = (place: CodePlace): boolean => !inner.includes(place, -OUTER_PLACES);
    const known = outer.some(isNew) ? outer.findIndex(isNew) : outer.length;
    const cycle = stretches.findLastIndex(({ times }) => times > 1);
    const unfinished = cycle >= 0 && cycle >= stretches.length - MAX_CYCLE ? stretches.splice(cycle + 1).length : 0;
    stretches.push(gap(unfinished + omitted + known), ...folded(withoutInnerLibraryCalls(outer.slice(known))));
  }
  if (stretches.length > FIRST_STRETCHES + LAST_STRETCHES + 1) {
    const middle = stretches.slice(FIRST_STRETCHES, -LAST_STRETCHES);
    const count = middle.reduce((sum, each) => sum + each.times * Math.max(each.places.length, 1), 0);
    stretches.splice(FIRST_STRETCHES, middle.length, gap(count));
  }
  return stretches;
}

/** In Unicode. Empty at the top of a phrase. */
export function functionAt(place: CodePlace): string {
  return decodeText(typeof place === 'string' ? place.replace(/^Stdlib\.|^Camlinternal/, '') : place.owner);
}

function within(place: SourcePlace): string {
  return place.owner === '' ? 'at the top level' : `in ${functionAt(place)}`;
}

function stepText(place: CodePlace): string {
  if (typeof place === 'string') return `Called from ${functionAt(place)}`;
  const step = place.isRaise ? `Raised again ${within(place)}` : `Called from ${functionAt(place) || 'the top level'}`;
  return `${step} (${placeText(place.location).replace(/^./, (first) => first.toLowerCase())})`;
}

function stretchLines({ places, times }: Stretch): string[] {
  const count = times.toLocaleString('en-US');
  if (places.length === 0) return [`  ... and ${count} more calls`];
  const lines = places.map(stepText);
  if (times === 1) return lines;
  return places.length === 1
    ? [`${lines[0]}, ${count} times`]
    : [...lines, `  ... these ${places.length}, ${count} times`];
}

function isWholePhrase(location: Location): boolean {
  return location.source.text.replace(/;;\s*$/, '').trim() === textAt(location);
}

/** The lines that follow an uncaught exception, if there is anything to add. */
export function backtraceText(backtrace: Backtrace, options: RenderOptions): ByteString {
  const { places, omitted } = backtrace;
  const start = places.findIndex((place) => typeof place !== 'string');
  const origin = places[start];
  if (typeof origin !== 'object' || (start === places.length - 1 && isWholePhrase(origin.location))) return '';
  const where = within(origin);
  const callers = { places: places.slice(start + 1), omitted: start < places.length - OUTER_PLACES ? omitted : 0 };
  const lines = [
    ...placeLines(origin.location, options),
    start > 0 ? `Raised by ${functionAt(places[start - 1])}, called ${where}` : `Raised ${where}`,
    ...stretchesOf(callers).flatMap(stretchLines),
  ];
  return encodeUtf8(`${lines.join('\n')}\n`);
}
