/** Diagnostics as text, in the layout of OCaml's, which editors already know how to read. */

import type { Diagnostic } from './diagnostic.ts';
import { displayWidth, excerptOf } from './excerpt.ts';
import { type Location, NOWHERE, positionAt, TOPLEVEL_SOURCE_NAME } from './location.ts';
import { type ByteString, decodeText, encodeUtf8 } from './text.ts';
import { WARNING_NUMBERS } from './warnings.ts';

export interface RenderOptions {
  /** Whether to use the terminal's escape sequences. */
  readonly color: boolean;
  /** The columns within which sentences are broken: 80, unless given. */
  readonly width?: number;
}

const LINE_WIDTH = 80;

const STYLES = { place: '1', error: '1;31', warning: '1;35', note: '1;36', hint: '1;34' } as const;

type Style = keyof typeof STYLES;

type Paint = (style: Style, text: string) => string;

const colored: Paint = (style, text) => (text === '' ? '' : `\x1b[${STYLES[style]}m${text}\x1b[0m`);

const plain: Paint = (_, text) => text;

export function placeText({ source, start, end }: Location): string {
  const [from, to] = [positionAt(source, start), positionAt(source, end)];
  const lines = from.line === to.line ? ` ${from.line}` : `s ${from.line}-${to.line}`;
  const opening = source.name === TOPLEVEL_SOURCE_NAME ? 'Line' : `File "${decodeText(source.name)}", line`;
  return `${opening}${lines}, characters ${from.column}-${to.column}`;
}

function markedLines(location: Location, style: Style, paint: Paint): string[] {
  if (location.source.name === NOWHERE.source.name) return [];
  const lines = [`${paint('place', placeText(location))}:`];
  if (location.source.text === '') return lines;
  const excerpt = excerptOf(location);
  const digits = String(excerpt[excerpt.length - 1].number).length;
  excerpt.forEach(({ number, text, underline }, index) => {
    if (index > 0 && excerpt[index - 1].number !== number - 1) lines.push('...');
    const gutter = `${String(number).padStart(digits)} | `;
    lines.push((gutter + text).trimEnd());
    if (underline.width === 0) return;
    lines.push(' '.repeat(gutter.length + underline.start) + paint(style, '^'.repeat(underline.width)));
  });
  return lines;
}

/** A place and its source, underlined, as Unicode lines. */
export function placeLines(location: Location, options: RenderOptions): string[] {
  return markedLines(location, 'note', options.color ? colored : plain);
}

/** Breaks a line at spaces. Its first part starts at `column`, and the others at `indentation`. */
function wrap(line: string, column: number, indentation: number, room: number): string[] {
  const parts = [''];
  let width = column;
  for (const word of line.match(/ *[^ ]+/g) ?? []) {
    const isFull = parts[parts.length - 1] !== '' && width + displayWidth(word) > room;
    const piece = isFull ? ' '.repeat(indentation) + word.trimStart() : word;
    if (isFull) parts.push('');
    parts[parts.length - 1] += piece;
    width = (isFull ? 0 : width) + displayWidth(piece);
  }
  return parts;
}

/** The text starts at `column`. Blank lines are dropped, since a blank line ends a warning. */
function paragraph(text: string, column: number, indentation: number, room: number): string {
  const lines = decodeText(text)
    .split('\n')
    .filter((line) => line.trim() !== '');
  const wrapped = lines.flatMap((line, index) => {
    const hanging = indentation + line.search(/[^ ]/);
    return index === 0 ? wrap(line, column, hanging, room) : wrap(' '.repeat(indentation) + line, 0, hanging, room);
  });
  return wrapped.join('\n');
}

function headingOf({ severity, warning, alert }: Diagnostic): string {
  if (alert !== undefined) return severity === 'error' ? `Error (alert ${alert})` : `Alert ${alert}`;
  if (warning === undefined) return severity === 'error' ? 'Error' : 'Warning';
  const identity = `${WARNING_NUMBERS[warning]} [${warning}]`;
  return severity === 'error' ? `Error (warning ${identity})` : `Warning ${identity}`;
}

/** The lines after the first line up with the text, unless the heading is too long for that. */
function headed(heading: string, text: string, style: Style, paint: Paint, room: number): string {
  const column = heading.length + ': '.length;
  return `${paint(style, heading)}: ${paragraph(text, column, heading.includes(' ') ? 2 : column, room)}`;
}

/** The bytes of the text, in UTF-8. It ends with a newline, and a warning with a blank line. */
export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions): ByteString {
  const { severity, location, text, notes = [], hints = [] } = diagnostic;
  const paint = options.color ? colored : plain;
  const room = options.width ?? LINE_WIDTH;
  const lines = [
    ...markedLines(location, severity, paint),
    headed(decodeText(headingOf(diagnostic)), text, severity, paint, room),
    ...notes.flatMap((note) => [...markedLines(note.location, 'note', paint), `  ${paragraph(note.text, 2, 2, room)}`]),
    ...hints.map((hint) => headed('Hint', hint, 'hint', paint, room)),
  ];
  return encodeUtf8(lines.join('\n') + (severity === 'warning' ? '\n\n' : '\n'));
}
