/** `camlet check`, with `-i`, `--json` and `--fix`, and `camlet explain`, run as a user runs them. */
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';

const test = suite('camlet check and explain');

const CAMLET = fileURLToPath(new URL('../../dist/camlet.js', import.meta.url));
const LATE = 'let v = [|1.|]\nlet n = Float.Array.length v\n';
const MENDED = 'let v = ([|1.|] : floatarray)\nlet n = Float.Array.length v\n';

let folder;

test.before.each(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'camlet chéck '));
});

test.after.each(() => fs.rmSync(folder, { recursive: true }));

const path = (name) => join(folder, name);
const read = (name) => fs.readFileSync(path(name), 'utf8');

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), text);
  }
}

function run(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CAMLET, ...args], { cwd: folder, encoding: 'utf8' });
  return { status, stdout, stderr };
}

const position = (line, column, offset, utf16Column = column) => ({ line, column, utf16Column, offset });

test('runs nothing, and is silent about a file that checks', () => {
  write({ 'a.ml': 'let () = close_out (open_out "made"); print_string "ran"; exit 3' });
  assert.equal(run('check', 'a.ml'), { status: 0, stdout: '', stderr: '' });
  assert.equal(fs.readdirSync(folder), ['a.ml']);
});

test('checks every file, and fails if any has an error', () => {
  write({ 'bad.ml': 'let x = 1 + "a"', 'syntax.ml': 'let x = (1', 'warned.ml': 'let f (Some x) = x' });
  const { status, stdout, stderr } = run('check', 'bad.ml', 'absent.ml', 'syntax.ml', 'warned.ml');
  assert.equal([status, stdout], [2, '']);
  assert.match(stderr, /"bad.ml", line 1, characters 12-15.*Cannot find file absent.ml.*Syntax error.*Warning 8/s);
  assert.is(run('check', 'warned.ml').status, 0);
  assert.is(run('check', 'warned.ml', '-w', '-8').stderr, '');
  assert.is(run('check', '-warn-error', '+8', 'warned.ml').status, 2);
});

test('needs a file, which may follow --', () => {
  write({ '-a.ml': 'let x = 1' });
  assert.match(run('check').stderr, 'check needs a file');
  assert.equal(run('check', '-i', '--', '-a.ml'), { status: 0, stdout: 'val x : int\n', stderr: '' });
});

test('-i prints what is exported, with its final types', () => {
  write({
    'a.ml': `let x = 1 let x = "one" let r = ref [] let () = r := [1.];; 1 + 1;;
      open struct let hidden = 0 end type t = A | B module M = struct let v : _ iarray = [|A|] end`,
    'twice.ml': 'type t = A let a = A type t = B',
    'b.mli': 'type t val make : int -> t',
  });
  const lines = ['val x : string', 'val r : float list ref', 'type t = A | B', 'module M : sig val v : t iarray end'];
  assert.is(run('check', '-i', 'a.ml').stdout, `${lines.join('\n')}\n`);
  assert.is(
    run('check', '-i', 'twice.ml', 'b.mli').stdout,
    '(* twice.ml *)\ntype t = A\nval a : t\ntype t = B\n(* b.mli *)\ntype t\nval make : int -> t\n',
  );
});

test('follows directives, -I and -open', () => {
  write({
    'src/main.ml':
      '#use "used.ml";;\n#mod_use "kit.ml";;\n#warnings "-8";;\nlet f (Some x) = x + one + Kit.two + three',
    'src/used.ml': 'let one = 1',
    'src/kit.ml': 'let two = 2',
    'lib/extra.ml': 'let three = 3',
  });
  const stdout = 'val one : int\nmodule Kit : sig val two : int end\nval f : int option -> int\n';
  assert.equal(run('check', '-i', '-I', 'lib', '-open', 'Extra', 'src/main.ml'), { status: 0, stdout, stderr: '' });
});

test('rejects the directives that would stop a script', () => {
  write({
    'a.ml': '#require "zarith";;',
    'b.ml': '#use "absent.ml";;',
    'c.ml': '#use "c.ml";;',
    'd.ml': '#warnings 3;;',
  });
  const { files } = JSON.parse(run('check', '--json', 'a.ml', 'b.ml', 'c.ml', 'd.ml').stdout);
  assert.equal(
    files.map(({ diagnostics }) => diagnostics[0].message),
    [
      'camlet has no package zarith: only str, unix and threads are built in.',
      'Cannot find the file absent.ml',
      'The file c.ml uses itself',
      'The directive #warnings cannot take this argument',
    ],
  );
});

