/** Plans a run of generated tests as jobs, and gives them one at a time to a worker with the command's large stack. */
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { corpusFiles } from './mutants/corpus.js';
import { Random } from './random.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const LIMITS = { stackSizeMb: 512, maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 2048 };
const PROGRAMS_PER_JOB = 250;
const TYPING_PROGRAMS_PER_JOB = 35;
const MIN_MUTANTS_PER_JOB = 100;

/** Counted in processor time, so that a busy machine cannot pass for a hang. A case takes milliseconds. */
const HANG_SECONDS = 20;

function programJobs(total, shared, each = PROGRAMS_PER_JOB) {
  return Array.from({ length: Math.ceil(total / each) }, (_, number) => {
    const first = number * each;
    return { ...shared, first, count: Math.min(each, total - first) };
  });
}

function mutantJobs(seed, total) {
  const paths = new Random(seed).shuffled(corpusFiles(ROOT));
  const each = Math.max(MIN_MUTANTS_PER_JOB, Math.ceil(total / paths.length));
  return Array.from({ length: Math.ceil(total / each) }, (_, number) => {
    const count = Math.min(each, total - number * each);
    return { kind: 'mutants', seed, number, root: ROOT, path: paths[number], count };
  });
}

/** Spreads the lists evenly through one, so that a run that is stopped early has done some of each. */
function interleaved(...lists) {
  const placed = lists.flatMap((jobs) => jobs.map((job, index) => [index / jobs.length, job]));
  return placed.sort(([a], [b]) => a - b).map(([, job]) => job);
}

/** A bundle needs no loader in the worker, and does not change if the sources do during a long run. */
function workerCode() {
  const entryPoints = [fileURLToPath(new URL('worker.js', import.meta.url))];
  return buildSync({ entryPoints, bundle: true, platform: 'node', write: false }).outputFiles[0].text;
}

/** Gives the job's counts, or nothing if the worker was lost. */
function runJob(worker, job, onFault) {
  return new Promise((resolve) => {
    let current = '';
    let checked;
    let since;
    const finish = (counts) => {
      clearInterval(watch);
      worker.removeAllListeners('message').removeAllListeners('error');
      resolve(counts);
    };
    const abandon = (problem) => {
      onFault({ origin: job.path ?? `the programs from ${job.first}`, text: current, problem });
      finish(undefined);
    };
    const watch = setInterval(() => {
      if (!checked) since = process.cpuUsage();
      checked = true;
      if (process.cpuUsage(since).user > HANG_SECONDS * 1e6) abandon('it hangs');
    }, 1000);
    worker.on('error', (error) => abandon(error.stack));
    worker.on('message', (message) => {
      checked = false;
      if (message.kind === 'starting') current = message.text;
      else if (message.kind === 'fault') onFault(message.fault);
      else finish(message.counts);
    });
    worker.postMessage(job);
  });
}

/**
 * `ocaml` is the command of a real toplevel, which is asked about the first `compared` programs of each kind. Gives a
 * map from what was counted to its count.
 */
export async function runCampaign({
  seed,
  programs = 0,
  effects = 0,
  typing = 0,
  mutants = 0,
  ocaml,
  compared = Number.POSITIVE_INFINITY,
  onFault,
  onProgress,
}) {
  const code = workerCode();
  const totals = new Map();
  let worker;
  const shared = { seed, ocaml, compared };
  const jobs = interleaved(
    programJobs(programs, { ...shared, kind: 'programs' }),
    programJobs(effects, { ...shared, kind: 'programs', hasEffects: true }),
    programJobs(typing, { ...shared, kind: 'typing' }, TYPING_PROGRAMS_PER_JOB),
    mutantJobs(seed, mutants),
  );
  for (const job of jobs) {
    worker ??= new Worker(code, { eval: true, execArgv: [], resourceLimits: LIMITS });
    const counts = await runJob(worker, job, onFault);
    for (const [name, count] of counts ?? []) totals.set(name, (totals.get(name) ?? 0) + count);
    onProgress?.(totals);
    if (counts) continue;
    await worker.terminate();
    worker = undefined;
  }
  await worker?.terminate();
  return totals;
}

export function faultText({ origin, text, problem }) {
  return `FAULT in ${origin}: ${problem}\n${text}\n`;
}
