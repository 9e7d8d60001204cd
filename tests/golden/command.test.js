/** `camlet test`, run as a user runs it, on folders made for each test. */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Report } from '../../src/golden/report.ts';

const test = suite('camlet test');

const CAMLET = fileURLToPath(new URL('../../dist/camlet.js', import.meta.url));

let folder;

test.before.each(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'camlet tést '));
});

test.after.each(() => fs.rmSync(folder, { recursive: true }));

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), text);
  }
}

const read = (name) => fs.readFileSync(join(folder, name), 'utf8');

function run(...args) {
  return spawnSync(process.execPath, [CAMLET, 'test', ...args], { cwd: folder, encoding: 'utf8' });
}

function assertAllPass(count, ...args) {
  const { stdout, status } = run(...args);
  assert.is(stdout, `${count} passed, 0 failed\n`);
  assert.is(status, 0);
}

test('runs the three formats, each case in its own folder', () => {
  write({
    'a/sum.ml': 'let () = print_int (read_int () + Util.n); prerr_string "unseen"; exit 3',
    'a/sum.in': '40\n',
    'a/sum.out': '42[exit 3]\n',
    'a/util.ml': 'let n = int_of_string (input_line (open_in "n.txt"))',
    'a/n.txt': '2',
    'a/é.mlt':
      'flags: -w -8\n# let f (Some x) = x + Util.n;;\nval f : int option -> int = <fun>\n# let () = prerr_string "unseen";;',
    'page.md':
      '```ocaml\n# let x = prerr_endline "seen"; 1;;\nseen\nval x : int = 1\n```\n```ocaml\n# x;;\n- : int = 1\n```\n',
    'plain.md': '# No phrases\n',
    'node_modules/other.mlt': '# 1;;\n',
    '.hidden/other.mlt': '# 1;;\n',
  });
  const { stdout, status } = run('.', 'page.md');
  assert.is(stdout, 'Not run, for want of a .out file: a/util.ml\n3 passed, 0 failed\n');
  assert.is(status, 0);
});

test('compares exactly, and shows a unified diff and standard error', () => {
  write({
    'p.ml': 'print_string "é"; prerr_endline "why"',
    'p.out': 'é\n',
    't.mlt': '# 1;;\n- : int = 1\n\n# 2;;\n- : int = 2 \n',
  });
  const { stdout, status } = run('--jobs', '1', '.');
  const expected = [
    ...['FAIL p.ml', '--- p.out\texpected', '+++ p.out\tactual', '@@ -1,1 +1,1 @@', '-é', '+é'],
    ...['\\ No newline at end of file', 'Standard error:', '  why', ''],
    ...['FAIL t.mlt:4', '--- t.mlt\texpected', '+++ t.mlt\tactual', '@@ -2,4 +2,4 @@'],
    ...[' - : int = 1', ' ', ' # 2;;', '-- : int = 2 ', '+- : int = 2', ''],
    '0 passed, 2 failed\n',
  ];
  assert.is(stdout, expected.join('\n'));
  assert.is(status, 1);
});

test('--update records answers, through links, and keeps modes and line ends', () => {
  write({
    'new.ml': 'failwith "no"',
    'real/t.txt': 'Prose.\r\n# print_endline "# x";;\r\nold\r\n\r\n# exit 4;;\r\n# 1;;',
  });
  fs.chmodSync(join(folder, 'real/t.txt'), 0o640);
  fs.symlinkSync('real/t.txt', join(folder, 't.mlt'));
  assert.match(run('new.ml').stdout, 'FAIL new.ml: there is no new.out');
  const { stdout, status } = run('--update', 'new.ml', 't.mlt');
  assert.ok(stdout.endsWith('0 passed, 0 failed, 2 updated\n'), stdout);
  assert.is(status, 0);
  assert.is(read('new.out'), '[exit 2]\n');
  assert.is(
    read('real/t.txt'),
    'Prose.\r\n# print_endline "# x";;\r\n\\# x\r\n- : unit = ()\r\n\r\n# exit 4;;\r\n[exit 4]\r\n# 1;;\r\n- : int = 1',
  );
  assert.is(fs.statSync(join(folder, 'real/t.txt')).mode & 0o777, 0o640);
  assert.equal(fs.readdirSync(join(folder, 'real')), ['t.txt']);
  assertAllPass(2, '.');
});

test('--update leaves a case that has no true answers, or that changed meanwhile', () => {
  const files = {
    'edited.mlt': '# let c = open_out "edited.mlt" in output_string c "new"; close_out c;;\n',
    'fault.mlt': '# 1;;\n# (Obj.magic 1 : unit -> int) ();;\n',
    'flags.mlt': 'flags: -nonsense\n# 1;;\n',
    'flood.ml': "let s = String.make 1_000_000 'x' let () = while true do print_string s done",
    'flood.out': '',
    'open.mlt': 'flags: -open Absent\n# 1;;\n',
    'script.mlt': 'flags: x.ml\n# 1;;\n',
    'unended.mlt': '# 1;;\n# 2\n',
  };
  write(files);
  const { stdout, status } = run('--update', '.');
  const headings = [
    'edited.mlt:1: edited.mlt changed during the run',
    'fault.mlt:2: Internal error',
    "flags.mlt:2: bad flags: unknown flag '-nonsense'",
    'flood.ml: stopped after printing 64 MiB',
    'open.mlt:2: the toplevel did not start',
    'script.mlt:2: bad flags',
    'unended.mlt:2: no line of this phrase ends with ;;',
  ];
  for (const heading of headings) assert.match(stdout, `FAIL ${heading}`);
  assert.is(status, 1);
  for (const [name, text] of Object.entries({ ...files, 'edited.mlt': 'new' })) assert.is(read(name), text);
});

