/** The `camlet` command. It runs everything in a worker thread, since only there can the stack be made large. */
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';

// Each minor collection scans the whole stack, so deep recursion needs them to be rare.
setFlagsFromString('--min-semi-space-size=16');
const resourceLimits = { stackSizeMb: 512, maxYoungGenerationSizeMb: 192, maxOldGenerationSizeMb: 4096 };
const worker = new Worker(new URL('worker.cjs', import.meta.url), { argv: process.argv.slice(2), resourceLimits });
worker.on('exit', (status) => process.exit(status));
