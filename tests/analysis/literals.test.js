/** What `explain` says of each literal, and what `--fix` makes of each text. */
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY } from '../../generated/library.ts';
import { checkSource, explainSource, fixSource } from '../../src/analysis/index.ts';
import { editedText } from '../../src/diagnostics/edits.ts';
import { textAt } from '../../src/diagnostics/location.ts';
import { takeLanguageFlags } from '../../src/invocation/flags.ts';

const PRELUDE = 'let fa = Float.Array.make 1 0.;;\n';
const LISTS = '-extension list-literals';

const sourceOf = (text) => ({ name: 'a.ml', text: PRELUDE + text });
const optionsOf = (flags) => ({ library: LIBRARY, settings: takeLanguageFlags(flags.split(' ')).language.settings });
const explained = (text, flags = '') => explainSource(sourceOf(text), optionsOf(flags)).literals;

const explain = suite('explain');

/** Each source, and for each of its literals the reason, what that points at, and whether it is principal. */
const REASONS = [
  ['[|1|]', 'default'],
  ['let v : _ iarray = [|1|]', 'annotation _ iarray'],
  ['let f () : floatarray = if true then [|1.|] else [||]', 'annotation floatarray', 'annotation floatarray'],
  ['[|1.|] |> Float.Array.length', 'parameter Float.Array.length'],
  ['let f (_ : floatarray) (_ : floatarray) = () in f fa [|1.|]', 'parameter f'],
  ['let f _ (_ : floatarray) = () in f fa [|1.|]', 'parameter f'],
  ['Float.Array.concat [fa; [|1.|]]', 'parameter Float.Array.concat'],
  ['let (_ : floatarray), n = [|1.|], 0', 'pattern (_ : floatarray), n'],
  ['match fa with [|_|] -> 0 | [||] -> 1 | _ -> 2', 'scrutinee fa', 'scrutinee fa'],
  [
    "type 'a r = { a : 'a; b : floatarray };; ({ a = [|1|]; b = [||] } : _ iarray r)",
    'annotation _ iarray r',
    'field b',
  ],
  ["type 'a t = C of 'a * floatarray;; (C ([|1|], [||]) : _ iarray t)", 'annotation _ iarray t', 'constructor C'],
  ['type v = floatarray type t = C of v list;; function C [[|_|]] -> 0 | _ -> 1', 'constructor C'],
  ['([fa, 1; [|1.|], 2] : (floatarray * int) list)', 'annotation (floatarray * int) list'],
  ['([fa, 1; [|1.|], 2] : (_ * int) list)', 'earlier fa, not principal'],
  ['fa = [|1.|]', 'earlier fa, not principal'],
  ['(fa, 1) = ([|1.|], 1)', 'earlier fa, not principal'],
  ['type p = floatarray * int;; fun (x : p) -> x = ([|1.|], 1)', 'earlier x, not principal'],
  ['let _ = if true then fa else [|1.|]', 'earlier fa, not principal'],
  ['[|[|1|]; [|2|]|]', 'default', 'default', 'earlier [|1|]'],
  ["let f : 'a -> 'a = fun x -> ignore (Float.Array.length x); [||]", 'earlier x, not principal'],
  ['let _ = function (_ : floatarray) when false -> 0 | [||] -> 1 | _ -> 2', 'earlier (_ : floatarray), not principal'],
  ['let rec f () = Float.Array.length (g ()) and g () = [||]', 'earlier (g ()), not principal'],
  ['module rec M : sig end = struct let v : floatarray = [||] end', 'annotation floatarray'],
];

for (const [text, ...reasons] of REASONS) {
  explain(text, () => {
    const summaryOf = ({ reason: { kind, location }, principal }) =>
      `${kind}${location ? ` ${textAt(location)}` : ''}${principal ? '' : ', not principal'}`;
    for (const flags of ['', '-principal']) assert.equal(explained(text, flags).map(summaryOf), reasons, flags);
  });
}

explain('storage follows the final type', () => {
  const text = `let a = [|1.|], [|1|], ([|1.|] : _ uniform_array), ([||] : ifloatarray), ([|1.|] : _ iarray)
    let pair x = [|x|]
    module Make (X : sig type t val x : t end) = struct let v = [|X.x|] end
    let late x = let v = [|x|] in x +. 1., v`;
  assert.equal(
    explained(text).map(({ storage }) => storage),
    ['flat', 'boxed', 'boxed', 'flat', 'flat', 'dynamic', 'dynamic', 'flat'],
  );
});

explain('list syntax is listed under its extension, with what builds it', () => {
  const text = `module Bag = struct type t = T let create () = T let add T (_ : int) = () end
    let _ = [1], Seq.length [1], Queue.pop [1], ([1] : Bag.t), (match fa with [_] -> 0 | _ -> 1)`;
  assert.equal(
    explained(text, LISTS).map(({ position, kind, builders }) => [position, kind, ...builders].join(' ')),
    [
      'expression list',
      'expression sequence',
      'expression collection Queue.of_seq',
      'expression collection Bag.create Bag.add',
      'pattern floatarray',
    ],
  );
  assert.equal(explained('let _ = [1], function [] -> 0 | _ -> 1'), []);
});

