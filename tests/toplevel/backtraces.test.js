/** What follows an uncaught exception on standard error, in the walker and in specialised code. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { invoke, QUIET } from '../support/invocation.js';

/** The lines of standard error, which must be the same however the program is run. */
function report(...lines) {
  const files = { 'x.ml': lines.join('\n') };
  const [usual, ...others] = [[], ['--no-jit'], ['--always-jit']].map((flags) =>
    invoke([...flags, '-w', '-a', 'x.ml'], { files }),
  );
  for (const other of others) assert.is(other.stderr, usual.stderr);
  assert.is(usual.status, 2);
  return usual.stderr.trimEnd().split('\n');
}

/** The text that is underlined. */
const marked = ([, , source, carets]) => source.slice(carets.indexOf('^'), carets.length);

test('it shows the line that raised, and the calls that led there', () => {
  const lines = report(
    'module M = Map.Make (String)',
    'let get k = M.find k (M.singleton "a" 1)',
    'let rec total = function [] -> 0 | k :: rest -> get k + total rest',
    'let report names = List.map (fun l -> 1 + total l) names',
    'let () = ignore (report [List.init 100 (fun i -> if i = 29 then "b" else "a")])',
  );
  assert.equal(lines, [
    'Exception: Not_found.',
    'File "x.ml", line 2, characters 12-40:',
    '2 | let get k = M.find k (M.singleton "a" 1)',
    '                ^^^^^^^^^^^^^^^^^^^^^^^^^^^^',
    'Raised by Map.Make.find, called in get',
    'Called from total (file "x.ml", line 3, characters 48-53)',
    'Called from total (file "x.ml", line 3, characters 56-66), 29 times',
    'Called from report (file "x.ml", line 4, characters 42-49)',
    'Called from List.map',
    'Called from the top level (file "x.ml", line 5, characters 16-79)',
  ]);
});

for (const [failing, exception] of [
  ['[|1|].(max 0 (n - 99))', 'Invalid_argument "index out of bounds"'],
  ['"a".[max 0 (n - 99)]', 'Invalid_argument "index out of bounds"'],
  ['1 / (100 - n)', 'Division_by_zero'],
  ['n * 3 mod (100 - n)', 'Division_by_zero'],
  ['Int64.rem 1L (Int64.of_int (100 - n))', 'Division_by_zero'],
  ['int_of_string (if n < 100 then "1" else "x")', 'Failure "int_of_string"'],
  ['compare (if n < 100 then None else Some succ) (Some pred)', 'Invalid_argument "compare: functional value"'],
  ['assert (n < 100)', 'Assert_failure'],
  ['(match n < 100 with true -> ())', 'Match_failure'],
]) {
  test(`it marks ${failing}`, () => {
    const lines = report(`let f n = ignore (0, ${failing}, 0)`, 'let () = for n = 0 to 100 do f n done');
    assert.ok(lines[0].startsWith(`Exception: ${exception}`), lines[0]);
    assert.is(marked(lines), failing);
    assert.equal(lines.slice(4), ['Raised in f', 'Called from the top level (file "x.ml", line 2, characters 29-32)']);
  });
}

test('a handler that passes the exception on keeps its backtrace, and a new raise starts one', () => {
  const passing = ['let f () = 1 + raise Exit', 'let g () = try 1 + f () with Not_found -> 0'];
  assert.equal(report(...passing, 'let _ = try 1 + g () with e -> raise e').slice(4), [
    'Raised in f',
    'Called from g (file "x.ml", line 2, characters 19-23)',
    'Called from the top level (file "x.ml", line 3, characters 16-20)',
    'Raised again at the top level (file "x.ml", line 3, characters 31-38)',
  ]);
  assert.equal(report(...passing, 'let _ = try 1 + g () with Exit -> raise Exit').slice(4), [
    'Raised at the top level',
  ]);
});

test('it follows frames that were saved, and folds a cycle of calls', () => {
  const lines = report(
    'let rec even n = if n = 0 then raise Exit else 1 + odd (n - 1)',
    'and odd n = 1 + even (n - 1)',
    'let () = ignore (even 100_000)',
  );
  assert.equal(lines.slice(4), [
    'Raised in even',
    'Called from odd (file "x.ml", line 2, characters 16-28)',
    'Called from even (file "x.ml", line 1, characters 51-62)',
    '  ... these 2, 511 times',
    '  ... and 98,978 more calls',
    'Called from the top level (file "x.ml", line 3, characters 16-30)',
  ]);
});

test('it crosses an effect handler', () => {
  const lines = report(
    'type _ Effect.t += Ask : int Effect.t',
    'let f () = 1 / Effect.perform Ask',
    'let _ = 1 + try 1 + f () with effect Ask, k -> 1 + Effect.Deep.continue k 0',
  );
  assert.is(marked(lines), '1 / Effect.perform Ask');
  assert.is(lines.at(-1), 'Called from the top level (file "x.ml", line 3, characters 51-75)');
});

test('piped answers have no backtrace', () => {
  assert.is(invoke(QUIET, { input: 'let f x = 1 / x in 1 + f 0;;\n' }).both.trimEnd(), 'Exception: Division_by_zero.');
});

test('OCAMLRUNPARAM turns recording on', () => {
  const program = 'let f () = raise Exit let () = try f () with Exit -> print_string (Printexc.get_backtrace ())';
  const printed = (setting) =>
    invoke(['x.ml'], {
      files: { 'x.ml': program },
      host: { environmentVariable: (name) => (name === 'OCAMLRUNPARAM' ? setting : undefined) },
    }).stdout;
  assert.equal([undefined, 'b=0', 'l=1k'].map(printed), ['', '', '']);
  assert.is(
    printed('l=1M,b'),
    'Raised at f in file "./x.ml", line 1, characters 11-21\nCalled from <unknown> in file "./x.ml", line 1, characters 35-39\n',
  );
});

test('calls that were run as a loop keep their order, across suspensions too', () => {
  const weave = (depth) =>
    report(
      'let rec weave n =',
      '  if n = 0 then raise Exit',
      `  else if n mod ${Math.floor(depth / 2.5)} = 0 then 0 :: weave (n - 1)`,
      '  else n :: weave (n - 1)',
      `let () = ignore (weave ${depth})`,
    ).slice(5);
  const [rare, usual] = ['line 3, characters 33-46', 'line 4, characters 12-25'].map(
    (place) => `Called from weave (file "x.ml", ${place})`,
  );
  assert.equal(weave(100).slice(0, 5), [`${usual}, 39 times`, rare, `${usual}, 39 times`, rare, `${usual}, 20 times`]);
  assert.is(weave(50_000)[0], `${usual}, 1,023 times`);
});

test.run();