test('checks an implementation against the interface beside it, and mends it', () => {
  write({ 'a.ml': 'let v = [|1.|]', 'a.mli': 'val v : floatarray' });
  assert.match(run('check', 'a.ml').stderr, /Signature mismatch.*Annotate the literal/s);
  assert.is(run('check', '--fix', 'a.ml').status, 0);
  assert.is(read('a.ml'), 'let v = ([|1.|] : floatarray)');
});

test('points at a literal in another file, which --fix does not edit', () => {
  write({ 'main.ml': 'let n = Float.Array.length Util.v', 'util.ml': 'let v = [|1.|]' });
  const { status, stderr } = run('check', '--fix', 'main.ml');
  assert.is(status, 2);
  assert.match(stderr, /File "util.ml", line 1, characters 8-14.*Annotate the literal/s);
  assert.equal([read('main.ml'), read('util.ml')], ['let n = Float.Array.length Util.v', 'let v = [|1.|]']);
});

const USES_GEO = 'let n = Float.Array.length Geo.v\nlet own = [|2.|]\nlet m = Float.Array.length own\n';
const GEO = 'let v = [|1.|]\n';

test('--fix mends a literal in another named file, and says which file to add', () => {
  write({ 'main.ml': USES_GEO, 'geo.ml': GEO });
  const [alone] = JSON.parse(run('check', '--fix', '--json', 'main.ml').stdout).files;
  assert.equal([alone.ok, alone.annotationsAdded, alone.filesToAdd], [false, 0, ['geo.ml']]);
  assert.match(run('check', '--fix', 'main.ml').stderr, /main\.ml: not changed\..* add geo\.ml to the command\.\n$/);
  assert.equal([read('main.ml'), read('geo.ml')], [USES_GEO, GEO]);
  const stderr = 'main.ml: annotated 1 literal.\n./geo.ml: annotated 1 literal.\n';
  assert.equal(run('check', '--fix', 'main.ml', './geo.ml'), { status: 0, stdout: '', stderr });
  assert.is(read('geo.ml'), 'let v = ([|1.|] : floatarray)\n');
  assert.is(run('check', 'main.ml').status, 0);
});

test('--fix changes none of the files that use one another if an error remains, and shows it where it is', () => {
  const files = { 'main.ml': USES_GEO, 'geo.ml': 'let v = [|1.|] let w = 1\n', 'other.ml': 'let first = Geo.v.(0)' };
  write({ ...files, 'apart.ml': LATE, 'late.ml': 'let v = [|1.|] let n = Float.Array.length v let s = 1 ^ ""' });
  const { status, stderr } = run('check', '--fix', ...Object.keys(files), 'apart.ml', 'late.ml');
  assert.is(status, 2);
  assert.equal(Object.keys(files).map(read), Object.values(files));
  assert.match(stderr, /File "other.ml", line 1.*main\.ml: not changed\. .* line 1 of other\.ml\./s);
  assert.match(
    stderr,
    /File "late.ml", line 1, characters 52-53:\n1 \| let v = \[\|1\.\|\] let.*late\.ml: not changed/s,
  );
  assert.is(read('apart.ml'), MENDED);
});

test('--json gives ranges and edits', () => {
  write({ 'é.ml': '(*é*) let v = [|1.|]\nlet n = Float.Array.length v\n' });
  const { status, stdout, stderr } = run('check', '--json', 'é.ml');
  const [start, end] = [position(1, 15, 15, 14), position(1, 21, 21, 20)];
  const file = 'é.ml';
  const diagnostic = {
    severity: 'error',
    message: 'The value v has type float array\nbut here it must have type Float.Array.t = floatarray',
    file,
    range: { start: position(2, 27, 49), end: position(2, 28, 50) },
    warning: null,
    alert: null,
    notes: [{ message: 'This literal became an array because no type was known here.', file, range: { start, end } }],
    hints: ['Annotate the literal: ([|1.|] : floatarray)'],
    edits: [
      { file, range: { start, end: start }, text: '(' },
      { file, range: { start: end, end }, text: ' : floatarray)' },
    ],
  };
  assert.equal([status, stderr], [2, '']);
  assert.equal(JSON.parse(stdout), {
    version: 1,
    files: [{ file, ok: false, diagnostics: [diagnostic], signature: null, annotationsAdded: 0 }],
  });
});

test('--json goes with -i and --fix, and reports a file that cannot be read', () => {
  write({ 'a.ml': LATE });
  const [mended, absent] = JSON.parse(run('check', '--json', '-i', '--fix', 'a.ml', 'absent.ml').stdout).files;
  const signature = 'val v : floatarray\nval n : int\n';
  assert.equal(mended, { file: 'a.ml', ok: true, diagnostics: [], signature, annotationsAdded: 1 });
  assert.equal([absent.file, absent.ok, absent.diagnostics[0].range], ['absent.ml', false, null]);
});

