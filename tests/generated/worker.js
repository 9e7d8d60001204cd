/** Runs the jobs that it is sent. It announces each case first, so that a hang can be told with its text. */
import { parentPort } from 'node:worker_threads';
import { testMutants } from './mutants/job.js';
import { testPrograms } from './programs/job.js';
import { testTyping } from './typing/job.js';

const TESTS = { programs: testPrograms, typing: testTyping, mutants: testMutants };

parentPort.on('message', (job) => {
  const counts = new Map();
  const observer = {
    starting: (text) => parentPort.postMessage({ kind: 'starting', text }),
    fault: (origin, text, problem) => parentPort.postMessage({ kind: 'fault', fault: { origin, text, problem } }),
    count: (name, amount = 1) => counts.set(name, (counts.get(name) ?? 0) + amount),
  };
  TESTS[job.kind](job, observer);
  parentPort.postMessage({ kind: 'done', counts });
});
