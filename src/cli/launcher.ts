/**
 * The `camlet` command. A short run is tried on this thread. Any other goes to a worker thread, since only there can
 * the stack and the heap be given their sizes.
 */
import { isRoomy, nodeFlags, startThread, tuneForChecking } from './engine.ts';
import { loadMain } from './main-bundle.ts';
import { serveTerminal } from './repl/terminal-server.ts';
import { isLongCheck, isWorthPreparing, isWorthTrying } from './trial/forecast.ts';

// This file starts sooner as CommonJS, which dist/package.json makes it. It also works as an ES module.
const fs = process.getBuiltinModule('node:fs');
const isCommonJs = typeof __filename === 'string';
const folder = process
  .getBuiltinModule('node:path')
  .dirname(isCommonJs ? __filename : fs.realpathSync(process.argv[1]));
const args = process.argv.slice(2);

const OUT_OF_MEMORY = 'Out of memory: the program needs more than camlet may use, and was stopped.';

function stop(problem: string): void {
  fs.writeSync(2, `${problem}\n`);
  process.exit(2);
}

function stopForError({ message }: Error): void {
  stop(`camlet cannot run: ${String(message).split('\n')[0]}`);
}

function startWorker(isPrepared: boolean): void {
  const isSent = isPrepared ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  // The worker writes to the descriptors itself. `stdout` and `stderr` spare this thread from setting up its streams.
  const options = { argv: args, stdout: true, stderr: true, workerData: { isSent } };
  const worker = startThread(`${folder}/worker.cjs`, options, () => stop(OUT_OF_MEMORY))
    .on('message', serveTerminal)
    .on('error', stopForError)
    .on('exit', (status) => process.exit(status));
  if (!isSent) return;
  loadMain(folder, require).prepare(args, worker);
  Atomics.store(isSent, 0, 1);
  Atomics.notify(isSent, 0);
}

/** Gives the exit status, or nothing if the run is left to the worker. */
function attempt(): number | undefined {
  const main = loadMain(folder, require);
  const isTuned = isLongCheck(args) && nodeFlags() === '';
  if (isTuned) tuneForChecking();
  const status = main.attempt(args);
  if (isTuned) tuneForChecking(false);
  return status;
}

try {
  const status = isCommonJs && isWorthTrying(args) && isRoomy() ? attempt() : undefined;
  if (status === undefined) startWorker(isCommonJs && isWorthPreparing(args) && isRoomy());
  else process.exit(status);
} catch (error) {
  stopForError(error as Error);
}
