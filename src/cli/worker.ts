/** The worker's first file. It is small, so that all the rest can come from the code cache. */
import { awaitUsualFlags, tuneForChecking } from './engine.ts';
import { loadMain } from './main-bundle.ts';

const args = process.argv.slice(2);
awaitUsualFlags();
const { main } = loadMain(__dirname, require);
if (args[0] === 'check' || args[0] === 'explain') tuneForChecking();
main(args, process.getBuiltinModule('node:worker_threads').workerData.isSent).then((status) => process.exit(status));