test('--fix keeps the encoding, the byte-order mark and the line ends', () => {
  const savings = {
    'crlf.ml': (text) => Buffer.from(`\ufeff(* é *)\n${text}`.replaceAll('\n', '\r\n')),
    'latin.ml': (text) => Buffer.from(`(* é *)\t${text.trimEnd()}`, 'latin1'),
    'little.ml': (text) => Buffer.from(`\ufeff(* é 🐫 *)${text}`, 'utf16le'),
    'big.ml': (text) => Buffer.from(`\ufeff(* é 🐫 *)${text}`, 'utf16le').swap16(),
    'script.ml': (text) => Buffer.from(`#!/usr/bin/env camlet\n${text}`),
  };
  for (const [name, saved] of Object.entries(savings)) write({ [name]: saved(LATE) });
  assert.is(run('check', '--fix', ...Object.keys(savings)).status, 0);
  for (const [name, saved] of Object.entries(savings)) assert.equal(fs.readFileSync(path(name)), saved(MENDED), name);
});

test('--fix replaces the file whole, and keeps its mode and a link to it', () => {
  write({ 'real/a.ml': LATE });
  fs.chmodSync(path('real/a.ml'), 0o751);
  fs.symlinkSync('real/a.ml', path('link.ml'));
  const opened = fs.openSync(path('real/a.ml'));
  assert.equal(run('check', '--fix', 'link.ml'), { status: 0, stdout: '', stderr: 'link.ml: annotated 1 literal.\n' });
  assert.is(fs.readFileSync(opened, 'utf8'), LATE);
  fs.closeSync(opened);
  assert.is(read('real/a.ml'), MENDED);
  assert.ok(fs.lstatSync(path('link.ml')).isSymbolicLink());
  assert.is(fs.statSync(path('real/a.ml')).mode & 0o777, 0o751);
  assert.equal(fs.readdirSync(path('real')), ['a.ml']);
});

test('--fix does not write a file that checks, or one that it cannot mend', () => {
  write({ 'good.ml': MENDED, 'both.ml': `${LATE}let first = v.(0)\n` });
  const stamps = () => ['good.ml', 'both.ml'].map((name) => [fs.statSync(path(name)).ino, read(name)]);
  const before = stamps();
  const { status, stderr } = run('check', '--fix', 'good.ml', 'both.ml');
  assert.is(status, 2);
  assert.match(stderr, /line 2, characters 27-28.*line 3, characters 12-13.*this use needs.*Array\.length v/s);
  assert.equal(stamps(), before);
});

test('explain lists each literal beside its source', () => {
  write({ 'a.ml': 'let f : floatarray = [|1.|]\nlet pair x = [|x; x|]\n', 'none.ml': 'let l = [1]' });
  const stdout = `File "a.ml", line 1, characters 21-27:
1 | let f : floatarray = [|1.|]
                         ^^^^^^
  expression  floatarray
  kind        floatarray
  storage     flat
  why         the annotation "floatarray" at 1:8
  principal   yes

File "a.ml", line 2, characters 13-21:
2 | let pair x = [|x; x|]
                 ^^^^^^^^
  expression  'a array
  kind        array
  storage     decided at run time: flat if the elements are floats
  why         by default, since no type was known here
  principal   yes

none.ml has no array literals.
`;
  assert.equal(run('explain', 'a.ml', 'none.ml'), { status: 0, stdout, stderr: '' });
});

test('explain --json, and its status after an error', () => {
  write({ 'a.ml': 'let n = Iarray.length [|1|]', 'late.ml': LATE });
  const literal = {
    range: { start: position(1, 22, 22), end: position(1, 27, 27) },
    position: 'expression',
    type: 'int iarray',
    kind: 'iarray',
    storage: 'boxed',
    builders: [],
    reason: {
      kind: 'parameter',
      name: '1',
      range: { start: position(1, 8, 8), end: position(1, 21, 21) },
      message: 'parameter 1 of "Iarray.length" at 1:8',
    },
    principal: true,
  };
  assert.equal(JSON.parse(run('explain', '--json', 'a.ml').stdout), {
    version: 1,
    files: [{ file: 'a.ml', ok: true, diagnostics: [], literals: [literal] }],
  });
  const { status, stdout, stderr } = run('explain', 'late.ml');
  assert.is(status, 2);
  assert.match(stdout, 'by default');
  assert.match(stderr, 'Annotate the literal');
});

test.run();
