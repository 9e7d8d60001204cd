/** Runs the jobs that it is sent. It announces each case first, so that a hang can be told with its text. */
import { parentPort } from 'node:worker_threads';
import { testMutants } from './mutants/job.js';
import { testPrograms } from './programs/job.js';

parentPort.on('message', (job) => {
  const counts = new Map();
  const observer = {
    starting: (text) => parentPort.postMessage({ kind: 'starting', text }),
    fault: (origin, text, problem) => parentPort.postMessage({ kind: 'fault', fault: { origin, text, problem } }),
    count: (name, amount = 1) => counts.set(name, (counts.get(name) ?? 0) + amount),
  };
  (job.kind === 'programs' ? testPrograms : testMutants)(job, observer);
  parentPort.postMessage({ kind: 'done', counts });
});
