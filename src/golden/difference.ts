import { structuredPatch } from 'diff';
import { encodeUtf8 } from '../diagnostics/text.ts';

const CONTEXT_LINES = 3;
const MAX_SHOWN_LINES = 400;
const MAX_SHOWN_WIDTH = 1000;

/** The search takes time in the square of this. Past it, only the start of the differences is compared. */
const MAX_CHANGED_LINES = 2000;

/** Control characters would be invisible, or would drive the terminal. */
export function visible(line: string): string {
  const shown = line.length > MAX_SHOWN_WIDTH ? `${line.slice(0, MAX_SHOWN_WIDTH)}...` : line;
  return shown.replace(/[^\t -~\x80-\xff]/g, (control) => `^${String.fromCharCode(control.charCodeAt(0) ^ 64)}`);
}

function hunkLines(expected: string, actual: string): string[] | undefined {
  const options = { context: CONTEXT_LINES, maxEditLength: MAX_CHANGED_LINES };
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  return structuredPatch('', '', expected, actual, '', '', options)?.hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
}

function firstHunkLines(expected: string, actual: string): string[] {
  const sides = [expected, actual].map((text) => text.split(/(?<=\n)/));
  const firstDifference = Math.max(
    0,
    sides[0].findIndex((line, index) => line !== sides[1][index]),
  );
  const shared = sides[0][firstDifference] === sides[1][firstDifference] ? sides[0].length : firstDifference;
  const [before, after] = sides.map((lines) => lines.slice(0, shared + MAX_SHOWN_LINES / 4).join(''));
  return hunkLines(before, after) ?? [];
}

/** The lines of a unified diff between two texts of bytes. A long one is cut short. */
export function unifiedDiff(path: string, expected: string, actual: string): string[] {
  const whole = hunkLines(expected, actual);
  const lines = whole ?? firstHunkLines(expected, actual);
  const isCut = !whole || lines.length > MAX_SHOWN_LINES;
  return [
    `--- ${encodeUtf8(path)}\texpected`,
    `+++ ${encodeUtf8(path)}\tactual`,
    ...lines.slice(0, MAX_SHOWN_LINES).map(visible),
    ...(isCut ? ['... and more differences'] : []),
  ];
}
