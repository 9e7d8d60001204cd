import type { ByteString } from './text.ts';

/** A text being processed. */
export interface Source {
  /** The file's name as the user gave it, or `TOPLEVEL_SOURCE_NAME` for a phrase. */
  readonly name: ByteString;
  readonly text: ByteString;
  /** What the running program sees in `__FILE__` and `Assert_failure`, if that is not `name`. */
  readonly runtimeName?: ByteString;
}

export const TOPLEVEL_SOURCE_NAME = '//toplevel//';

/** The bytes from `start` up to, but not including, `end`. */
export interface Location {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Lines count from 1, and columns count bytes from 0, as in OCaml. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export const NOWHERE: Location = { source: { name: '_none_', text: '' }, start: 0, end: 0 };

export function span(first: Location, last: Location): Location {
  return { source: first.source, start: first.start, end: last.end };
}

export function textAt(location: Location): ByteString {
  return location.source.text.slice(location.start, location.end);
}

const lineStartCache = new WeakMap<Source, number[]>();

export function lineStarts(source: Source): readonly number[] {
  let starts = lineStartCache.get(source);
  if (!starts) {
    starts = [0];
    for (let at = source.text.indexOf('\n'); at >= 0; at = source.text.indexOf('\n', at + 1)) starts.push(at + 1);
    lineStartCache.set(source, starts);
  }
  return starts;
}

export function positionAt(source: Source, offset: number): Position {
  const starts = lineStarts(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low] };
}
