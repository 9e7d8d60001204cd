/** A worker's side of the runner: it runs each job that it is sent in fresh toplevels, and sends back the outputs. */

import { basename, resolve } from 'node:path';
import type { MessagePort } from 'node:worker_threads';
import { decodeText, encodeUtf8 } from '../diagnostics/text.ts';
import { parseRunFlags, type RunOptions, UsageError } from '../invocation/flags.ts';
import { runWithFlags } from '../invocation/invocation.ts';
import { bytesOfString } from '../runtime/bytes.ts';
import { type FileSystem, type Host, HostError } from '../runtime/host.ts';
import type { Toplevel } from '../toplevel/toplevel.ts';
import type { Library } from '../units/compiled-unit.ts';
import { CaseHost } from './case-host.ts';
import { enter, flushOutput, type Reply } from './conversation.ts';
import type { Ending, Job, Step, WorkerMessage } from './jobs.ts';

export interface WorkerServices {
  readonly library: Library;
  /** A host that grants everything, with a current directory of its own. */
  readonly createSystemHost: () => Host;
}

const PLAIN_FLAGS = ['-noinit', '-no-version', '-color', 'never'];

function exitLine(status: number): string {
  return `[exit ${status}]\n`;
}

class JobRun {
  private readonly world: CaseHost;
  private variables: Step['variables'];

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
      else
        for (const { flags, steps } of task.conversations) this.runConversation(flags, steps, task.answersStartLines);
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
  private runConversation(flags: readonly string[], steps: readonly Step[], answersStartLines: boolean): void {
    const options = { ...this.options(flags), argv: ['camlet'] };
    if (options.programs.length > 0 || options.query) throw new UsageError('they must start the REPL');
    const { world } = this;
    let next = 0;
    while (next < steps.length && !world.stopped) {
      const first = next;
      let reply: Reply = {};
      const converse = (toplevel: Toplevel): undefined => {
        while (next < steps.length && !world.stopped) {
          reply = this.runStep(toplevel, steps[next++]);
          if (reply.last) break;
          flushOutput(toplevel);
          const printed = world.stdout.take();
          this.sendOutput(reply.output ?? printed);
        }
      };
      runWithFlags(options, {
        host: this.withVariables(world.createHost()),
        library: this.services.library,
        createReader: (toplevel) => () => converse(toplevel),
        beforeResult: answersStartLines ? (toplevel) => this.endLine(toplevel) : undefined,
      });
      const rest = world.stdout.take();
      const { last, output = rest } = reply;
      const why = decodeText(last?.results.at(-1)?.text ?? rest).trim();
      if (next === first) world.stopped ??= { kind: 'failed', reason: `the toplevel did not start: ${why}` };
      else if (last?.status === 'fault') world.stopped ??= { kind: 'failed', reason: why };
      else if (last) this.sendOutput(output + exitLine(last.exitStatus));
    }
  }

  private runStep(toplevel: Toplevel, step: Step): Reply {
    this.variables = step.variables;
    if (step.folder === undefined) return enter(toplevel, step);
    const files = toplevel.session.machine.host.files as Required<FileSystem>;
    const home = files.currentDirectory();
    try {
      files.changeDirectory(step.folder);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.world.stopped ??= { kind: 'failed', reason: decodeText(`dir=${step.folder}: ${error.message}`) };
      return {};
    }
    const reply = enter(toplevel, step);
    files.changeDirectory(home);
    return reply;
  }

  private withVariables(host: Host): Host {
    const environmentVariable = (name: string): string | undefined =>
      this.variables && Object.hasOwn(this.variables, name)
        ? (this.variables[name] ?? undefined)
        : host.environmentVariable?.(name);
    const environment = (): string[] => {
      const changes = Object.entries(this.variables ?? {});
      const kept = (host.environment?.() ?? []).filter(
        (each) => !changes.some(([name]) => each.startsWith(`${name}=`)),
      );
      return [...kept, ...changes.flatMap(([name, value]) => (value === null ? [] : [`${name}=${value}`]))];
    };
    return { ...host, environmentVariable, environment };
  }

  private endLine(toplevel: Toplevel): void {
    flushOutput(toplevel);
    const { stdout } = this.world;
    const printed = stdout.take();
    stdout.add(bytesOfString(printed === '' || printed.endsWith('\n') ? printed : `${printed}\n`));
  }
}

export function serveJobs(port: MessagePort, services: WorkerServices): void {
  const send = (message: WorkerMessage): void => port.postMessage(message);
  port.on('message', (job: Job) => {
    send({ kind: 'started' });
    send(new JobRun(job, services, send).run());
  });
}
