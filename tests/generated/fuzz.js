/**
 * `npm run fuzz -- --programs N --mutants N [--seed S]`: the long mode of the generated tests. Asking OCaml doubles the
 * time that a program takes, so `--compared N` can keep that to the first N. `--patterns N` are for Str, and need OCaml.
 * `--effects N` are programs with effect handlers, and `--typing N` are programs at the edge of being well typed.
 */
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { faultText, runCampaign } from './campaign.js';
import { compareStr } from './str-comparison.js';

const DEFAULTS = {
  programs: 2000,
  effects: 1000,
  typing: 1200,
  mutants: 10_000,
  patterns: 100_000,
  seed: 1,
  compared: Number.POSITIVE_INFINITY,
};
const PROGRESS_INTERVAL_MS = 30_000;

function refuse(problem) {
  console.error(
    `${problem}\nUsage: npm run fuzz -- [--programs N] [--effects N] [--typing N] [--mutants N] [--patterns N] [--seed S] [--compared N]`,
  );
  process.exit(2);
}

function readOptions() {
  const options = Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: 'string' }]));
  const chosen = { ...DEFAULTS };
  try {
    for (const [name, text] of Object.entries(parseArgs({ options }).values))
      chosen[name] = /^\d+$/.test(text) ? Number(text) : refuse(`--${name} takes a whole number.`);
  } catch (error) {
    refuse(error.message);
  }
  return chosen;
}

function findOcaml() {
  const command = process.env.OCAML || 'ocaml';
  const { stdout, status } = spawnSync(command, ['-vnum'], { encoding: 'utf8' });
  if (status !== 0 && process.env.OCAML) refuse(`OCAML is ${command}, which does not run.`);
  console.log(status === 0 ? `Comparing with OCaml ${stdout.trim()}` : 'No ocaml to compare with: set OCAML or PATH');
  return status === 0 ? command : undefined;
}

const options = readOptions();
let faultCount = 0;
const onFault = (fault) => {
  faultCount++;
  console.log(faultText(fault));
};
let reportedAt = performance.now();
const onProgress = (totals) => {
  if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
  reportedAt = performance.now();
  console.error(`So far: ${totals.get('programs') ?? 0} programs, ${totals.get('mutants') ?? 0} mutants`);
};
const ocaml = findOcaml();
const counts = await runCampaign({ ...options, ocaml, onFault, onProgress });
if (ocaml) counts.set('patterns of Str', compareStr({ ...options, ocaml, onFault }));
for (const [name, count] of [...[...counts].sort(), [`faults, with seed ${options.seed}`, faultCount]])
  console.log(`${String(count).padStart(10)} ${name}`);
process.exitCode = faultCount === 0 ? 0 : 1;
