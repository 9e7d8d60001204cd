/** What a case's files say should happen, and how they would have to change to say what did. */
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Case, companion } from './cases.ts';
import type { Task } from './jobs.ts';
import { readMarkdown } from './markdown.ts';
import { answerLines, asRecorded } from './phrases.ts';
import { TextFile } from './text-file.ts';
import { readTranscript } from './transcript.ts';

export interface Mismatch {
  /** The line of the first phrase whose answer differs. */
  readonly line?: number;
  readonly expected: string;
  readonly actual: string;
  /** What the file of answers would hold after an update. */
  readonly updated: Uint8Array;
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

function phrasesExpectation({ path, format }: Case): Expectation | undefined {
  const original = readFileSync(path);
  const file = new TextFile(original);
  const conversations = format === 'markdown' ? readMarkdown(file.lines) : readTranscript(file.lines);
  const phrases = conversations.flatMap((conversation) => conversation.phrases);
  if (phrases.length === 0) return undefined;
  return {
    task: {
      kind: 'phrases',
      conversations: conversations.map((each) => ({
        flags: each.flags,
        sources: each.phrases.map(({ source }) => source),
      })),
      answersHoldStderr: format === 'markdown',
    },
    answersPath: path,
    original,
    lines: phrases.map(({ line }) => line),
    mismatch(outputs) {
      const edits = outputs.map(asRecorded).flatMap((actual, index) => {
        const { answer, line, start, end, margin } = phrases[index];
        return actual === answer ? [] : [{ line, start, end, lines: answerLines(actual, margin) }];
      });
      if (edits.length === 0) return undefined;
      return {
        line: edits[0].line,
        expected: file.preview([]),
        actual: file.preview(edits),
        updated: file.contents(edits),
      };
    },
  };
}

/** Gives nothing for a file without phrases, which is no case. Throws a `FormatError`, or one of Node's. */
export function readExpectation(testCase: Case): Expectation | undefined {
  return testCase.format === 'program' ? programExpectation(testCase.path) : phrasesExpectation(testCase);
}
