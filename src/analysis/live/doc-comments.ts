/** Finds the `(** ... *)` that belongs to a declaration, in the text around it. */
import type { Location, Source } from '../../diagnostics/location.ts';
import { endOfComment } from '../../syntax/delimited.ts';

/** What may stand between a comment and the name that a `let` binds, or the start of a constructor. */
const LEAD_IN = /(?:(?:\b(?:let|rec|and)\b|\[@[^\]]*\]|[(|])[ \t]*)*$/;
const LONGEST_LEAD_IN = 80;

function isDocComment(text: string, at: number): boolean {
  return text.startsWith('(**', at) && !/^[*)]|^\s*\{\d/.test(text.slice(at + 3, at + 12));
}

function commentAt(source: Source, start: number): Location | undefined {
  const end = isDocComment(source.text, start) && endOfComment(source, { source, start, end: start + 2 });
  return typeof end === 'number' ? { source, start, end } : undefined;
}

/** Where the blanks before an offset begin, and how many lines they end. */
function gapBefore(text: string, offset: number): { start: number; breaks: number } {
  let start = offset;
  while (start > 0 && ' \t\r\n'.includes(text[start - 1])) start--;
  return { start, breaks: text.slice(start, offset).split('\n').length - 1 };
}

function commentBefore({ source, start }: Location): Location | undefined {
  const { text } = source;
  const leadIn = LEAD_IN.exec(text.slice(Math.max(0, start - LONGEST_LEAD_IN), start))?.[0] ?? '';
  const { start: end, breaks } = gapBefore(text, start - leadIn.length);
  if (breaks > 1 || !text.endsWith('*)', end)) return undefined;
  const comment = commentAt(source, text.lastIndexOf('(**', end));
  return comment?.end === end ? comment : undefined;
}

function commentAfter({ source, end }: Location): Location | undefined {
  const gap = /[ \t;]*(?:\r?\n[ \t]*)?/y;
  gap.lastIndex = end;
  return commentAt(source, end + (gap.exec(source.text)?.[0].length ?? 0));
}

function contentsOf({ source, start, end }: Location): string {
  const [first, ...rest] = source.text.slice(start + 3, end - 2).split(/\r?\n/);
  const margin = Math.min(...rest.filter((line) => line.trim()).map((line) => line.search(/[^ \t]/)));
  return [first, ...rest.map((line) => line.slice(margin))].join('\n').replace(/^[ \t\n]+|[ \t\n]+$/g, '');
}

/** A comment that touches two declarations goes to the second only if that has none after it. */
export function docCommentOf(declaration: Location): string | undefined {
  const [before, after] = [commentBefore(declaration), commentAfter(declaration)];
  const gap = before && gapBefore(before.source.text, before.start);
  const standsApart =
    gap && (gap.start === 0 || gap.breaks > 1 || /(?:sig|struct|[={])$/.test(lastWord(before, gap.start)));
  const comment = standsApart ? before : (after ?? (gap?.breaks ? before : undefined));
  return comment && contentsOf(comment);
}

function lastWord({ source }: Location, end: number): string {
  return source.text.slice(Math.max(0, end - 'struct'.length), end);
}

/** The comment that opens a file, if a blank line keeps it from the first declaration. */
export function docCommentOfFile(source: Source): string | undefined {
  const comment = commentAt(source, source.text.search(/\S/));
  return comment && /^[ \t]*\r?\n\s*?\n|^\s*$/.test(source.text.slice(comment.end)) ? contentsOf(comment) : undefined;
}
