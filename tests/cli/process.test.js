/** What only the built command, as a process, can show. */
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { scratchFolder } from '../support/invocation.js';

const DIST = fileURLToPath(new URL('../../dist', import.meta.url));
const CAMLET = join(DIST, 'camlet.js');

function spawn(command, args, options) {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', timeout: 120_000, ...options });
  return { status, stdout, stderr };
}

const camlet = (args, options) => spawn(process.execPath, [CAMLET, ...args], options);

test('help lists the commands and the flags', () => {
  const { status, stdout } = camlet(['--help']);
  assert.is(status, 0);
  for (const word of ['check', 'explain', 'test', '-e CODE', '-warn-error', '--no-jit']) assert.match(stdout, word);
  assert.not.match(stdout, 'always-jit');
});

test("a command's unknown flag is named, and not taken for a file", () => {
  const stderr = "camlet: unknown flag '--bogus'. Try 'camlet --help'.\n";
  assert.equal(camlet(['check', '--bogus', 'a.ml']), { status: 2, stdout: '', stderr });
});

test('it runs through a symbolic link, with Unicode arguments, and gives the exit status', () => {
  const cwd = scratchFolder({ 'é x.ml': 'print_string Sys.argv.(1); exit 3' });
  symlinkSync(CAMLET, join(cwd, 'camlet'));
  assert.equal(spawn('./camlet', ['run', 'é x.ml', '🐫'], { cwd }), { status: 3, stdout: '🐫', stderr: '' });
});

test('a closed pipe ends a script and the REPL quietly', () => {
  const env = { ...process.env, NODE: process.execPath, CAMLET };
  const shell = (line) => spawn('sh', ['-c', line], { env });
  const script = shell(`"$NODE" "$CAMLET" -e 'while true do print_endline "y" done' | head -1`);
  assert.equal(script, { status: 0, stdout: 'y\n', stderr: '' });
  const repl = shell(`yes '1;;' 2>/dev/null | "$NODE" "$CAMLET" -noinit -noprompt -no-version | head -1`);
  assert.equal(repl, { status: 0, stdout: '- : int = 1\n', stderr: '' });
});

test('recursion goes a million deep', () => {
  assert.is(
    camlet(['-e', 'let rec f n = if n = 0 then 0 else 1 + f (n - 1);; print_int (f 1_000_000)']).stdout,
    '1000000',
  );
});

test('running out of heap is one line and status 2, even in allocations far over the limit', () => {
  const code = 'let all = ref [] in while true do all := Array.make 10_000_000 0 :: !all done';
  const { status, stderr } = spawn(process.execPath, ['--max-old-space-size=32', CAMLET, '-e', code]);
  assert.is(status, 2);
  assert.match(stderr, /^Out of memory: .*\n$/);
});

test.run();
