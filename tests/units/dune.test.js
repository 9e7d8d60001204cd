/** Dune projects. Whole ones, with dune's own answers, are in tests/golden/conformance/projects. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { invoke } from '../support/invocation.js';
import { checked, said } from './support.js';

const KIT = {
  'dune-project': '(lang dune 3.0)',
  'bin/dune': '(executable (name main) (libraries kit))',
  'lib/dune': '(library (name kit))',
  'lib/part.ml': 'type t = Bolt exception Lost of t let n = 7',
};

const run = (main, files = {}) => said(invoke(['bin/main.ml'], { files: { ...KIT, 'bin/main.ml': main, ...files } }));
const says = (name) => `let () = print_string "${name} " let n = 0`;

test('all modules start before the program, library by library and then by name', () => {
  const files = {
    'bin/dune': '(executable (name main) (libraries kit ground))',
    'bin/b.ml': `${says('b')} + Kit.Y.n`,
    'bin/a.ml': says('a'),
    'bin/idle.ml': says('idle'),
    'lib/dune': '(library (name kit) (libraries ground))',
    'lib/kit.ml': 'module X = X module Y = Y module Idle = Idle module Broken = Broken',
    'lib/x.ml': says('x'),
    'lib/y.ml': `${says('y')} + Ground.n`,
    'lib/idle.ml': says('idle'),
    'lib/broken.ml': 'let = 1',
    'ground/dune': '(library (name ground))',
    'ground/ground.ml': says('ground'),
  };
  assert.is(run('print_string "main";; ignore B.n;; ignore Kit.X.n;; ignore A.n', files), 'ground x y a b main');
});

test('a wrapped library is a module like any other', () => {
  const main = `module All = struct include Kit end
    module F (K : sig module Part : sig val n : int end end) = struct let n = K.Part.n end
    module Applied = F (Kit)
    let () = print_int (All.Part.n + Applied.n + Kit__Part.n); raise (Kit.Part.Lost Bolt)`;
  assert.match(run(main), /^21Exception: Kit.Part.Lost Kit.Part.Bolt. File "bin\/main.ml", line 4,/);
});

test('stanzas share a folder by their modules, and a program may be named like its library', () => {
  const files = {
    'bin/dune': `(library (public_name near) (modules :standard \\ (main Near_test)) (libraries (re_export my-kit.core)))
      (executables (names main near_test) (modules Main near_test) (libraries near))`,
    'bin/inner.ml': 'let n = Kit.Part.n',
    'lib/dune': '(library (name kit) (public_name my-kit.core) (wrapped (transition "soon")))',
  };
  assert.is(run('print_int Near.Inner.n', files), '7');
  const same = { ...KIT, 'bin/dune': '(executable (name kit) (libraries kit))', 'bin/kit.ml': 'print_int Kit.Part.n' };
  assert.is(invoke(['bin/kit.ml'], { files: same }).both, '7');
});

test('modules of one name stay apart', () => {
  const files = {
    'bin/part.ml': 'let n = 1',
    'bin/str.ml': 'let n = 2',
    'lib/dune': '(library (name kit) (wrapped false) (libraries str))',
    'lib/sum.ml': 'let n = Part.n + String.length (Str.quote ".")',
  };
  assert.is(run('List.iter print_int [Part.n; Str.n; Sum.n]', files), '129');
});

test('a file that -I reaches too is still one module', () => {
  const files = { ...KIT, 'bin/main.ml': 'print_string (string_of_bool (Part.Bolt = Kit.Part.Bolt))' };
  assert.is(invoke(['-I', 'lib', 'bin/main.ml'], { files }).both, 'true');
});

test('flags come from env too, stanzas from include, and files from select', () => {
  const files = {
    dune: '(env (release (flags -open Nothing)) (_ (flags (:standard -w +a -strict-sequence))))',
    'bin/dune': '(env (dev (flags :standard -open Kit.Part))) (include dune.inc)',
    'bin/dune.inc': `; a comment (
      (test (name main) (synopsis "\\| a "block ( string
       ) (libraries kit (select clock.ml from (mtime -> clock.mtime.ml) (unix !mtime -> clock.unix.ml) (-> clock.ml))))`,
    'bin/clock.unix.ml': 'let n = n + 1',
  };
  assert.is(run('let each f = f 1; f Clock.n let () = each (fun n -> print_int n; n) |> ignore', files), '18');
});

test('the project is found from any folder, and a vendored one from the outer', () => {
  const files = {
    ...KIT,
    'bin/dune': '(executable (name main) (libraries kit far))',
    'bin/main.ml': 'print_int Far.n;; Kit.Bad.n',
    'lib/bad.ml': 'let n = 1 + ""',
    'vendor/far/dune-project': '',
    'vendor/far/src/dune': '(library (name far) (public_name far))',
    'vendor/far/src/far.ml': 'let n = 3',
    '_build/default/lib/dune': '(library (name far))',
  };
  assert.match(said(invoke(['./lib/../bin/main.ml'], { files })), /^3File "lib\/bad.ml", line 1, characters 12-14/);
});

test('check sees a file as its own library does', () => {
  const files = {
    ...KIT,
    'lib/box.ml': 'let b = Part.Bolt',
    'lib/lid.mli': 'val b : Part.t',
    'bin/main.ml': 'let b = Kit.Box.b',
  };
  assert.is(checked('lib/box.ml', files), 'val b : Part.t');
  assert.is(checked('lib/lid.mli', files), 'val b : Part.t');
  assert.is(checked('bin/main.ml', files), 'val b : Kit.Part.t');
});

test('what dune has generated is used, until its source changes', () => {
  const built = {
    'lib/lexer.mll': 'one',
    '_build/default/lib/lexer.mll': 'one',
    '_build/default/lib/lexer.ml': 'let n = 5',
  };
  assert.is(run('print_int Kit.Lexer.n', built), '5');
  assert.match(run('print_int Kit.Lexer.n', { ...built, 'lib/lexer.mll': 'two' }), 'yet to be generated');
});

const MISSING = {
  'an outside library': [
    'Yojson.Safe.from_string',
    { 'bin/dune': '(executable (name main) (libraries str fmt yojson))' },
    'bin/dune needs the library yojson, which',
  ],
  'an outside library of a library': [
    'Kit.Big.one',
    { 'lib/dune': '(library (name kit) (libraries zarith))', 'lib/big.ml': 'let one = Z.one' },
    /^File "lib\/big.ml".* lib\/dune needs the library zarith/,
  ],
  'an opened library': [
    'printf "a"',
    { 'bin/dune': '(executable (name main) (libraries core) (flags -open Core))' },
    /bin\/dune has -open Core.* needs the library core/,
  ],
  'a deriver': [
    'type t = A [@@deriving show] let s = show A',
    { 'bin/dune': '(executable (name main) (preprocess (pps ppx_deriving.show -- -flag x)))' },
    'bin/dune preprocesses this file with ppx_deriving.show,',
  ],
  'an extension': [
    'Kit.Tested.n',
    {
      'lib/dune': '(library (name kit) (preprocess (pps ppx_expect)))',
      'lib/tested.ml': 'let n = 1 let%expect_test _ = ()',
    },
    'lib/dune preprocesses this file with ppx_expect',
  ],
  'a grammar': [
    'Kit.Parser.main',
    { 'lib/parser.mly': '' },
    'Parser has yet to be generated from lib/parser.mly, as lib/dune says',
  ],
  'a rule': [
    'Version.text',
    { 'bin/dune': '(executable (name main)) (rule (with-stdout-to version.ml (echo "")))' },
    'Version is made by a rule in bin/dune',
  ],
  'an unlisted library': [
    'Kit.Part.n',
    { 'bin/dune': '(executable (name main))' },
    'Add kit to (libraries ...) in bin/dune',
  ],
  'a wrapped module': ['Part.n', {}, 'write Kit.Part, or open Kit'],
  "the program's own module, to a library": [
    'Kit.Up.n',
    { 'lib/up.ml': 'let n = Own.n', 'bin/own.ml': 'let n = 1' },
    'Unbound module Own',
  ],
  'a broken dune file': [
    'Kit.Part.n',
    { 'lib/dune': '(library\n (name kit)' },
    /Unbound module Kit File "lib\/dune", line 1, characters 0-1:.* never closed, so the dune file was ignored/,
  ],
  'an end to a cycle': [
    'Kit.A.n',
    { 'lib/a.ml': 'let n = B.n', 'lib/b.ml': 'let n = A.n' },
    /^File "lib\/b.ml", line 1, characters 8-9:.* Kit.A -> Kit.B -> Kit.A/,
  ],
};

for (const [name, [main, files, message]] of Object.entries(MISSING)) {
  test(`the error names what is missing: ${name}`, () => {
    assert.match(run(main, files), message);
    assert.match(checked('bin/main.ml', { ...KIT, ...files, 'bin/main.ml': main }), message);
  });
}

test('no dune file stops a script that runs without it', () => {
  for (const dune of [
    '(executable (name main)',
    '))',
    '"',
    '('.repeat(100_000),
    '\0\xff\x01',
    '(* -*- tuareg -*- *) let () = ()',
    '(include dune) (include absent) (include) () (()) executable (library) (executable (name))',
    '(executable (name main) (modules main) (libraries absent (select) (select x from ()) ()) (preprocess (pps ppx_jane)))',
    '(executable (name main) (flags -open Absent -open List.Absent -open lower -open "" -open Set.Make -w @a -open))',
    '(library (name a) (libraries b) (modules %{read-lines:x})) (library (name b) (libraries a) (modules))',
    '(include_subdirs qualified) (library (name "not a name"))',
  ]) {
    assert.is(
      run('let f unused = () in f (); print_int Near.n', { 'bin/dune': dune, 'bin/near.ml': 'let n = 4' }),
      '4',
      dune.slice(0, 60),
    );
  }
});

test.run();
