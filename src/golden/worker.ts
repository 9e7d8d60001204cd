/** A worker's side of the runner: it runs each job that it is sent in fresh toplevels, and sends back the outputs. */

import { basename, resolve } from 'node:path';
import type { MessagePort } from 'node:worker_threads';
import { decodeText, encodeUtf8 } from '../diagnostics/text.ts';
import { parseRunFlags, type RunOptions, UsageError } from '../invocation/flags.ts';
import { runWithFlags } from '../invocation/invocation.ts';
import { standardChannels } from '../runtime/channels.ts';
import { Halt } from '../runtime/exceptions.ts';
import type { Host } from '../runtime/host.ts';
import { PhraseSplitter } from '../syntax/phrase-splitter.ts';
import type { Outcome } from '../toplevel/results.ts';
import type { Toplevel } from '../toplevel/toplevel.ts';
import type { Library } from '../units/compiled-unit.ts';
import { CaseHost } from './case-host.ts';
import type { Ending, Job, WorkerMessage } from './jobs.ts';

export interface WorkerServices {
  readonly library: Library;
  /** A host that grants everything, with a current directory of its own. */
  readonly createSystemHost: () => Host;
}

const PLAIN_FLAGS = ['-noinit', '-no-version', '-color', 'never'];

function exitLine(status: number): string {
  return `[exit ${status}]\n`;
}

/** Gives the outcome that ended the toplevel's life, if one did. The source is cut up as the REPL would cut it. */
function enter(toplevel: Toplevel, source: string): Outcome | undefined {
  const splitter = new PhraseSplitter();
  for (const piece of [...splitter.feed(source), splitter.finish()]) {
    const outcome = piece === undefined ? undefined : toplevel.evaluate(piece);
    if (outcome?.status === 'exit' || outcome?.status === 'fault') return outcome;
  }
  return undefined;
}

function flushOutput({ session }: Toplevel): void {
  const { stdout, stderr } = standardChannels(session.machine);
  try {
    stdout.flush();
    stderr.flush();
  } catch (error) {
    // The case's host has stopped it, and knows why.
    if (!(error instanceof Halt)) throw error;
  }
}

class JobRun {
  private readonly world: CaseHost;

  constructor(
    private readonly job: Job,
    private readonly services: WorkerServices,
    private readonly send: (message: WorkerMessage) => void,
  ) {
    this.world = new CaseHost(job, services.createSystemHost);
  }

  run(): Ending {
    const { task } = this.job;
    try {
      if (task.kind === 'program') this.runProgram();
      else for (const { flags, sources } of task.conversations) this.runConversation(flags, sources);
      return this.world.stopped ?? { kind: 'done', stderr: this.world.stderr.take() };
    } catch (error) {
      if (error instanceof UsageError) return { kind: 'failed', reason: `bad flags: ${decodeText(error.message)}` };
      throw error;
    } finally {
      this.world.close();
    }
  }

  /** The folders given for the whole run are relative to where it began, and not to the case. */
  private options(ownArgs: readonly string[]): RunOptions {
    const options = parseRunFlags([...this.job.flags, ...PLAIN_FLAGS, ...ownArgs]);
    const shared = parseRunFlags(this.job.flags).directories.map((folder) => encodeUtf8(resolve(decodeText(folder))));
    return { ...options, directories: [...shared, ...options.directories.slice(shared.length)] };
  }

  private sendOutput(text: string): void {
    if (!this.world.stopped) this.send({ kind: 'output', text });
  }

  private runProgram(): void {
    const options = this.options(['--', encodeUtf8(basename(this.job.path))]);
    const status = runWithFlags(options, { host: this.world.createHost(), library: this.services.library });
    this.sendOutput(this.world.stdout.take() + (status === 0 ? '' : exitLine(status)));
  }

  /** After a phrase that exits, the rest go to a fresh toplevel. */
  private runConversation(flags: readonly string[], sources: readonly string[]): void {
    const options = { ...this.options(flags), argv: ['camlet'] };
    if (options.programs.length > 0 || options.query) throw new UsageError('they must start the REPL');
    const { world } = this;
    let next = 0;
    while (next < sources.length && !world.stopped) {
      const first = next;
      let last: Outcome | undefined;
      const converse = (toplevel: Toplevel): undefined => {
        while (next < sources.length && !world.stopped) {
          last = enter(toplevel, sources[next++]);
          if (last) break;
          flushOutput(toplevel);
          this.sendOutput(world.stdout.take());
        }
      };
      const createReader = (toplevel: Toplevel) => () => converse(toplevel);
      runWithFlags(options, { host: world.createHost(), library: this.services.library, createReader });
      const rest = world.stdout.take();
      const why = decodeText(last?.results.at(-1)?.text ?? rest).trim();
      if (next === first) world.stopped ??= { kind: 'failed', reason: `the toplevel did not start: ${why}` };
      else if (last?.status === 'fault') world.stopped ??= { kind: 'failed', reason: why };
      else if (last) this.sendOutput(rest + exitLine(last.exitStatus));
    }
  }
}

export function serveJobs(port: MessagePort, services: WorkerServices): void {
  const send = (message: WorkerMessage): void => port.postMessage(message);
  port.on('message', (job: Job) => {
    send({ kind: 'started' });
    send(new JobRun(job, services, send).run());
  });
}
