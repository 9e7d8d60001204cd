/** The thread that runs the cases of `camlet test`. */

import { parentPort } from 'node:worker_threads';
import { serveJobs } from '../golden/worker.ts';
import { openLibrary } from './library-file.ts';
import { createNodeHost } from './node-host.ts';

if (parentPort) serveJobs(parentPort, { library: openLibrary(), createSystemHost: () => createNodeHost([]) });
