/** Running out of memory is a message, never a dump of the engine's. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { caught, predefinedExceptions } from '../../src/runtime/exceptions.ts';
import { scratchFolder } from '../support/invocation.js';

const CAMLET = fileURLToPath(new URL('../../dist/camlet.js', import.meta.url));
const OUT_OF_MEMORY = /^Out of memory: .*\n$/;

const cwd = scratchFolder({
  'greedy.ml': 'let rec f l = f (Array.make 30_000_000 0 :: l) let () = f []',
  'greedy.out': '',
  'modest.ml': 'let () = print_string "done"',
  'modest.out': 'done',
});

const testIf = (isPossible, name, body) => isPossible && test(name, body);
const node = (...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });

test('a case that fills the memory fails alone', () => {
  const { status, stdout, stderr } = node('--max-old-space-size=32', CAMLET, 'test', '--jobs', '1', '.');
  assert.equal([status, stdout, stderr], [1, 'FAIL greedy.ml: ran out of memory\n1 passed, 1 failed\n', '']);
});

testIf(process.platform === 'linux', 'a limit on address space', () => {
  const limited = (file) =>
    spawnSync('sh', ['-c', 'ulimit -v 2000000; exec "$@"', 'sh', process.execPath, CAMLET, file], {
      cwd,
      encoding: 'utf8',
    });
  assert.is(limited('modest.ml').stdout, 'done');
  const { status, stderr } = limited('greedy.ml');
  assert.match(stderr, OUT_OF_MEMORY);
  assert.is(status, 2);
});

const PERCENTAGE = '--max-old-space-size-percentage';

testIf(process.allowedNodeEnvironmentFlags.has(PERCENTAGE), PERCENTAGE, () => {
  assert.match(node(`${PERCENTAGE}=1`, CAMLET, 'greedy.ml').stderr, OUT_OF_MEMORY);
});

test("JavaScriptCore's error for a string that is too long is Out_of_memory", () => {
  assert.is(caught(new RangeError('Out of memory')), predefinedExceptions.Out_of_memory);
});

test.run();
