import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { answers, invoke, QUIET } from '../support/invocation.js';

/** The answers to `lines` alone, after `setUp` has run as an init file. */
function after(setUp, lines, files = {}) {
  const options = { files: { ...files, 'init.ml': setUp }, input: `${lines.join('\n')}\n` };
  return invoke([...QUIET, '-init', 'init.ml'], options)
    .stdout.trimEnd()
    .split('\n');
}

test('the piped REPL has a banner and prompts, and goes on after an error', () => {
  const { status, stdout } = invoke(['-noinit'], { input: 'let x =\n1;;\ny;;\nx' });
  assert.is(status, 0);
  assert.match(stdout, /^camlet .*\n.*#help.*\n\n# {3}val x : int = 1\n# Line 1,[\s\S]*value y\n[\s\S]*- : int = 1\n$/);
  assert.is(invoke(['-noinit', '-no-version', '-nopromptcont'], { input: '1\n;;\n' }).stdout, '# - : int = 1\n# \n');
});

test('output, Format too, comes before its answer, and read_line takes the next line', () => {
  const lines = ['print_string "a"; Format.printf "b"; !Sys.interactive;;', 'read_line ();;', 'text', '#quit;;', '1;;'];
  assert.is(answers(lines), 'ab- : bool = true\n- : string = "text"');
});

test('the init file is the nearest one', () => {
  const home = { 'home/.ocamlinit': 'let x = 1' };
  const configured = { ...home, 'home/.config/ocaml/init.ml': 'let x = 2' };
  const x = (flags, files) =>
    invoke(['-noprompt', '-no-version', ...flags], { files, input: 'x;;\n', environment: { HOME: 'home' } }).stdout;
  assert.is(x([], home), '- : int = 1\n\n');
  assert.is(x([], configured), '- : int = 2\n\n');
  assert.is(x([], { ...configured, '.ocamlinit': 'let x = 3' }), '- : int = 3\n\n');
  assert.match(x(['-noinit'], home), 'Unbound value x');
  assert.match(x(['-init', 'nope'], home), /^Cannot find file nope/);
});

test('#use answers in the REPL, and is silent in a script', () => {
  const files = {
    'u.ml': 'let x = 1;; failwith "stop";; let y = 2',
    'ok.ml': 'let z = 3',
    'x.ml': '#use "ok.ml";; exit z',
  };
  assert.is(answers(['#use "u.ml";;'], { files }), 'val x : int = 1\nException: Failure "stop".');
  assert.is(answers(['#mod_use "ok.ml";;', 'Ok.z;;'], { files }), 'module Ok : sig val z : int end\n- : int = 3');
  assert.equal(invoke(['x.ml'], { files }), { status: 3, stdout: '', stderr: '', both: '' });
  assert.match(answers(['#use "loop.ml";;'], { files: { 'loop.ml': '#use "loop.ml"' } }), 'uses itself');
});

test('#directory and #cd change where files are found', () => {
  const files = { 'lib/u.ml': 'let x = 1' };
  const lines = ['#use "u.ml";;', '#directory "lib";;', '#show_dirs;;', 'U.x;;', '#remove_directory "lib";;'];
  assert.equal(after('', [...lines, '#use "u.ml";;', '#cd "lib";;', '#use "u.ml";;', '#cd "lib";;'], files), [
    'Cannot find file u.ml.',
    'lib',
    '.',
    '- : int = 1',
    'Cannot find file u.ml.',
    'val x : int = 1',
    'Error: I/O error: lib: No such file or directory',
  ]);
});

test('#show prints as OCaml does', () => {
  const setUp = `module M = struct type t = A | B of int exception E of int module N = struct module P = struct end end end
    module Alias = M.N  module type S = sig end  module type T = S  type e = ..  type e += K`;
  const shown = {
    '#show ref': [`external ref : 'a -> 'a ref = "%makemutable"`, "type 'a ref = { mutable contents : 'a; }"],
    '#show_val List.map': ["val map : ('a -> 'b) -> 'a list -> 'b list"],
    '#show_type int': ['type int'],
    '#show_type Buffer.t': ['type t = Buffer.t'],
    '#show_constructor M.B': ['type M.t = A | B of int'],
    '#show_exception M.E': ['exception E of int'],
    '#show_exception Some': ['Unknown element.'],
    '#show K': ['type e += K'],
    '#show_module Alias': ['module Alias = M.N', 'module Alias : sig module P : sig ... end end'],
    '#show_module_type T': ['module type T = S', 'module type T = sig end'],
    '#show Nope.x': ['Unknown element.'],
  };
  assert.equal(
    after(
      setUp,
      Object.keys(shown).map((line) => `${line};;`),
    ),
    Object.values(shown).flat(),
  );
});

test('#repr takes any expression, and leaves the pattern #repr alone', () => {
  assert.equal(after('', ['#repr let x = 1. in ([|x|] : floatarray);;', '#repr [|[|1.|]|];; #repr raise Exit;;']), [
    'Float64Array of 1 raw float: 1.',
    'boxed array of 1 element',
    '  0: Float64Array of 1 raw float: 1.',
    'Exception: Stdlib.Exit.',
  ]);
  assert.equal(after('type repr = [`A]', ['match `A with #repr -> 1;;']), ['- : int = 1']);
});

test('installed printers show values at any depth, until removed', () => {
  const setUp = `let plain f n = Format.fprintf f "<%d>" n
    let old c = Format.printf "char %c" c
    let optional part f = function Some x -> Format.fprintf f "%a?" part x | None -> ()
    let bad _ (_ : bool) : unit = failwith "no"`;
  const install = ['plain', 'old', 'optional', 'bad', 'succ', 'nope'].map((name) => `#install_printer ${name};;`);
  const remove = '#remove_printer plain;;';
  assert.equal(after(setUp, [...install, "[Some 1], 'c';;", 'true;;', remove, 'Some 1;;', remove]), [
    'succ cannot be a printer, whose type is like Format.formatter -> t -> unit.',
    'Unbound value nope.',
    '- : int option list * char = ([<1>?], char c)',
    '- : bool = <printer bad raised an exception: Failure("no")>',
    '- : int option = 1?',
    'The printer named plain is not installed.',
  ]);
});

test('settings last from phrase to phrase', () => {
  assert.equal(after('', ['#print_length 3;;', '[1; 2; 3; 4];;']), ['- : int list = [1; 2; ...]']);
  assert.equal(after('', ['#print_depth 1;;', '[[1]];;']), ['- : int list list = [[...]]']);
  assert.equal(after('', ['#warnings "-8";;', 'function 1 -> 1;;']), ['- : int -> int = <fun>']);
  assert.match(answers(['#warn_error "+8";;', 'function 1 -> 1;;']), 'Error (warning 8');
  assert.match(answers(['#principal true;;', 'fun a -> ignore (a : floatarray); a = [|1.|];;']), 'Warning 18');
});

test('a wrong directive is explained, and stops a script', () => {
  assert.match(answers(['#help;;']), /#repr EXPR +Show/);
  assert.match(answers(['#ppx "x";;']), '#ppx is not supported');
  assert.is(
    answers(['#qiut;;', '#constructor;;']),
    'Unknown directive "qiut".\nHint: Did you mean quit?\nUnknown directive "constructor".',
  );
  assert.is(answers(['#use 1;;']), 'Directive "use" expects a string, got an integer.');
  const { status, stdout } = invoke(['-e', '#load "nums.cma";; print_int 1']);
  assert.equal([status, stdout], [2, '']);
});

test.run();
