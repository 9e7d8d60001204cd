/** What is offered for the word before a cursor. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY } from '../../generated/library.ts';
import { completionsAt } from '../../src/analysis/completion.ts';
import { Toplevel } from '../../src/toplevel/toplevel.ts';

const toplevel = new Toplevel({ host: {}, library: LIBRARY });
toplevel.evaluate(`
  type point = { x : float; y : float }
  type line = { start : point; yonder : point }
  type shape = Circle of point * float
  module Geo = struct type box = { width : int } let unit_box = { width = 1 } end
  let p = { x = 0.; y = 0. }
  let l = { start = p; yonder = p }
  let draw ?(colour = "red") ~canvas ~scale shape = ignore (colour, canvas + scale, shape)`);

const offered = (before) => completionsAt(toplevel.session.env, before).candidates;
const names = (before) => offered(before).map(({ name }) => name);
const described = (before) => offered(before).map(({ name, kind, type }) => [name, kind, type()]);

test('a candidate has a kind and a type', () => {
  assert.equal(described('List.rev_a'), [['rev_append', 'value', "'a list -> 'a list -> 'a list"]]);
  assert.equal(described('Circ'), [['Circle', 'constructor', 'point * float -> shape']]);
  assert.equal(described('l.st'), [['start', 'field', 'point']]);
  assert.equal(described('draw ~col'), [['colour:', 'label', 'string']]);
  assert.equal(described('whil'), [['while', 'keyword', undefined]]);
});

test('labels are those that the function being applied still lacks', () => {
  assert.equal(names('draw ~'), ['canvas:', 'colour:', 'scale:']);
  assert.equal(names('draw ?'), ['colour:']);
  assert.equal(names('let () = draw ~canvas:(1 + 2)\n  ~scale ~'), ['colour:']);
  assert.equal(names('draw (ListLabels.fold_left ~'), ['f:', 'init:']);
  assert.equal(names('[1] |> ListLabels.(map ~'), ['f:']);
  assert.equal(names('succ ~'), []);
});

test('a local open brings its names into scope, up to its closing bracket', () => {
  assert.equal(names('List.(rev_a'), ['rev_append']);
  assert.equal(names('List.(length (\n  rev_a'), ['rev_append']);
  assert.equal(names('Float.Array.[map_to'), ['map_to_array']);
  assert.equal(names('let open Geo in unit_'), ['unit_box']);
  assert.equal(names('List.(length []) + rev_a'), []);
  for (const indexed of ['p.(', '(f x).(', '.{', 'open x ']) assert.equal(names(`${indexed}rev_a`), []);
});

test("after a dot, the record's own fields come first", () => {
  assert.equal(names('p.'), ['x', 'y']);
  assert.equal(names('p.y'), ['y']);
  assert.equal(names('l.start.'), ['x', 'y']);
  assert.equal(names('Geo.unit_box.'), ['width']);
  assert.equal(names('unknown.y'), ['y', 'yonder']);
  assert.equal(names('p.Geo.w'), ['width']);
  assert.equal(names('p.Ge'), ['Geo']);
});

test('the names that the unfinished phrase binds are offered', () => {
  assert.equal(names('let rec total accumulator = function\n | [] -> accu'), ['accumulator']);
});

test('nothing is offered in a comment, a string or a number', () => {
  for (const before of ['(* Lis', '"Lis', '1.']) assert.equal(names(before), []);
});

test.run();
