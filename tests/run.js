/** `npm test [WORD...]`: builds if needed, runs each suite whose name has one of the words, and adds up the counts. */
import { spawn, spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const BUILD_INPUTS = ['grammar', 'src', 'stdlib', 'package.json', 'package-lock.json'];
const BUILD_OUTPUTS = [
  'generated/grammar.ts',
  'generated/library.ts',
  'dist/camlet.js',
  'dist/index.mjs',
  'dist/playground/index.html',
];
const WITH_TYPESCRIPT = ['--import', 'tsx'];

/** These start first, so that no lane ends long after the others. */
const SLOWEST = [join('golden', 'cases.test.js'), join('playground', 'page.test.js')];

/** Only so that a suite that hangs cannot hang the run. */
const SUITE_TIME_LIMIT_MS = 15 * 60_000;

function changedAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function lastChangeUnder(path) {
  const inside = statSync(path).isDirectory() ? readdirSync(path, { recursive: true }) : [];
  return Math.max(changedAt(path), ...inside.map((name) => changedAt(join(path, name))));
}

function buildIfStale() {
  if (Math.min(...BUILD_OUTPUTS.map(changedAt)) > Math.max(...BUILD_INPUTS.map(lastChangeUnder))) return true;
  console.log('Building');
  return spawnSync(process.execPath, [...WITH_TYPESCRIPT, 'src/build/build.ts'], { stdio: 'inherit' }).status === 0;
}

/** A suite that crashes, or that has no tests, counts as one failure. Under CI, so does each test that is skipped. */
function countsOf(output, status) {
  const [total, passed, skipped] = ['Total', 'Passed', 'Skipped'].map((label) => {
    const lines = [...stripVTControlCharacters(output).matchAll(new RegExp(`^ +${label}: +(\\d+)$`, 'gm'))];
    return Number(lines.at(-1)?.[1] ?? 0);
  });
  const failed = Math.max(total - passed, status === 0 && total + skipped > 0 ? 0 : 1);
  return { passed, skipped, failed: failed + (process.env.CI ? skipped : 0) };
}

const skippedText = (count) => (count > 0 ? `, ${count} skipped` : '');

function runSuite(name) {
  const started = performance.now();
  const child = spawn(process.execPath, [...WITH_TYPESCRIPT, join('tests', name)], {
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: SUITE_TIME_LIMIT_MS,
  });
  const chunks = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => chunks.push(chunk));
  return new Promise((resolve) => {
    child.on('close', (status, signal) => {
      const output = Buffer.concat(chunks).toString();
      const { passed, failed, skipped } = countsOf(output, status);
      const seconds = ((performance.now() - started) / 1000).toFixed(1);
      if (failed > 0) console.log(signal ? `${output}\nStopped by ${signal}` : output);
      const verdict = failed > 0 ? 'FAIL' : passed > 0 ? 'ok  ' : 'skip';
      console.log(`${verdict} ${name} (${passed} of ${passed + failed}${skippedText(skipped)}, ${seconds} s)`);
      resolve({ passed, failed, skipped });
    });
  });
}

async function runSuites(words) {
  const waiting = readdirSync('tests', { recursive: true })
    .filter((name) => name.endsWith('.test.js') && (words.length === 0 || words.some((word) => name.includes(word))))
    .sort((a, b) => SLOWEST.includes(b) - SLOWEST.includes(a) || a.localeCompare(b));
  const sum = { passed: 0, failed: 0, skipped: 0 };
  const runLane = async () => {
    while (waiting.length > 0) {
      const { passed, failed, skipped } = await runSuite(waiting.shift());
      sum.passed += passed;
      sum.failed += failed;
      sum.skipped += skipped;
    }
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, runLane));
  return sum;
}

process.chdir(ROOT);
const { passed, failed, skipped } = buildIfStale() ? await runSuites(process.argv.slice(2)) : { passed: 0, failed: 1 };
console.log(`${passed} passed, ${failed} failed${skippedText(skipped)}`);
process.exitCode = failed === 0 && passed + skipped > 0 ? 0 : 1;
