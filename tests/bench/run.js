/**
 * `npm run bench [-- --runs N] [WORD...]`: runs each program under camlet, camlet --no-jit and a real `ocaml` in turn,
 * checks every output, and prints the best time, the peak memory, and the ratios.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { arrayTable } from './arrays.js';
import { CAMLET, measureInTurn, OCAML, ocamlVersion, printTable, scratchFile } from './measure.js';
import { scalingTable } from './scaling.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' } },
});
const runs = Number(values.runs);
const isWanted = (name) => positionals.length === 0 || positionals.some((word) => name.includes(word));
const version = ocamlVersion();

const USE_LITERAL_KINDS = ['nbody_floatarray.ml', 'small_literals.ml', 'vec3_literals.ml'];

/** Before 5.4, OCaml needs the other array kinds spelt as plain arrays, whose float storage is the same. */
function forOcaml(path) {
  if (version.localeCompare('5.4', 'en', { numeric: true }) >= 0 || !USE_LITERAL_KINDS.includes(basename(path)))
    return path;
  const text = readFileSync(path, 'latin1');
  return scratchFile(basename(path), readFileSync(join(import.meta.dirname, 'plain-arrays.prelude'), 'latin1') + text);
}

async function programTable(group) {
  const folder = join(import.meta.dirname, group);
  const files = readdirSync(folder).filter((file) => file.endsWith('.ml') && isWanted(`${group}/${file}`));
  if (files.length === 0) return;
  const rows = [];
  const ratios = [];
  for (const file of files) {
    const path = join(folder, file);
    const commands = [[...CAMLET, path], [...CAMLET, '--no-jit', path], ...(version ? [[OCAML, forOcaml(path)]] : [])];
    const results = await measureInTurn(commands, runs, readFileSync(path.replace(/ml$/, 'out'), 'latin1'));
    const own = version ? [results[0].seconds / results[2].seconds, results[1].seconds / results[2].seconds] : [];
    ratios.push(own);
    const cells = results.map(
      ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes?.toFixed(0) ?? '?'} MB`,
    );
    rows.push([file.slice(0, -3), ...cells, ...own.map((ratio) => ratio.toFixed(2))]);
  }
  const mean = (column) => Math.exp(ratios.reduce((sum, own) => sum + Math.log(own[column]), 0) / ratios.length);
  if (version) rows.push(['geometric mean', '', '', '', mean(0).toFixed(2), mean(1).toFixed(2)]);
  printTable([group, 'camlet', '--no-jit', ...(version ? [`ocaml ${version}`, 'ratio', '--no-jit ratio'] : [])], rows);
}

if (!version) console.log('There is no ocaml to compare with: set OCAML, or put one on the PATH.\n');
await programTable('programs');
await programTable('further');
if (isWanted('scaling')) await scalingTable(runs);
if (isWanted('array-kinds')) await arrayTable(runs);
