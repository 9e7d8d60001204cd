/** The `# ` phrases and their answers, as transcripts and Markdown blocks both hold them. All text here is bytes. */

import { PhraseSplitter } from '../syntax/phrase-splitter.ts';
import type { Step } from './jobs.ts';

export interface RecordedPhrase extends Step {
  /** The phrase's first line in its file, from 1. */
  readonly line: number;
  /** Without a final newline. */
  readonly answer: string;
  /** The answer is on the file's lines from `start` up to `end`, counted from 0. */
  readonly start: number;
  readonly end: number;
  /** What stands before each line, in a Markdown block that is indented. */
  readonly margin: string;
  /** It runs, but any answer will do. */
  readonly isUnchecked?: boolean;
}

/** The phrases that share one toplevel. */
export interface Conversation {
  readonly flags: readonly string[];
  readonly phrases: RecordedPhrase[];
}

/** A file that breaks the rules of its format. */
export class FormatError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

const PROMPT = '# ';

// JavaScript's own idea of white space takes in the byte 0xA0, which is part of many UTF-8 characters.
const BLANK = /^[ \t\r]*$/;
const ENDS_PHRASE = /;;[ \t\r]*$/;
const ENDS_COMMENT = /\*\)[ \t\r]*$/;
const COMMENT_AFTER_PHRASE = /;;[ \t\r]*\(\*/;

/** A line of an answer that would be read as a phrase or a fence gains a backslash, and so does one that has some. */
const NEEDS_ESCAPE = /^\\*(# |[ \t]*(```|~~~))/;

export function isBlank(line: string): boolean {
  return BLANK.test(line);
}

export function startsPhrase(line: string): boolean {
  return line.startsWith(PROMPT);
}

export function words(text: string): string[] {
  return text.match(/[^ \t\r]+/g) ?? [];
}

/** The blank lines at the end of an answer cannot be told from those that set phrases apart, so they do not count. */
export function asRecorded(output: string): string {
  const lines = output.split('\n');
  return lines.slice(0, lines.findLastIndex((line) => !isBlank(line)) + 1).join('\n');
}

export function answerLines(answer: string, margin: string): string[] {
  if (answer === '') return [];
  return answer
    .split('\n')
    .map((line) => (line === '' ? '' : `${margin}${NEEDS_ESCAPE.test(line) ? '\\' : ''}${line}`));
}

function unescaped(line: string): string {
  return line.startsWith('\\') && NEEDS_ESCAPE.test(line) ? line.slice(1) : line;
}

function sourceOf(lines: readonly string[]): string {
  return lines
    .map((line, index) => `${index === 0 ? line.slice(PROMPT.length) : line.replace(/^ {1,2}/, '')}\n`)
    .join('');
}

/** Whether a string, a comment or a `struct` is still open at the end of the source. */
function isUnfinished(source: string): boolean {
  const splitter = new PhraseSplitter();
  splitter.feed(source);
  return splitter.inProgress;
}

/** How many of the lines are the first one and the indented ones after it. */
function indentedLength(lines: readonly string[]): number {
  const end = lines.findIndex((line, index) => index > 0 && !isBlank(line) && !line.startsWith('  '));
  return lines.slice(0, end < 0 ? undefined : end).findLastIndex((line) => !isBlank(line)) + 1;
}

/** How many of the lines are the phrase: 0 if it never ends. The rest are its answer. */
function phraseLength(lines: readonly string[]): number {
  const isLast = (line: string, index: number): boolean => {
    const endsInComment = ENDS_COMMENT.test(line);
    if (!endsInComment && !ENDS_PHRASE.test(line)) return false;
    const source = sourceOf(lines.slice(0, index + 1));
    if (endsInComment && !COMMENT_AFTER_PHRASE.test(source)) return false;
    const indented = lines.slice(index + 1, index + indentedLength(lines.slice(index)));
    if (!endsInComment) return !(indented.length > 0 && isUnfinished(source));
    return !isUnfinished(source) && !indented.some((next) => ENDS_PHRASE.test(next) || ENDS_COMMENT.test(next));
  };
  return lines.findIndex(isLast) + 1;
}

/** The answer that some lines hold, and how many of them it takes up. */
export function recordedAnswer(lines: readonly string[]): { readonly answer: string; readonly length: number } {
  const length = lines.findLastIndex((each) => !isBlank(each)) + 1;
  return { answer: lines.slice(0, length).map(unescaped).join('\n'), length };
}

/**
 * `lines` have lost their margin, and start at line `offset` of the file, from 0. Those before a phrase are prose.
 * With `mayLackEnd`, a phrase that has no `;;` ends where its indentation does.
 */
export function readPhrases(
  lines: readonly string[],
  offset: number,
  margin: string,
  mayLackEnd = false,
): RecordedPhrase[] {
  const starts = lines.flatMap((line, index) => (startsPhrase(line) ? [index] : []));
  return starts.map((first, index) => {
    const own = lines.slice(first, starts[index + 1]);
    const line = offset + first + 1;
    const length = phraseLength(own) || (mayLackEnd ? indentedLength(own) : 0);
    if (length === 0) throw new FormatError(line, 'no line of this phrase ends with ;;');
    const { answer, length: answerLength } = recordedAnswer(own.slice(length));
    const start = offset + first + length;
    return { line, source: sourceOf(own.slice(0, length)), answer, start, end: start + answerLength, margin };
  });
}