explain('a rejected item is described as it stood at the error', () => {
  const { literals, diagnostics } = explainSource(sourceOf('let v = [|1.|] in Float.Array.length v'), optionsOf(''));
  assert.equal([literals[0].type, literals[0].storage, diagnostics.length], ['float array', 'flat', 1]);
});

explain('judging principality adds no diagnostic, and survives a fatal warning 18', () => {
  const result = explainSource(sourceOf('let a = fa = [|1.|] let b : floatarray = [||]'), optionsOf('-warn-error +a'));
  assert.equal([result.diagnostics, result.literals.map(({ principal }) => principal)], [[], [false, true]]);
});

explain.run();

const fix = suite('fix');

/** The mended text, in which `<` and `>` mark what was added. */
const MENDS = [
  ['let v = <(>[|1.|]< : floatarray)> in Float.Array.length v'],
  ['let v = ([|1|]< : _ iarray>) in Iarray.length v'],
  ['let v = <(>begin [|1|] end< : _ iarray)> in Iarray.length v'],
  ['let v = List.<((>[|1|]< : _ iarray))> in Iarray.length v'],
  ['let v = List.(<(>[|1|]< : _ iarray)>) in Iarray.length v'],
  ['let f ~x = x in Iarray.length (f ~x:<(>[|1|]< : _ iarray)>)'],
  ['let first <(>[|x|]< : floatarray)> = x in first fa'],
  ['<(>[|1.|]< : floatarray)> = fa'],
  ['let m = <(>[|[|1.|]; [|2.|]|]< : floatarray iarray)> in (m : floatarray iarray)'],
  ['let m = <(>[|<(>[|1.|]< : floatarray)>, 0|]< : _ iarray)> in (m : (floatarray * int) iarray)'],
  ['let a = <(>[|1.|]< : floatarray)> and b = <(>[|2.|]< : floatarray)> in Float.Array.length (Fun.id (max a b))'],
  ['let a = <(>[|1|]< : _ iarray)> let n = Iarray.length a let b = <(>[|n|]< : _ iarray)> let m = Iarray.length b'],
  ['let v = [|0.|] let v = let w = <(>[|1.|]< : floatarray)> in Float.Array.copy w let n = Float.Array.length v'],
  ['type floatarray = T let v = <(>[|1.|]< : Float.Array.t)> let n = Float.Array.length v'],
  ['let v = <(>[1, 2]< : (_, _) Hashtbl.t)> in Hashtbl.length v', LISTS],
  ['let size = function <(>[]< : floatarray)> -> 0 | [_] -> 1 | _ -> 2 in size fa', LISTS],
  ['fa = <(>[|1.|]< : floatarray)>', '-principal'],
  ['fa = <(>[|1.|]< : floatarray)>', '-principal -warn-error +18'],
  ['let f c = if c then <(>[|1.|]< : floatarray)> else <(>[||]< : floatarray)> in f true = fa', '-principal'],
  ['fa = [|1.|]'],
];

const ADDITION = /<([^<>]*)>/g;

for (const [marked, flags = ''] of MENDS) {
  fix(`${marked} ${flags}`, () => {
    const { result } = fixSource(sourceOf(marked.replace(ADDITION, '')), optionsOf(flags));
    assert.is(result.source.text, PRELUDE + marked.replace(ADDITION, '$1'));
    assert.ok(result.ok);
  });
}

const BEYOND_MENDING = [
  'let v = [|1.|] in Float.Array.length v + Iarray.length v',
  'let v = [|1.|] in v.(0) +. Float.Array.get v 0',
  'let v = [|1.|] let n = Float.Array.length v let other = 1 + "two"',
  'let v = [|1|] in Float.Array.length v',
  'Float.Array.length [1.]',
  'let v = [1.] in Float.Array.length v',
  'let v = [|1.|] in Float.Array.length (v',
];

for (const text of BEYOND_MENDING) {
  fix(`leaves ${text}`, () => {
    const { result, annotations } = fixSource(sourceOf(text), optionsOf(''));
    assert.equal([result.source.text, result.ok, annotations], [PRELUDE + text, false, 0]);
  });
}

for (const text of ['Float.Array.length [1.]', '([] : floatarray)', 'let v = [1.] in Float.Array.length v']) {
  fix(`the edits of the diagnostic change the brackets of ${text}`, () => {
    const source = sourceOf(text);
    const [{ edits }] = checkSource(source, optionsOf('')).diagnostics;
    assert.ok(
      checkSource({ ...source, text: editedText({ source, start: 0, end: source.text.length }, edits) }, optionsOf(''))
        .ok,
    );
  });
}

fix.run();