test('the time limit stops a specialised loop and a command, and the run goes on', () => {
  write({
    'a.mlt': '# while true do () done;;\n',
    'b.ml': 'Sys.command "exec sleep 600"',
    'b.out': '',
    'c.ml': '',
    'c.out': '',
  });
  const { stdout } = run('--always-jit', '--update', '--timeout', '3', '.');
  assert.match(stdout, 'FAIL a.mlt:1: stopped at the time limit of 3 s\n');
  assert.match(stdout, 'FAIL b.ml: stopped at the time limit of 3 s\n');
  assert.match(stdout, '1 passed, 2 failed');
});

test('a case sees nothing of the one before it', () => {
  write({
    'a.mlt': '# let x = Sys.chdir ".."; Format.set_margin 10; close_in stdin;;\nval x : unit = ()\n',
    'b.mlt': '# Sys.file_exists "a.mlt", Format.get_margin ();;\n- : bool * int = (true, 78)\n',
    'c.mlt':
      '# let x = 1;;\nval x : int = 1\n# #quit;;\n[exit 0]\n# let x = 2 and y = Sys.argv;;\nval x : int = 2\nval y : string array = [|"camlet"|]\n',
    '.ocamlinit': 'exit 9',
  });
  assertAllPass(3, '--jobs', '1', '.');
});

test('cases that write run one at a time, with the output of their commands captured', () => {
  for (const name of ['a', 'b', 'c']) {
    write({
      [`${name}.ml`]: `let () = print_endline "start";
        Out_channel.with_open_text "scratch" (fun c -> output_string c "${name}");
        ignore (Sys.command "sleep 0.2; cat scratch -"); Sys.remove "scratch"`,
      [`${name}.in`]: '!',
      [`${name}.out`]: `start\n${name}!`,
    });
  }
  assertAllPass(3, '--jobs', '3', '.');
});

test('a case has the deep stack of a script', () => {
  write({ 'deep.mlt': '# let rec f n = if n = 0 then 0 else 1 + f (n - 1) in f 200_000;;\n- : int = 200000\n' });
  assertAllPass(1, '.');
});

test('language flags reach every case, and colour reaches none', () => {
  write({
    'lib/util.ml': 'let n = 2',
    'cases/t.mlt': '# [i for i = 1 to Util.n];;\n- : int list = [1; 2]\n# nothing;;\n',
  });
  const { stdout } = run('-extension', 'comprehensions', 'cases', '-I', 'lib', '-color', 'always', '--update');
  assert.match(stdout, '\x1b[32m+Error: Unbound');
  assert.match(read('cases/t.mlt'), '= [1; 2]\n');
  assert.not.match(read('cases/t.mlt'), '\x1b');
});

test('--filter selects, and finding no case is a failure', () => {
  write({ 'one.mlt': '# ();;\n- : unit = ()\n', 'two.mlt': '# ();;\n- : unit = ()\n', 'bad.mlt': '# ();;\n' });
  assertAllPass(2, '--filter', 'one', '--filter', 'two', '.');
  const { stdout, status } = run('--filter', 'three', '.');
  assert.equal([stdout, status], ['No test cases found.\n', 1]);
});

test('a mistake on the command line gets one line and status 2', () => {
  write({ 'notes.txt': '' });
  for (const args of [
    [],
    ['absent'],
    ['notes.txt'],
    ['--timeout', 'soon', '.'],
    ['--jobs', '0', '.'],
    ['--what', '.'],
  ]) {
    const { stdout, stderr, status } = run(...args);
    assert.equal([stdout, status], ['', 2], args.join(' '));
    assert.match(stderr, /^camlet: .*\n$/);
  }
});

test('on a terminal, a line of progress stays below the report and is cleared at the end', () => {
  const writes = [];
  const report = new Report({ write: (text) => writes.push(text), color: false, showsProgress: true, verbose: false });
  report.begin(2);
  for (const path of ['a.ml', 'b.ml']) report.started(path);
  report.finished({ path: 'a.ml', kind: 'failed' });
  assert.is(writes.at(-1), '\r\x1b[KFAIL a.ml\n\x1b[?7l[1/2, 1 failed] b.ml\x1b[?7h');
  report.finished({ path: 'b.ml', kind: 'passed' });
  report.end([]);
  assert.is(writes.at(-1), '\r\x1b[K1 passed, 1 failed\n');
});

test.run();
