/** What a case's files say should happen, and how they would have to change to say what did. */

import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Case, companion } from './cases.ts';
import type { Task } from './jobs.ts';
import { readMarkdown } from './markdown.ts';
import { matchesMdx, readMdx } from './mdx.ts';
import { answerLines, asRecorded, type RecordedPhrase } from './phrases.ts';
import { skippedDefinition } from './skipped-blocks.ts';
import { type LineEdit, TextFile } from './text-file.ts';
import { readTranscript } from './transcript.ts';

export interface Mismatch {
  /** The line of the first phrase whose answer differs. */
  readonly line?: number;
  readonly expected: string;
  readonly actual: string;
  /** What the file of answers would hold after an update. */
  readonly updated: Uint8Array;
  /** Why the answer must not be recorded. */
  readonly objection?: string;
}

export interface Expectation {
  readonly task: Task;
  /** The file that holds the answers, and what it held when it was read: nothing, if it did not exist. */
  readonly answersPath: string;
  readonly original: Buffer | undefined;
  /** The line of the phrase that gives each output. */
  readonly lines: readonly number[];
  /** There may be fewer outputs than phrases. */
  mismatch(outputs: readonly string[]): Mismatch | undefined;
}

export function readIfPresent(path: string): Buffer | undefined {
  return existsSync(path) ? readFileSync(path) : undefined;
}

function programExpectation(path: string): Expectation {
  const [answersPath, inputPath] = [companion(path, '.out'), companion(path, '.in')];
  const original = readIfPresent(answersPath);
  return {
    task: { kind: 'program', inputPath: existsSync(inputPath) ? resolve(inputPath) : undefined },
    answersPath,
    original,
    lines: [],
    mismatch([actual]) {
      const expected = original?.toString('latin1');
      if (actual === undefined || actual === expected) return undefined;
      return { expected: expected ?? '', actual, updated: Buffer.from(actual, 'latin1') };
    },
  };
}

function editFor({ start, end, margin, definitions }: RecordedPhrase, actual: string): LineEdit {
  const lines = answerLines(actual, margin);
  const isFenced = definitions && lines.length > 0;
  return { start, end, lines: isFenced ? [`${margin}\`\`\`mdx-error`, ...lines, `${margin}\`\`\``] : lines };
}

function phrasesExpectation({ path, format }: Case): Expectation | undefined {
  const original = readFileSync(path);
  const file = new TextFile(original);
  const isMdx = format === 'mdx';
  const conversations = (isMdx ? readMdx : format === 'markdown' ? readMarkdown : readTranscript)(file.lines);
  const phrases = conversations.flatMap((conversation) => conversation.phrases);
  if (phrases.length === 0) return undefined;
  const agrees = ({ answer, isUnchecked }: RecordedPhrase, actual: string): boolean =>
    actual === answer || isUnchecked || (isMdx && matchesMdx(answer, actual));
  const objectionTo = ({ line }: RecordedPhrase, output: string): string | undefined =>
    format === 'transcript' ? undefined : skippedDefinition(file.lines, conversations, { line, output, isMdx });
  return {
    task: {
      kind: 'phrases',
      conversations: conversations.map(({ flags, phrases }) => ({
        flags,
        steps: phrases.map(({ source, definitions, folder, variables }) => ({
          source,
          definitions,
          folder,
          variables,
        })),
      })),
      answersHoldStderr: format !== 'transcript',
      answersStartLines: isMdx,
    },
    answersPath: path,
    original,
    lines: phrases.map(({ line }) => line),
    mismatch(outputs) {
      const differing = outputs
        .map((output, index) => ({ phrase: phrases[index], actual: asRecorded(output) }))
        .filter(({ phrase, actual }) => !agrees(phrase, actual))
        .sort((a, b) => a.phrase.start - b.phrase.start);
      if (differing.length === 0) return undefined;
      const edits = differing.map(({ phrase, actual }) => editFor(phrase, actual));
      const change = { expected: file.preview([]), actual: file.preview(edits), updated: file.contents(edits) };
      for (const { phrase, actual } of differing) {
        const objection = objectionTo(phrase, actual);
        if (objection) return { ...change, line: phrase.line, objection };
      }
      return { ...change, line: differing[0].phrase.line };
    },
  };
}

/** Gives nothing for a file without phrases, which is no case. Throws a `FormatError`, or one of Node's. */
export function readExpectation(testCase: Case): Expectation | undefined {
  return testCase.format === 'program' ? programExpectation(testCase.path) : phrasesExpectation(testCase);
}
