/** Gives one step of a transcript or a Markdown file to a toplevel. */

import { standardChannels } from '../runtime/channels.ts';
import { Halt } from '../runtime/exceptions.ts';
import { PhraseSplitter } from '../syntax/phrase-splitter.ts';
import type { Outcome } from '../toplevel/results.ts';
import type { Toplevel } from '../toplevel/toplevel.ts';
import type { Step } from './jobs.ts';

export interface Reply {
  /** The outcome that ended the toplevel's life, if one did. */
  readonly last?: Outcome;
  /** In place of all that was printed. */
  readonly output?: string;
}

const isFinal = ({ status }: Outcome): boolean => status === 'exit' || status === 'fault';

/** The source is cut up as the REPL would cut it. */
function enterPhrase(toplevel: Toplevel, source: string): Reply {
  const splitter = new PhraseSplitter();
  for (const piece of [...splitter.feed(source), splitter.finish()]) {
    const outcome = piece === undefined ? undefined : toplevel.evaluate(piece);
    if (outcome && isFinal(outcome)) return { last: outcome };
  }
  return {};
}

/** Only what goes wrong is an answer. Warnings alone count only where the file expects something. */
function enterDefinitions(toplevel: Toplevel, { source, definitions }: Step): Reply {
  const outcome = toplevel.evaluate(source);
  const problems = outcome.results.filter(
    ({ kind }) => kind === 'diagnostic' || kind === 'exception' || kind === 'failure',
  );
  const isShown = outcome.status !== 'done' || definitions === 'withErrors';
  return {
    last: isFinal(outcome) ? outcome : undefined,
    output: isShown ? problems.map(({ text }) => text).join('') : '',
  };
}

export function enter(toplevel: Toplevel, step: Step): Reply {
  return step.definitions ? enterDefinitions(toplevel, step) : enterPhrase(toplevel, step.source);
}

export function flushOutput({ session }: Toplevel): void {
  const { stdout, stderr } = standardChannels(session.machine);
  try {
    stdout.flush();
    stderr.flush();
  } catch (error) {
    // The case's host has stopped it, and knows why.
    if (!(error instanceof Halt)) throw error;
  }
}
