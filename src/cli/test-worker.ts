/** A process of `camlet test`. Its cases run in a thread with a script's limits, to which it passes messages. */

import { isMainThread } from 'node:worker_threads';
import { type Job, OUT_OF_MEMORY_STATUS, type WorkerMessage } from '../golden/jobs.ts';
import { startThread } from './engine.ts';

function relay(): void {
  const send = (message: WorkerMessage): void => void (process.connected && process.send?.(message));
  const thread = startThread(__filename, {}, () => process.exit(OUT_OF_MEMORY_STATUS))
    .on('message', send)
    .on('error', ({ message }) => send({ kind: 'crashed', reason: `stopped by a fault in camlet: ${message}` }))
    .on('exit', (status) => process.exit(status));
  process.on('message', (job: Job) => thread.postMessage(job)).on('disconnect', () => process.exit());
}

if (isMainThread) relay();
else void import('./test-thread.ts');
