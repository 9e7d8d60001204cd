/** The source lines that a diagnostic points at, and which columns of them to underline. */
import { type Location, lineStarts, positionAt } from './location.ts';
import { decodeText, splitCharacters } from './text.ts';

export interface ExcerptLine {
  readonly number: number;
  /** Unicode, with no tab or control character, so that a terminal gives it the width that we expect. */
  readonly text: string;
  /** In terminal columns. */
  readonly underline: { readonly start: number; readonly width: number };
}

/** A span of more lines loses its middle. */
const MOST_LINES = 6;
/** A line of more bytes is cut down to `CONTEXT` characters on each side of each end of the span. */
const LONGEST_LINE = 200;
const CONTEXT = 30;
const LONGEST_CHARACTER = 4;
const TAB_WIDTH = 8;

// Functions, since a pattern with a Unicode property is slow to make, and most runs need none.
const isZeroWidth = (character: string): boolean =>
  /[\p{Mn}\p{Me}\u1160-\u11ff\u200b-\u200d\u2060\ufeff]/u.test(character);
const isEastAsianWide = (character: string): boolean =>
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u.test(
    character,
  );
const isEmoji = (character: string): boolean => /(?!\p{Regional_Indicator})\p{Emoji_Presentation}/u.test(character);
/** These would move the cursor, or reorder the line. */
const isDisruptive = (character: string): boolean => /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/u.test(character);

/** The columns that a terminal gives to Unicode text. */
export function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character < '\u0300') width += 1;
    else if (!isZeroWidth(character)) width += isEastAsianWide(character) || isEmoji(character) ? 2 : 1;
  }
  return width;
}

/** `bytes` as they are shown, starting at `column`. */
function displayed(bytes: string, column: number): string {
  let shown = '';
  let end = column;
  for (const character of decodeText(bytes)) {
    const visible = isDisruptive(character) ? '\ufffd' : character;
    const piece = character === '\t' ? ' '.repeat(TAB_WIDTH - (end % TAB_WIDTH)) : visible;
    shown += piece;
    end += displayWidth(piece);
  }
  return shown;
}

/** The bounds of the character that `offset` falls inside. Both are `offset`, when it is between characters. */
function characterAround(line: string, offset: number): { start: number; end: number } {
  for (let start = offset - 1; start >= 0 && start > offset - LONGEST_CHARACTER; start--) {
    const end = start + splitCharacters(line.slice(start, start + LONGEST_CHARACTER))[0].length;
    if (end > offset) return { start, end };
  }
  return { start: offset, end: offset };
}

function firstCharacters(bytes: string): string {
  const characters = splitCharacters(bytes.slice(0, CONTEXT * LONGEST_CHARACTER));
  return characters.slice(0, CONTEXT).join('');
}

function lastCharacters(bytes: string): string {
  const characters = splitCharacters(bytes.slice(-CONTEXT * LONGEST_CHARACTER));
  return characters.slice(-CONTEXT).join('');
}

function shortest(whole: string, abridged: string): string {
  return abridged.length < whole.length ? abridged : whole;
}

/** `from` and `to` are byte offsets within `line`. */
function excerptLine(number: number, line: string, from: number, to: number): ExcerptLine {
  const { start } = characterAround(line, from);
  const { end } = characterAround(line, to);
  let [before, marked, after] = [line.slice(0, start), line.slice(start, end), line.slice(end)];
  if (line.length > LONGEST_LINE) {
    before = shortest(before, `...${lastCharacters(before)}`);
    marked = shortest(marked, `${firstCharacters(marked)}...${lastCharacters(marked)}`);
    after = shortest(after, `${firstCharacters(after)}...`);
  }
  const shownBefore = displayed(before, 0);
  const column = displayWidth(shownBefore);
  const shownMarked = displayed(marked, column);
  const width = displayWidth(shownMarked);
  const text = shownBefore + shownMarked + displayed(after, column + width);
  return { number, text, underline: { start: column, width } };
}

/** A gap in the lines' numbers is where a long span was cut. */
export function excerptOf({ source, start, end }: Location): ExcerptLine[] {
  const starts = lineStarts(source);
  const first = positionAt(source, start).line;
  const last = positionAt(source, Math.max(start, end - 1)).line;
  const count = last - first + 1;
  const numbers =
    count <= MOST_LINES
      ? Array.from({ length: count }, (_, index) => first + index)
      : [first, first + 1, first + 2, last - 1, last];
  return numbers.map((number) => {
    const lineStart = starts[number - 1];
    const line = source.text.slice(lineStart, starts[number]).replace(/\r*\n$/, '');
    const from = Math.min(number === first ? start - lineStart : line.search(/[^ \t]|$/), line.length);
    const excerpt = excerptLine(number, line, from, Math.max(from, Math.min(end - lineStart, line.length)));
    // A span with nothing to see, such as the end of the input, still gets a caret.
    const isUnmarked = number === first && excerpt.underline.width === 0;
    return isUnmarked ? { ...excerpt, underline: { ...excerpt.underline, width: 1 } } : excerpt;
  });
}
