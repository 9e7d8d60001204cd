/**
 * Runs jobs in a few processes, which are kept from one job to the next unless one has to be stopped. Threads would not
 * do: when V8 cannot allocate, it aborts the whole process.
 */

import type { ChildProcess } from 'node:child_process';
import { type Ending, type Job, OUT_OF_MEMORY_STATUS, overTime, type WorkerMessage } from './jobs.ts';

export interface Execution {
  readonly outputs: readonly string[];
  readonly ending: Ending;
}

/** A longer delay would make a timer fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Time for a process to stop the command that its case is waiting for. */
const GRACE_MS = 2000;

/** V8 aborts when it is out of memory, and the system kills. */
function crashReason(status: number | null, signal: string | null): string {
  const isOutOfMemory = status === OUT_OF_MEMORY_STATUS || /^SIG(ABRT|TRAP|KILL)$/.test(signal ?? '');
  return isOutOfMemory ? 'ran out of memory' : `its process ended with ${signal ?? `status ${status}`}`;
}

/** A process ends when it is disconnected, so it does not outlive a runner that is killed, either. */
function dismiss(worker: ChildProcess): void {
  if (!worker.connected) return;
  const timer = setTimeout(() => worker.kill('SIGKILL'), GRACE_MS);
  worker.once('exit', () => clearTimeout(timer)).disconnect();
}

export class Pool {
  private readonly idle: ChildProcess[] = [];

  constructor(private readonly startWorker: () => ChildProcess) {}

  /** Starts at once, so the caller decides how many jobs run together. */
  run(job: Job): Promise<Execution> {
    const kept = this.idle.pop();
    const worker = kept?.connected ? kept : this.startWorker().on('error', () => {});
    const outputs: string[] = [];
    let timer: NodeJS.Timeout | undefined;
    return new Promise((resolve) => {
      const finish = (ending: Ending): void => {
        clearTimeout(timer);
        worker.off('message', onMessage).off('error', onError).off('close', onClose);
        resolve({ outputs, ending });
      };
      // Ending a process stops any loop, so the code under test need not count its steps.
      const abandon = (ending: Ending): void => {
        dismiss(worker);
        finish(ending);
      };
      const onError = ({ message }: Error): void => abandon({ kind: 'failed', reason: `could not be run: ${message}` });
      const onClose = (status: number | null, signal: string | null): void =>
        finish({ kind: 'failed', reason: crashReason(status, signal) });
      const onMessage = (message: WorkerMessage): void => {
        if (message.kind === 'output') outputs.push(message.text);
        else if (message.kind === 'started') {
          timer = setTimeout(() => abandon(overTime(job)), Math.min(job.timeLimitMs, MAX_TIMER_MS));
        } else if (message.kind === 'crashed') abandon({ kind: 'failed', reason: message.reason });
        else {
          this.idle.push(worker);
          finish(message);
        }
      };
      worker.on('message', onMessage).on('error', onError).on('close', onClose).send?.(job);
    });
  }

  close(): void {
    this.idle.splice(0).forEach(dismiss);
  }
}
