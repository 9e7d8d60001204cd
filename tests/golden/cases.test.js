/** Runs the golden cases with the walker alone and with everything specialised, and the examples in the docs. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { findCases } from '../../src/golden/cases.ts';
import { readExpectation } from '../../src/golden/expectations.ts';
import { writeImmutableTwins } from './uniform/twins.js';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

const GOLDEN = ['tests/golden', writeImmutableTwins()];

const RUNS = [
  { name: 'golden, never specialised', flags: ['--no-jit'], paths: GOLDEN },
  { name: 'golden, always specialised', flags: ['--always-jit'], paths: GOLDEN },
  { name: 'docs and examples', flags: [], paths: ['README.md', 'docs', 'examples'].filter(existsSync) },
];

/** Generous, since other suites share the processor. */
const TIME_LIMIT_SECONDS = '240';

/** What `camlet test` said of each case, by its path. */
function reportsOf(flags, paths) {
  const args = ['dist/camlet.js', 'test', '--verbose', '--timeout', TIME_LIMIT_SECONDS, ...flags, ...paths];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  process.stderr.write(stderr);
  const reports = stdout.split(/^(?=ok |FAIL )/m);
  return new Map(reports.map((report) => [/^(?:ok|FAIL) ([^:\n]*)/.exec(report)?.[1], report]));
}

/** A Markdown file without phrases is no case. One that is malformed is a case that fails. */
function isCase(found) {
  try {
    return readExpectation(found) !== undefined;
  } catch {
    return true;
  }
}

for (const { name, flags, paths } of RUNS) {
  const test = suite(name);
  const cases = findCases(paths, () => true).cases.filter(isCase);
  let reports;

  test('there are cases', () => assert.ok(cases.length > 0));

  for (const { path } of cases) {
    test(path, () => {
      reports ??= reportsOf(flags, paths);
      const report = reports.get(path) ?? 'camlet test did not report this case';
      assert.ok(report.startsWith('ok '), report);
    });
  }

  test.run();
}
