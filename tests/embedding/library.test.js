/** The library as an embedder gets it: the built bundle, by the package's own name. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { check, completionsAt, createToplevel, explain, typeAt } from 'camlet';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';

const test = suite('library');

const lastValue = (toplevel, source) => toplevel.evaluate(source).bindings.at(-1)?.value;

test('exports little', async () => {
  assert.equal(Object.keys(await import('camlet')), [
    'OCamlError',
    'check',
    'completionsAt',
    'createToplevel',
    'explain',
    'typeAt',
  ]);
});

test('gives output and bindings as plain data', () => {
  const result = createToplevel().evaluate('let x, id = 6, Fun.id;; print_string "out"; prerr_string "err"; x * 7');
  assert.equal(result, {
    status: 'ok',
    stdout: 'out',
    stderr: 'err',
    bindings: [
      { name: 'x', type: 'int', value: '6' },
      { name: 'id', type: "'a -> 'a", value: '<fun>' },
      { name: null, type: 'int', value: '42' },
    ],
    diagnostics: [],
    exception: null,
    exitCode: null,
    transcript: "val x : int = 6\nval id : 'a -> 'a = <fun>\nouterr- : int = 42\n",
  });
});

test('words a value on one line, as it was when defined', () => {
  const { bindings } = createToplevel().evaluate('let r = ref 1 let () = r := 2 let l = List.init 40 Fun.id');
  assert.is(bindings[0].value, '{contents = 1}');
  assert.is(bindings[1].value, `[${[...Array(40).keys()].join('; ')}]`);
});

test('takes and gives Unicode', () => {
  const result = createToplevel().evaluate('\ufefflet été = "日本😀";; Format.printf "%s" été; String.length été');
  assert.equal(result.bindings[0], { name: 'été', type: 'string', value: '"日本😀"' });
  assert.is(result.bindings[1].value, '10');
  assert.is(result.stdout, '日本😀');
});

test('stops at an error, and keeps what came before', () => {
  const toplevel = createToplevel();
  const result = toplevel.evaluate('let a = 1\nlet b = "é" ^ a\nlet c = 3', { fileName: 'answer.ml' });
  assert.is(result.status, 'error');
  const [{ severity, file, range }] = result.diagnostics;
  assert.equal([severity, file], ['error', 'answer.ml']);
  assert.equal(range.start, { line: 2, column: 15, utf16Column: 14, offset: 25 });
  assert.is(lastValue(toplevel, 'a'), '1');
  assert.is(toplevel.evaluate('c').status, 'error');
});

test('stops at an exception', () => {
  const result = createToplevel().evaluate('exception Odd of int;; print_int 1;; raise (Odd 3);; print_int 2');
  assert.equal([result.status, result.exception, result.stdout], ['exception', 'Odd 3', '1']);
});

test('reports exit, and goes on afterwards', () => {
  const toplevel = createToplevel();
  const result = toplevel.evaluate('let a = 1;; at_exit (fun () -> print_string "bye"); exit 3');
  assert.equal([result.status, result.exitCode, result.stdout], ['exit', 3, 'bye']);
  assert.is(lastValue(toplevel, 'a'), '1');
});

test('gives a failed directive a diagnostic', () => {
  const { status, diagnostics } = createToplevel().evaluate('#nonsense');
  assert.is(status, 'error');
  assert.match(diagnostics[0].message, 'nonsense');
});

test('takes the language options', () => {
  const partial = 'let f (Some x) = x';
  assert.equal(createToplevel().evaluate(partial).diagnostics[0].warning, { number: 8, name: 'partial-match' });
  assert.equal(createToplevel({ warnings: '-8' }).evaluate(partial).diagnostics, []);
  assert.is(createToplevel({ warnError: '+8' }).evaluate(partial).status, 'error');
  assert.is(lastValue(createToplevel({ extensions: ['comprehensions'] }), '[i for i = 1 to 2]'), '[1; 2]');
  const unprincipled = 'let f (a : floatarray) = a = [|1.|]';
  assert.equal(check(unprincipled).diagnostics, []);
  assert.is(check(unprincipled, { principal: true }).diagnostics[0].warning.number, 18);
});

test("throws on the embedder's own mistakes", () => {
  const mistakes = [
    () => createToplevel({ stepBudget: Number.NaN }),
    () => createToplevel().evaluate('1', { stepBudget: '5' }),
    () => createToplevel({ extensions: ['objects'] }),
    () => createToplevel({ warnings: '?' }),
    () => createToplevel().evaluate(undefined),
    () => check(new Uint8Array(1)),
    () => createToplevel().setFloatArray('a', [1]),
    () => createToplevel().setFloatArray('a', new Float32Array(1)),
    ...['A', 'let', '_', 'true', 'a = 1 let b', ''].map(
      (name) => () => createToplevel().setFloatArray(name, new Float64Array(1)),
    ),
  ];
  for (const mistake of mistakes) assert.throws(mistake, /^camlet: /, String(mistake));
});

test('shares a Float64Array both ways', () => {
  const toplevel = createToplevel();
  const samples = Float64Array.of(0, 1, 2, 3).subarray(1, 3);
  toplevel.setFloatArray('samples', samples);
  const result = toplevel.evaluate('Float.Array.set samples 0 5.;; let made : Float.Array.t = [|7.|];; samples');
  assert.equal(result.bindings.at(-1), { name: null, type: 'floatarray', value: '[|5.; 2.|]' });
  assert.equal([...samples], [5, 2]);
  assert.is(toplevel.getFloatArray('samples'), samples);
  toplevel.getFloatArray('made')[0] = 8;
  assert.is(lastValue(toplevel, 'made'), '[|8.|]');
});

test('defines a floatarray whatever names the program has taken', () => {
  const toplevel = createToplevel();
  toplevel.evaluate('type floatarray = int let ( ! ) = 0 let cell = 1 module Obj = struct end');
  toplevel.setFloatArray('a', Float64Array.of(4));
  assert.is(lastValue(toplevel, 'Float.Array.get a 0, cell'), '(4., 1)');
});

test('gives back only a true floatarray', () => {
  const toplevel = createToplevel();
  toplevel.evaluate(`let boxed : float uniform_array = [|1.|] let frozen : ifloatarray = [|1.|]
    let forged : floatarray = Obj.magic [|1|] let empty : floatarray = [||]`);
  for (const name of ['boxed', 'frozen', 'forged', 'absent', 'print_int', '__proto__']) {
    assert.is(toplevel.getFloatArray(name), undefined, name);
  }
  assert.equal(toplevel.getFloatArray('empty'), new Float64Array(0));
});

test('two toplevels do not see each other', () => {
  const [first, second] = [createToplevel(), createToplevel()];
  const untouched = lastValue(createToplevel(), 'Random.bits (), Format.get_margin ()');
  first.evaluate('let x = 1;; Random.init 5; Format.set_margin 20; close_out stdout');
  assert.is(second.evaluate('x').status, 'error');
  assert.is(lastValue(second, 'Random.bits (), Format.get_margin ()'), untouched);
  assert.is(second.evaluate('print_int 1').stdout, '1');
});

test('reads what the host grants', () => {
  const files = { 'data.txt': 'é\n', 'raw.bin': Uint8Array.of(255, 0), 'util.ml': 'let n = 5' };
  const input = ['4', '2\nrest\n'];
  const toplevel = createToplevel({
    host: {
      argv: ['prog', 'ü'],
      readInput: () => input.shift(),
      readFile: (path) => files[path],
      environmentVariable: (name) => ({ LANGUE: 'français' })[name],
      runCommand: (command) => command.length,
      processorTime: () => 1.5,
      fillRandom: (buffer) => buffer.fill(1),
    },
  });
  const expected = [
    ['Sys.argv', '[|"prog"; "ü"|]'],
    ['read_int ()', '42'],
    ['In_channel.input_all stdin', '"rest\\n"'],
    ['input_line (open_in "data.txt")', '"é"'],
    ['let c = open_in_bin "raw.bin" in input_byte c, in_channel_length c', '(255, 2)'],
    ['Util.n', '5'],
    ['List.map Sys.file_exists ["util.ml"; "other"; "constructor"]', '[true; false; false]'],
    ['List.map Sys.getenv_opt ["LANGUE"; "constructor"]', '[Some "français"; None]'],
    ['Sys.command "été"', '3'],
    ['Sys.time ()', '1.5'],
    ['Random.self_init ()', '()'],
  ];
  for (const [source, value] of expected) assert.is(lastValue(toplevel, source), value, source);
  assert.is(toplevel.evaluate('open_out "data.txt"').exception, 'Sys_error "data.txt: Operation not permitted"');
});

test('writes through the host, whose errors are Sys_error', () => {
  const writes = [];
  const writeFile = (path, bytes, append) => {
    if (path !== 'é.txt') throw new Error('Not there');
    writes.push([bytes, append]);
  };
  const toplevel = createToplevel({ host: { writeFile } });
  toplevel.evaluate('let c = open_out "é.txt" in output_string c "a"; flush c; output_string c "b"');
  toplevel.evaluate('open_out_gen [Open_append; Open_creat] 0o644 "é.txt"');
  const asText = writes.map(([bytes, append]) => `${append ? 'append' : 'replace'} ${String.fromCharCode(...bytes)}`);
  assert.equal(asText, ['replace ', 'append a', 'append b', 'append ']);
  assert.is(toplevel.evaluate('open_out "x"').exception, 'Sys_error "x: Not there"');
});

test('a host cannot enter its own toplevel', () => {
  const toplevel = createToplevel({ host: { readInput: () => toplevel.evaluate('1').stdout } });
  assert.match(toplevel.evaluate('read_line ()').exception, 'from within its own host');
});

test('check gives the signature, and runs nothing', () => {
  assert.equal(check('let n = while true do () done; 1'), {
    file: 'input.ml',
    ok: true,
    diagnostics: [],
    signature: 'val n : int\n',
  });
  const rejected = check('let v = [|1.|]\nlet n = Float.Array.length v', { fileName: 'é.ml' });
  assert.equal([rejected.ok, rejected.signature, rejected.diagnostics[0].file], [false, null, 'é.ml']);
  assert.ok(check('val x : int', { fileName: 'x.mli' }).ok);
  assert.ok(check('let y = Util.n + 1', { host: { readFile: (path) => ({ 'util.ml': 'let n = 5' })[path] } }).ok);
});

test('explain lists the literals', () => {
  const { literals } = explain('let a : floatarray = [|1.|]\nlet b = [|1|]');
  assert.equal(
    literals.map(({ kind, storage, reason }) => [kind, storage, reason.kind]),
    [
      ['floatarray', 'flat', 'annotation'],
      ['array', 'boxed', 'default'],
    ],
  );
});

test('gives the type at an index, after an error and after text that is not ASCII', () => {
  const source = 'let bad = 1 + true\nlet f x = ("😀é", x +. 1.)  ';
  const { type, range } = typeAt(source, source.lastIndexOf('x'));
  assert.equal([type, range.start.line, range.start.utf16Column, range.end.utf16Column], ['float', 2, 18, 19]);
  assert.is(typeAt(source, source.length), null);
  assert.throws(() => typeAt(source, -1), /^camlet: /);
});

test('completes a local name in a text that does not parse', () => {
  const source = 'let f (étendue : float) = (éte';
  assert.equal(completionsAt(source, source.length), {
    prefix: 'éte',
    candidates: [{ name: 'étendue', kind: 'value', type: 'float' }],
  });
});

test('gives the type and completions beside a source too deep for the stack', () => {
  const source = `let x = ${'Some ('.repeat(3000)}1${')'.repeat(3000)}\nlet y = succ`;
  assert.is(typeAt(source, source.length - 1).type, 'int -> int');
  assert.is(completionsAt(source, source.length).candidates[0].name, 'succ');
});

test('completes a word from what is defined', () => {
  const toplevel = createToplevel();
  toplevel.evaluate('let étendue = 1.5');
  assert.equal(toplevel.complete('1. +. éte'), {
    prefix: 'éte',
    candidates: [{ name: 'étendue', kind: 'value', type: 'float' }],
  });
  assert.equal(
    toplevel.complete('Float.Arr').candidates.map(({ name, kind }) => `${kind} ${name}`),
    ['module Array', 'module ArrayLabels'],
  );
});

test('streams a transcript in whole characters', () => {
  const pieces = [];
  const source = 'print_string "\\xc3"; flush stdout; print_string "\\xa9"; prerr_string "!";; nothing';
  const { transcript } = createToplevel().evaluate(source, { onOutput: (...piece) => pieces.push(piece) });
  assert.equal(pieces.slice(0, 3), [
    ['é', 'stdout'],
    ['!', 'stderr'],
    ['- : unit = ()\n', 'answer'],
  ]);
  assert.is(pieces[3][1], 'message');
  assert.is(pieces.map(([text]) => text).join(''), transcript);
});

test('a listener that throws stops the program, and the error reaches the caller', () => {
  const toplevel = createToplevel();
  const onOutput = () => {
    throw new Error('full');
  };
  assert.throws(() => toplevel.evaluate('while true do print_newline () done', { onOutput }), 'full');
  assert.is(lastValue(toplevel, '1'), '1');
});

test('the examples in the docs print what their comments say', () => {
  const read = (name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8');
  const page = read('library') + read('values');
  const examples = [...page.matchAll(/^```js\r?\n(.*?)^```/gms)].map(([, code]) => code);
  assert.ok(examples.length > 0);
  for (const code of examples) {
    const expected = [...code.matchAll(/^console\.log.* \/\/ (.*)/gm)].map(([, text]) => `${text}\n`).join('');
    const options = { input: code, cwd: new URL('../..', import.meta.url), env: {}, encoding: 'utf8' };
    assert.is(execFileSync(process.execPath, ['--input-type=module'], options), expected);
  }
});

test.run();
