/** Draws a draft on the terminal, over what it drew before. */

import { displayWidth } from '../../diagnostics/excerpt.ts';
import type { Draft } from './draft.ts';
import type { Terminal } from './terminal.ts';

export interface Prompts {
  readonly first: string;
  /** Before each later line, in order. A line beyond these has none. */
  readonly later: readonly string[];
  /** Shown under the draft while it is being edited. */
  readonly remark?: string;
}

interface Place {
  readonly row: number;
  readonly column: number;
}

interface Picture {
  /** Each but the last ends with a newline, or is full, so that the terminal wraps it. */
  readonly rows: readonly string[];
  readonly cursor: Place;
  readonly isCursorAtEnd: boolean;
}

const TAB_WIDTH = 8;
const isControl = (character: string): boolean => /\p{Cc}/u.test(character);
const ERASE_BELOW = '\x1b[J';
const CLEAR = '\x1b[H\x1b[2J';
/** A terminal does not leave a full row until something follows it. */
const FORCE_WRAP = ' \b';

function picture(
  { text, cursor }: Pick<Draft, 'text' | 'cursor'>,
  prompts: Prompts,
  startColumn: number,
  width: number,
): Picture {
  const rows = [''];
  let column = startColumn;
  const put = (shown: string): void => {
    for (const character of shown) {
      const cells = displayWidth(character);
      if (column + cells > width) {
        rows.push('');
        column = 0;
      }
      rows[rows.length - 1] += character;
      column += cells;
    }
  };
  const here = (): Place => (column < width ? { row: rows.length - 1, column } : { row: rows.length, column: 0 });
  const leaveFullRow = (): void => {
    if (column >= width) rows.push(FORCE_WRAP);
  };
  const startRow = (): void => {
    leaveFullRow();
    rows[rows.length - 1] += '\n';
    rows.push('');
    column = 0;
  };

  put(prompts.first);
  let place: Place | undefined;
  let index = 0;
  let line = 0;
  for (const character of text) {
    if (index >= cursor) place ??= here();
    index += character.length;
    if (character === '\n') {
      startRow();
      put(prompts.later[line++] ?? '');
    } else if (character === '\t') put(' '.repeat(TAB_WIDTH - (column % TAB_WIDTH)));
    else put(isControl(character) ? '\ufffd' : character);
  }
  const end = here();
  for (const remark of prompts.remark ? prompts.remark.split('\n') : []) {
    startRow();
    put(remark);
  }
  leaveFullRow();
  return { rows, cursor: place ?? end, isCursorAtEnd: place === undefined && !prompts.remark };
}

/** What has scrolled off cannot be redrawn, so a tall draft shows only the rows around the cursor. */
function cropped(whole: Picture, height: number): Picture {
  const { rows, cursor } = whole;
  if (rows.length <= height) return whole;
  const top = Math.max(0, Math.min(cursor.row - (height >> 1), rows.length - height));
  const shown = rows.slice(top, top + height);
  shown[height - 1] = shown[height - 1].replace(/\n$/, '');
  return { rows: shown, cursor: { ...cursor, row: cursor.row - top }, isCursorAtEnd: whole.isCursorAtEnd };
}

function move(up: number, column: number): string {
  return `${up > 0 ? `\x1b[${up}A` : ''}\r${column > 0 ? `\x1b[${column}C` : ''}`;
}

export class Screen {
  private drawn: Picture | undefined;
  /** The program's own prompt may stand before the draft. */
  private startColumn: number;

  constructor(private readonly terminal: Terminal) {
    this.startColumn = terminal.column;
  }

  draw(draft: Draft, prompts: Prompts): void {
    const { columns, rows } = this.terminal;
    this.show(cropped(picture(draft, prompts, this.startColumn, columns), rows));
  }

  /** Leaves the whole draft on the screen, and `suffix` after it. The next drawing starts below. */
  leave(draft: Draft, prompts: Prompts, suffix: string): void {
    const { text } = draft;
    this.show(
      picture({ text, cursor: text.length }, { ...prompts, remark: '' }, this.startColumn, this.terminal.columns),
    );
    this.terminal.write(suffix);
    this.forget();
  }

  clear(): void {
    this.terminal.write(CLEAR);
    this.forget();
  }

  /** The cursor is at the start of a row, with nothing of ours above it to draw over. */
  forget(): void {
    this.drawn = undefined;
    this.startColumn = 0;
    this.terminal.column = 0;
  }

  private show(next: Picture): void {
    const { drawn } = this;
    const [before, after] = [drawn?.rows.join('') ?? '', next.rows.join('')];
    const isExtension = !drawn || (drawn.isCursorAtEnd && after.startsWith(before));
    const text = isExtension
      ? after.slice(before.length)
      : move(drawn.cursor.row, this.startColumn) + ERASE_BELOW + after;
    const { row, column } = next.cursor;
    this.terminal.write(text + (next.isCursorAtEnd ? '' : move(next.rows.length - 1 - row, column)));
    this.drawn = next;
  }
}

/** Words in columns, each row ending with a newline. */
export function tabulate(words: readonly string[], width: number, mostRows: number): string {
  const columnWidth = words.reduce((widest, word) => Math.max(widest, displayWidth(word)), 0) + 2;
  const perRow = Math.max(1, Math.floor(width / columnWidth));
  const shown = words.slice(0, perRow * mostRows);
  const cells = shown.map((word, index) => {
    const endsRow = (index + 1) % perRow === 0 || index === shown.length - 1;
    return endsRow ? `${word}\n` : word + ' '.repeat(columnWidth - displayWidth(word));
  });
  return cells.join('') + (shown.length < words.length ? `and ${words.length - shown.length} more\n` : '');
}
