/** How a repair is shown: its causes, and then the lines as they would be. */

import type { Edit } from '../diagnostic.ts';
import { contains, editedText, inOrder } from '../edits.ts';
import { type Location, positionAt } from '../location.ts';

const LONGEST_SHOWN_LINE = 66;
const ELLIPSIS = '...';
const LONGEST_HINT_LINE = 74;
const MOST_SHOWN_LINES = 3;

function lineAround({ source, start, end }: Location): Location {
  const lineEnd = source.text.indexOf('\n', end);
  const lineStart = start === 0 ? 0 : source.text.lastIndexOf('\n', start - 1) + 1;
  return { source, start: lineStart, end: lineEnd < 0 ? source.text.length : lineEnd };
}

/** Too long a line is cut to the edits and the words around them. */
function excerpt(line: Location, edits: readonly Edit[]): string {
  const whole = editedText(line, edits).trim();
  if (whole.length <= LONGEST_SHOWN_LINE) return whole;
  const edited = { ...line, start: edits[0].location.start, end: edits[edits.length - 1].location.end };
  const middle = editedText(edited, edits);
  const { text } = line.source;
  const [before, after] = [
    text.slice(line.start, edited.start).trimStart(),
    text.slice(edited.end, line.end).trimEnd(),
  ];
  const room = Math.max(0, LONGEST_SHOWN_LINE - 2 * ELLIPSIS.length - middle.length);
  const roomAfter = Math.max(room >> 1, room - before.length);
  const right = after.length <= roomAfter ? after : after.slice(0, roomAfter + 1).replace(/\s*\S*$/, ` ${ELLIPSIS}`);
  const roomBefore = room - Math.min(after.length, roomAfter);
  const left = before.length <= roomBefore ? before : before.slice(-roomBefore - 1).replace(/^\S*\s*/, `${ELLIPSIS} `);
  return left + middle + right;
}

function editedLines(edits: readonly Edit[], error: Location): string[] {
  const lines: { readonly line: Location; readonly edits: Edit[] }[] = [];
  for (const edit of inOrder(edits)) {
    const known = lines.find(({ line }) => contains(line, edit.location));
    if (known) known.edits.push(edit);
    else if (lines.length < MOST_SHOWN_LINES) lines.push({ line: lineAround(edit.location), edits: [edit] });
  }
  const hasOtherLines = error.source.text.trim().includes('\n');
  const shown = lines.map(({ line, edits: own }) => {
    const number = positionAt(line.source, line.start).line;
    const isNumbered = line.source === error.source && hasOtherLines;
    return { opening: isNumbered ? `Try, on line ${number}:` : 'Try:', text: excerpt(line, own) };
  });
  const isShowable = ({ text }: { text: string }): boolean =>
    text.length <= LONGEST_SHOWN_LINE + 2 && /^[ -~\x80-\xff]+$/.test(text);
  return shown.every(isShowable)
    ? shown.map(
        ({ opening, text }) => `${opening}${opening.length + text.length < LONGEST_HINT_LINE ? ' ' : '\n  '}${text}`,
      )
    : [];
}

/** `error` is the place of the diagnostic. */
export function repairHints(causes: readonly string[], edits: readonly Edit[], error: Location): string[] {
  const hints = [...new Set(causes)].slice(0, 2);
  return hints.with(-1, [hints.at(-1), ...editedLines(edits, error)].join('\n'));
}
