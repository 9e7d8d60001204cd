/** Runs cases, and gives a verdict on each. */

import type { ChildProcess } from 'node:child_process';
import { HostError } from '../runtime/host.ts';
import { writeAtomically } from './atomic-write.ts';
import { type Case, systemReason } from './cases.ts';
import { unifiedDiff } from './difference.ts';
import { type Expectation, readExpectation, readIfPresent } from './expectations.ts';
import { FormatError } from './phrases.ts';
import { type Execution, Pool } from './pool.ts';

export interface RunSettings {
  /** Bytes. */
  readonly flags: readonly string[];
  readonly timeLimitMs: number;
  readonly jobs: number;
  readonly update: boolean;
  /** Starts a process whose messages go to `serveJobs`. */
  readonly startWorker: () => ChildProcess;
}

export interface Verdict {
  readonly path: string;
  readonly kind: 'passed' | 'failed' | 'updated';
  readonly line?: number;
  readonly reason?: string;
  /** Both hold bytes. */
  readonly diff?: readonly string[];
  readonly stderr?: string;
}

export interface Observer {
  /** `withoutPhrases` are the files that turned out to be no case. */
  begin(caseCount: number, withoutPhrases: readonly string[]): void;
  started(path: string): void;
  finished(verdict: Verdict): void;
}

interface ReadyCase {
  readonly path: string;
  readonly expectation: Expectation;
}

/** A file that cannot be understood has its verdict already. */
function prepare(testCase: Case): (ReadyCase | Verdict)[] {
  const { path } = testCase;
  try {
    const expectation = readExpectation(testCase);
    return expectation ? [{ path, expectation }] : [];
  } catch (error) {
    if (error instanceof FormatError) return [{ path, kind: 'failed', line: error.line, reason: error.message }];
    const reason = error instanceof HostError ? error.message : systemReason(error);
    return [{ path, kind: 'failed', reason: `cannot be read: ${reason}` }];
  }
}

/** Gives the reason, if it cannot be done. */
function record({ answersPath, original }: Expectation, contents: Uint8Array): string | undefined {
  try {
    const current = readIfPresent(answersPath);
    if (original && !current?.equals(original)) return `${answersPath} changed during the run, and was not updated`;
    writeAtomically([{ path: answersPath, contents }]);
    return undefined;
  } catch (error) {
    return `cannot write ${answersPath}: ${systemReason(error)}`;
  }
}

function judge({ path, expectation }: ReadyCase, { outputs, ending }: Execution, update: boolean): Verdict {
  const { answersPath } = expectation;
  const mismatch = expectation.mismatch(outputs);
  const diff = mismatch && unifiedDiff(answersPath, mismatch.expected, mismatch.actual);
  if (ending.kind === 'failed') {
    return { path, kind: 'failed', line: expectation.lines[outputs.length], reason: ending.reason, diff };
  }
  if (!mismatch) return { path, kind: 'passed' };
  const details = { path, line: mismatch.line, diff, stderr: ending.kind === 'done' ? ending.stderr : '' };
  if (mismatch.objection) return { ...details, kind: 'failed', reason: mismatch.objection };
  if (update) {
    const reason = record(expectation, mismatch.updated);
    return { ...details, kind: reason ? 'failed' : 'updated', reason };
  }
  const reason = expectation.original ? undefined : `there is no ${answersPath}; --update would make it`;
  return { ...details, kind: 'failed', reason };
}

export async function runCases(cases: readonly Case[], settings: RunSettings, observer: Observer): Promise<void> {
  const { flags, timeLimitMs, jobs, update } = settings;
  const prepared = cases.flatMap(prepare);
  const paths = new Set(prepared.map(({ path }) => path));
  observer.begin(
    prepared.length,
    cases.map(({ path }) => path).filter((path) => !paths.has(path)),
  );
  for (const each of prepared) if ('kind' in each) observer.finished(each);
  const ready = prepared.filter((each) => 'expectation' in each);
  const pool = new Pool(settings.startWorker);

  const postponed = new Set<ReadyCase>();
  const runAll = async (queue: IterableIterator<ReadyCase>, isAlone: boolean): Promise<void> => {
    for (const each of queue) {
      observer.started(each.path);
      const execution = await pool.run({ path: each.path, task: each.expectation.task, flags, timeLimitMs, isAlone });
      if (execution.ending.kind === 'mustRunAlone') postponed.add(each);
      else observer.finished(judge(each, execution, update));
    }
  };
  try {
    const queue = ready.values();
    const lanes = Math.min(jobs, ready.length);
    await Promise.all(Array.from({ length: lanes }, () => runAll(queue, lanes === 1)));
    await runAll(ready.filter((each) => postponed.has(each)).values(), true);
  } finally {
    pool.close();
  }
}
