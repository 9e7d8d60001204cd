/** The `camlet` command. It runs everything in a worker thread, since only there can the stack be made large. */
import { RESOURCE_LIMITS } from './engine.ts';
import { serveTerminal } from './repl/terminal-server.ts';

// This file starts sooner as CommonJS, which dist/package.json makes it. It also works as an ES module.
const fs = process.getBuiltinModule('node:fs');
const { Worker } = process.getBuiltinModule('node:worker_threads');
const self = typeof __filename === 'string' ? __filename : fs.realpathSync(process.argv[1]);

const OUT_OF_MEMORY = 'Out of memory: the program has filled the heap, and was stopped.';

function stop(error: NodeJS.ErrnoException): void {
  const isFull = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
  fs.writeSync(2, `${isFull ? OUT_OF_MEMORY : `camlet cannot run: ${String(error.message).split('\n')[0]}`}\n`);
  process.exit(2);
}

try {
  // The worker writes to the descriptors itself. `stdout` and `stderr` spare this thread from setting up its streams.
  const options = { argv: process.argv.slice(2), resourceLimits: RESOURCE_LIMITS, stdout: true, stderr: true };
  new Worker(self.replace(/[^/\\]*$/, 'worker.cjs'), options)
    .on('message', serveTerminal)
    .on('error', stop)
    .on('exit', (status) => process.exit(status));
} catch (error) {
  stop(error as Error);
}
