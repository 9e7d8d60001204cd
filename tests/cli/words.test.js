/** No command succeeds without having used every word and written all of its output. */
import { spawnSync } from 'node:child_process';
import { existsSync, openSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { scratchFolder } from '../support/invocation.js';

const CAMLET = fileURLToPath(new URL('../../dist/camlet.js', import.meta.url));

const cwd = scratchFolder({
  'ok/a.mlt': '# 1;;\n- : int = 1\n',
  'help/a.mlt': '# 1;;\n',
  'good.ml': 'let a = [|1|]',
  'bad.ml': 'let a = 1 + ""',
  'plain.md': 'Prose.\n',
  true: 'let a = 1 + ""',
  'status.ml': 'let () = if (Unix.fstat Unix.stdout).st_kind = S_CHR then exit 7',
  lsp: 'print_string "a script"',
  playground: 'print_string Sys.argv.(1)',
});

function run(line, stdout = 'pipe') {
  return spawnSync(process.execPath, [CAMLET, ...line.split(' ')], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', stdout, 'pipe'],
  });
}

const OUTCOMES = [
  ['test ok help', 1, '1 passed, 1 failed'],
  ['test ok -- help', 1, '1 passed, 1 failed'],
  ['test ok plain.md --jobs 1 --jobs 2', 0, 'Not run, for want of a # phrase: plain.md\n1 passed'],
  ['check good.ml help', 2, 'Cannot read help'],
  ['check good.ml --files bad.ml', 2, 'File "bad.ml"'],
  ['check good.ml -i true', 2, 'File "true"'],
  ['check --json=yes good.ml', 2, '--json takes no argument'],
  ['check bad.ml --version', 2, "nothing was done with 'bad.ml'"],
  ['--version bad.ml', 2, "nothing was done with 'bad.ml'"],
  ['--help check', 0, 'camlet check FILE'],
  ['check -strict-sequence -strict-formats -short-paths -I +str str.cma good.ml', 0, ''],
  ['lsp', 0, 'a script'],
  ['playground --help', 0, '--help'],
];

for (const [line, status, text] of OUTCOMES) {
  test(`camlet ${line}`, () => {
    const result = run(line);
    assert.match(result.stdout + result.stderr, text);
    assert.is(result.status, status);
  });
}

for (const line of ['check --json good.ml', 'check -i good.ml', 'explain good.ml', 'test ok', '--version']) {
  if (!existsSync('/dev/full')) break;
  test(`camlet ${line} fails on a full disk`, () => {
    const { status, stderr } = run(line, openSync('/dev/full', 'w'));
    assert.equal([status, stderr], [2, 'camlet: cannot write to standard output: No space left on device.\n']);
  });
}

test('watching standard output hides nothing of it from the program', () => {
  assert.is(run('status.ml', 'ignore').status, 7);
});

test.run();
