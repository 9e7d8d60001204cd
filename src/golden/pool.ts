/** Runs jobs in a few workers, which are kept from one job to the next unless one has to be stopped. */
import type { Worker } from 'node:worker_threads';
import { type Ending, type Job, overTime, type WorkerMessage } from './jobs.ts';

export interface Execution {
  readonly outputs: readonly string[];
  readonly ending: Ending;
}

/** A longer delay would make a timer fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

function crashReason(error: NodeJS.ErrnoException): string {
  return error.code === 'ERR_WORKER_OUT_OF_MEMORY'
    ? 'ran out of memory'
    : `stopped by a fault in camlet: ${error.message}`;
}

export class Pool {
  private readonly idle: Worker[] = [];

  constructor(private readonly startWorker: () => Worker) {}

  /** Starts at once, so the caller decides how many jobs run together. */
  run(job: Job): Promise<Execution> {
    const worker = this.idle.pop() ?? this.startWorker();
    const outputs: string[] = [];
    let timer: NodeJS.Timeout | undefined;
    return new Promise((resolve) => {
      const finish = (ending: Ending): void => {
        clearTimeout(timer);
        worker.off('message', onMessage).off('error', onError).off('exit', onExit);
        resolve({ outputs, ending });
      };
      // Terminating a thread stops any loop, so the code under test need not count its steps.
      const abandon = (ending: Ending): void => {
        worker.on('error', () => {}).terminate();
        finish(ending);
      };
      const onError = (error: Error): void => abandon({ kind: 'failed', reason: crashReason(error) });
      const onExit = (): void => onError(new Error('its thread ended'));
      const onMessage = (message: WorkerMessage): void => {
        if (message.kind === 'output') outputs.push(message.text);
        else if (message.kind === 'started') {
          timer = setTimeout(() => abandon(overTime(job)), Math.min(job.timeLimitMs, MAX_TIMER_MS));
        } else {
          this.idle.push(worker);
          finish(message);
        }
      };
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(job);
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((worker) => worker.terminate()));
  }
}
