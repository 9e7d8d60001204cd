/** Which file a module's name means outside a dune project, and the packages that are built in. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY } from '../../generated/library.ts';
import { ESTABLISHED_MODULES } from '../../src/units/established-modules.ts';
import { answers, invoke } from '../support/invocation.js';
import { checked, said } from './support.js';

const run = (files, args = ['main.ml']) => said(invoke(args, { files }));

test('an .mli alone is a module, which can be included and given to a functor', () => {
  const files = {
    'shapes.mli':
      'type t = Dot | Ring of int module Sub : sig type u = U end module L = List external id : int -> int = "%identity"',
    'all.ml':
      'include Shapes module F (X : sig module L : sig val hd : int list -> int end end) = struct let n = X.L.hd [4] end include F (Shapes)',
    'main.ml': 'let _ = All.Sub.U let () = match All.Ring (Shapes.id All.n) with Ring n -> print_int n | Dot -> ()',
  };
  assert.is(run(files), '4');
});

test('an .mli alone that declares values gives its types, and code that needs more fails by name', () => {
  const files = {
    'spec.mli': 'type t = int val n : t',
    'main.ml': 'let x : Spec.t = 1;; print_int x;; print_int Spec.n',
  };
  assert.match(run(files), /^1Exception: Failure "spec.mli declares values or exceptions, but there is no spec.ml/);
});

test('an implementation in a later folder is preferred to an interface alone', () => {
  const files = { 'util.mli': 'val n : int', 'lib/util.ml': 'let n = 5', 'main.ml': 'print_int Util.n' };
  assert.is(run(files, ['-I', 'lib', 'main.ml']), '5');
});

test('an interface fixes a weak variable, in a run and in check', () => {
  const files = {
    'log.ml': 'type t = A let seen = ref []',
    'log.mli': 'type t = A val seen : t list ref',
    'main.ml': 'Log.seen := [Log.A]; print_int (List.length !Log.seen)',
  };
  assert.is(run(files), '1');
  assert.is(checked('log.ml', files), 'type t = A val seen : t list ref');
});

const QUEUE = 'let own = Queue.length (Queue.create ()) + 9';

test('a module of an -I folder hides the standard one, except from itself and after open Stdlib', () => {
  const main = 'print_int Queue.own; print_int Stdlib.(Queue.length (Queue.create ())); print_int Near.n';
  const files = { 'lib/queue.ml': QUEUE, 'near.ml': 'let n = Queue.own', 'main.ml': main };
  assert.is(run(files, ['-I', 'lib', 'main.ml']), '909');
});

test('a loose file does not hide a standard module, and an error that this explains says so', () => {
  const hint = "Queue here is the standard library's module, not queue.ml";
  const withQueue = (main) => run({ 'queue.ml': QUEUE, 'main.ml': main });
  assert.is(withQueue('print_int (Queue.length (Queue.create ()))'), '0');
  for (const main of [
    'Queue.own',
    'open Queue\nlet n = own',
    'let q = Queue.push 1 []',
    'let q = Queue.create ()\nlet n = q + 1',
  ]) {
    assert.match(withQueue(main), hint, main);
  }
  assert.not.match(withQueue('let q = Queue.create ()\nlet n = 1 + ""'), hint);
  assert.not.match(run({ 'queue.ml': 'Queue.own' }, ['queue.ml']), hint);
});

test('a loose file wins over every module that is newer than the first release', () => {
  const names = [...LIBRARY.keys()].map((name) => name.replace('Stdlib.', ''));
  const newer = names.filter((name) => !ESTABLISHED_MODULES.has(name) && !name.startsWith('Camlinternal'));
  assert.ok(newer.includes('Str'));
  for (const name of newer) {
    const files = { [`${name[0].toLowerCase()}${name.slice(1)}.ml`]: 'type t = T exception E of t let t = T' };
    const expected = `- : ${name}.t = ${name}.T\nException: ${name}.E ${name}.T.`;
    assert.is(answers([`${name}.t;;`, `raise (${name}.E T);;`], { files }), expected);
  }
});

test('a file named after a new module can itself use that module', () => {
  const files = { 'str.ml': 'let () = print_string (Str.quote "a.")' };
  assert.is(run(files, ['str.ml']), 'a\\.');
  assert.is(run(files, ['-e', '#use "str.ml"']), 'a\\.');
  assert.is(run({ ...files, 'main.ml': 'open Str' }), 'a\\.');
});

test('the built-in packages may be asked for in any of the usual ways', () => {
  const main = `#use "topfind";; #thread;; #require "str";; #require "unix, threads.posix";; #directory "+str";;
    #load "str.cma";; #load "+threads/threads.cma";; print_string (Str.quote Sys.argv.(1))`;
  const files = { 'main.ml': main };
  assert.is(run(files, ['-I', '+str', 'str.cma', '-I', '+unix', 'unix.cma', 'main.ml', 'str.cma']), 'str\\.cma');
  assert.is(checked('main.ml', files), '');
});

test('any other package is refused by name', () => {
  for (const [main, message] of [
    ['#require "str,zarith"', 'camlet has no package zarith'],
    ['#load "nums.cma"', 'camlet cannot load nums.cma'],
    ['#directory "+zarith";; Z.one', 'camlet has no package zarith'],
  ]) {
    assert.match(run({ 'main.ml': main }), message);
    assert.match(checked('main.ml', { 'main.ml': main }), message);
  }
  assert.match(run({}, ['util.cmo', 'main.ml']), 'camlet: cannot load util.cmo');
});

test('a lexer that has not been generated is named, even if it has an interface', () => {
  const files = { 'lexer.mll': '', 'lexer.mli': 'val n : int', 'main.ml': 'Lexer.n' };
  assert.match(run(files), 'Lexer has yet to be generated from lexer.mll');
});

test.run();
