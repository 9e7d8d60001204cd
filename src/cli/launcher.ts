/** The `camlet` command. It runs everything in a worker thread, since only there can the stack be made large. */
import { startThread } from './engine.ts';
import { serveTerminal } from './repl/terminal-server.ts';

// This file starts sooner as CommonJS, which dist/package.json makes it. It also works as an ES module.
const fs = process.getBuiltinModule('node:fs');
const self = typeof __filename === 'string' ? __filename : fs.realpathSync(process.argv[1]);

const OUT_OF_MEMORY = 'Out of memory: the program needs more than camlet may use, and was stopped.';

function stop(problem: string): void {
  fs.writeSync(2, `${problem}\n`);
  process.exit(2);
}

function stopForError({ message }: Error): void {
  stop(`camlet cannot run: ${String(message).split('\n')[0]}`);
}

try {
  // The worker writes to the descriptors itself. `stdout` and `stderr` spare this thread from setting up its streams.
  const options = { argv: process.argv.slice(2), stdout: true, stderr: true };
  startThread(self.replace(/[^/\\]*$/, 'worker.cjs'), options, () => stop(OUT_OF_MEMORY))
    .on('message', serveTerminal)
    .on('error', stopForError)
    .on('exit', (status) => process.exit(status));
} catch (error) {
  stopForError(error as Error);
}
