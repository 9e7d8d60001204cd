/** The `camlet` command. It runs everything in a worker thread, since only there can the stack be made large. */
import { memoryLimit, workerLimits } from './engine.ts';
import { serveTerminal } from './repl/terminal-server.ts';

// This file starts sooner as CommonJS, which dist/package.json makes it. It also works as an ES module.
const fs = process.getBuiltinModule('node:fs');
const { Worker } = process.getBuiltinModule('node:worker_threads');
const self = typeof __filename === 'string' ? __filename : fs.realpathSync(process.argv[1]);

const MEMORY_CHECK_MS = 100;
const OUT_OF_MEMORY = 'Out of memory: the program needs more than camlet may use, and was stopped.';

function stop(problem: string): void {
  fs.writeSync(2, `${problem}\n`);
  process.exit(2);
}

function stopForError({ code, message }: NodeJS.ErrnoException): void {
  stop(code === 'ERR_WORKER_OUT_OF_MEMORY' ? OUT_OF_MEMORY : `camlet cannot run: ${String(message).split('\n')[0]}`);
}

function watchMemory(): void {
  let limit: number | undefined;
  setInterval(() => {
    limit ??= memoryLimit();
    if (process.memoryUsage.rss() > limit) stop(OUT_OF_MEMORY);
  }, MEMORY_CHECK_MS);
}

try {
  // `camlet test` must outlive a case that fills its heap, so it relies on each thread's own limit.
  const isWatched = process.argv[2] !== 'test';
  // The worker writes to the descriptors itself. `stdout` and `stderr` spare this thread from setting up its streams.
  const options = { argv: process.argv.slice(2), resourceLimits: workerLimits(isWatched), stdout: true, stderr: true };
  new Worker(self.replace(/[^/\\]*$/, 'worker.cjs'), options)
    .on('message', serveTerminal)
    .on('error', stopForError)
    .on('exit', (status) => process.exit(status));
  if (isWatched) watchMemory();
} catch (error) {
  stopForError(error as Error);
}
