/** A short run ends on the main thread. Any other starts again in the worker, and nothing is seen twice. */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isWorthTrying } from '../../src/cli/trial/forecast.ts';
import { scratchFolder } from '../support/invocation.js';

const DIST = fileURLToPath(new URL('../../dist', import.meta.url));

/** A copy that can do nothing but a trial. */
const withoutWorker = scratchFolder();
for (const name of fs.readdirSync(DIST).filter((each) => /^(camlet|main|library|package|warm-up|code-)/.test(each)))
  fs.copyFileSync(join(DIST, name), join(withoutWorker, name));

function run(folder, args, options) {
  const env = { ...process.env, NODE_OPTIONS: '' };
  const command = [join(folder, 'camlet.js'), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', env, ...options });
  return { status, stdout, stderr };
}

/** The program is in a module of its own, where the forecast does not see it. */
function hidden(code, files) {
  return scratchFolder({ 'main.ml': 'let () = Hidden.run ()', 'hidden.ml': `let run () = ${code}`, ...files });
}

test('a short script needs no worker, and its two streams keep their order', () => {
  const cwd = hidden('print_endline "a"; prerr_endline "b"; print_string "c"; exit 3');
  const both = fs.openSync(join(cwd, 'log'), 'w');
  assert.is(run(withoutWorker, ['main.ml'], { cwd, stdio: ['ignore', both, both] }).status, 3);
  fs.closeSync(both);
  assert.is(fs.readFileSync(join(cwd, 'log'), 'utf8'), 'a\nb\nc');
});

test('nor does an error, or a check', () => {
  const cwd = scratchFolder({ 'bad.ml': 'let x = 1 + "a"', 'good.ml': 'let x = 1' });
  const { status, stderr } = run(withoutWorker, ['bad.ml'], { cwd });
  assert.is(status, 2);
  assert.match(stderr, /^File "bad.ml", line 1/);
  assert.equal(run(withoutWorker, ['check', 'bad.ml'], { cwd }), { status, stdout: '', stderr });
  assert.equal(run(withoutWorker, ['check', '-i', 'good.ml'], { cwd }).stdout, 'val x : int\n');
});

const ABANDONED = {
  'many steps': ['let n = ref 0 in for _ = 1 to 1_000_000 do incr n done; print_int !n', '1000000'],
  'a large array': ['print_int (Array.length (Array.make 1_000_000 0))', '1000000'],
  'a string that doubles': [
    'let s = ref "a" in for _ = 1 to 20 do s := !s ^ !s done; print_int (String.length !s)',
    '1048576',
  ],
  'many copies that stay alive': [
    'let a = Array.make 100_000 0 in print_int (List.length (List.init 400 (fun _ -> Array.copy a)))',
    '400',
  ],
  'standard input': ['print_string (try read_line () with _ -> "lost")', 'typed'],
  'a command': ['print_int (Sys.command "echo child")', 'child\n0'],
  'a file that is appended to': [
    `let out = open_out_gen [Open_append; Open_creat] 0o644 "log" in output_string out "once"; close_out out;
     print_string (In_channel.with_open_bin "log" In_channel.input_all)`,
    'once',
  ],
  'an effect at exit': ['at_exit (fun () -> Sys.mkdir "made" 0o755; print_string "made")', 'made'],
  'code that is too deep for the main stack': [`print_int (${'1+'.repeat(5000)}0)`, '5000'],
};

for (const [name, [code, expected]] of Object.entries(ABANDONED)) {
  test(`${name} is left to the worker`, () => {
    const options = { cwd: hidden(`print_endline "first"; ${code}`), input: 'typed\n' };
    const trial = run(withoutWorker, ['main.ml'], options);
    assert.is(trial.stdout, '');
    assert.match(trial.stderr, /^camlet cannot run: .*worker\.cjs.*\n$/);
    assert.equal(run(DIST, ['main.ml'], options), { status: 0, stdout: `first\n${expected}`, stderr: '' });
  });
}

test('a check that is too deep for the main stack is left to the worker', () => {
  const cwd = scratchFolder({ 'deep.ml': `let x = ${'1+'.repeat(5000)}0` });
  assert.equal(run(DIST, ['check', '-i', 'deep.ml'], { cwd }), { status: 0, stdout: 'val x : int\n', stderr: '' });
});

test('a long check needs no worker, unless its types take much memory', () => {
  const doubling = Array.from({ length: 16 }, (_, n) => `let f${n + 1} x = f${n} (f${n} x)\n`).join('');
  const cwd = scratchFolder({
    'long.ml': 'let x = 1\n'.repeat(2000),
    'huge.ml': `let f0 x = (x, x)\n${doubling}${'let g = f16\n'.repeat(100)}`,
  });
  assert.equal(run(withoutWorker, ['check', '-i', 'long.ml'], { cwd }).stdout, 'val x : int\n');
  assert.match(run(withoutWorker, ['check', 'huge.ml'], { cwd }).stderr, /^camlet cannot run: .*worker\.cjs/);
});

if (fs.existsSync('/dev/full')) {
  test('a program sees that its output cannot be written', () => {
    const full = fs.openSync('/dev/full', 'w');
    const code = 'try print_endline "lost" with Sys_error reason -> prerr_endline reason; exit 7';
    const { status, stderr } = run(DIST, ['-e', code], { stdio: ['ignore', full, 'pipe'] });
    fs.closeSync(full);
    assert.equal([status, stderr], [7, 'No space left on device\n']);
  });
}

test('the forecast tries what looks short, and nothing else', () => {
  const isTried = (code) => isWorthTrying(['-e', code]);
  assert.ok(isTried('print_int 1_000_000'));
  assert.ok(isTried('let rec sum = function [] -> 0 | x :: r -> x + sum r;; sum [5000; 70000]'));
  assert.not.ok(isTried('for i = 1 to 1_000_000 do () done'));
  assert.not.ok(isTried('for i = 1 to 500 do for j = 1 to 500 do () done done'));
  assert.not.ok(isTried('let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2);; fib 35'));
  assert.not.ok(isTried('read_line ()'));
  for (const args of [[], ['/dev/stdin'], ['missing.ml'], ['test', '.'], ['--help']])
    assert.not.ok(isWorthTrying(args));
});

test.run();
