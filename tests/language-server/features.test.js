/** What the server answers about one document. */
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Editor } from './client.js';

const test = suite('features');

let editor;
test.before(async () => {
  editor = await Editor.inProcess();
});
test.after.each(() => assert.equal(editor.messages.splice(0), []));
test.after(() => editor.quit());

/** Opens a text that has `‸` for the cursor, and asks about that place. */
async function askAt(method, marked, name = 'a.ml') {
  await editor.open(name, marked.replace('‸', ''));
  return editor.ask(method, name, marked);
}

const hoverText = async (...place) =>
  (await askAt('hover', ...place))?.contents.value
    .replace(/```(ocaml\n)?/g, '')
    .replace(/\n+/g, '\n')
    .trim();

function each(title, answer, cases) {
  for (const [text, expected, name] of cases) {
    test(`${title}: ${JSON.stringify(text)}`, async () => {
      const actual = await answer(text, name);
      if (expected instanceof RegExp) assert.match(actual, expected);
      else assert.equal(actual, expected);
    });
  }
}

each('hover', hoverText, [
  ['let ‸id x = x', "val id : 'a -> 'a"],
  ['let id‸ x = x', "val id : 'a -> 'a"],
  ['let id x = x let n = ‸id 1', "val id : 'a -> 'a\nHere: `int -> int`"],
  ['let f ‸x = x + 1', 'int'],
  ['let p = ‸(1, "a")', 'int * string'],
  ['let n = 1 ‸+ 2', /^val \( \+ \) : int -> int -> int\n\w/],
  ['let n = ( ‸* ) 1 2', /^val \( \* \) : int -> int -> int/],
  ['let f (a : floatarray array) = a.‸(0)', 'floatarray'],
  ['let ‸r = ref [] let () = r := [1]', 'val r : int list ref'],
  ['let f = function ‸Some x -> x + 1 | None -> 0', "Some : 'a -> 'a option"],
  ['type p = { x : int } let f p = p.‸x', 'x : int'],
  ['type t = A | B let f (x : ‸t) = x', 'type t = A | B'],
  ['type t = A | ‸B of int', 'type t = A | B of int'],
  ['exception ‸E of int', 'exception E of int'],
  ['module M = struct let x = 1 end let y = ‸M.x', 'module M : sig val x : int end'],
  ['module M = struct let ‸x = 1 end', 'val x : int'],
  ['val ‸f : int -> int', 'val f : int -> int', 'b.mli'],
  ['let f n = print_string ‸n + (n : int)', /^val n : string/],
  ['let f (n : int) = print_string ‸n', 'val n : int'],
  ['let f x = nope; ‸x +. 1.', 'val x : float'],
  ['let f x = ‸x +. (\nlet g = 1', 'val x : float'],
  ['let a = 1 (* ‸b *)', undefined],
  ['let f () =\n  (* a ‸note *)\n  1', undefined],
  ['‸', undefined],
]);

each('doc comment', hoverText, [
  ['let f = List.‸length', /int\n.*elements/],
  ['let f = ‸print_endline', /unit\n\w/],
  ['let f = Array.‸sub', /\nA copy .* `Invalid_argument`/],
  ['module M = Map.Make (String) let f = M.‸find', /\n.*`Not_found`/],
  ['let f = ‸List.map', /\.\.\.\n.*lists/],
  ['(** Twice [x]. *)\nlet double x = 2 * x\nlet n = ‸double 1', 'val double : int -> int\nTwice `x`.'],
  ['(** <b>{b Not} [a.(i)] ![x](y)</b> *)\nlet ‸n = 1', 'val n : int\n\\<b\\>**Not** `a.(i)` !`x`(y)\\</b\\>'],
  ['val a : int\n(** One. *)\n\nval ‸b : int\n(** Two. *)', 'val b : int\nTwo.', 'b.mli'],
  ['(** One. *)\nval ‸a : int\n(** Two. *)\nval b : int', 'val a : int\nOne.', 'b.mli'],
  ['(** One. *)\nval a : int\n(** Two. *)\nval ‸b : int', 'val b : int\nTwo.', 'b.mli'],
  ['type t = A (** One. *) | B\nlet x = ‸B', 'B : t'],
  ['type t = A (** One. *) | B\nlet x = ‸A', 'A : t\nOne.'],
  ['(** The file. *)\n\nlet ‸n = 1', 'val n : int'],
]);

each('hover on a literal', hoverText, [
  [
    'let v = ‸[|1.|]',
    'float array\n- kind: array\n- storage: flat\n- why: by default, since no type was known here\n- principal: yes',
  ],
  ['let n = Float.Array.length ([|1.‸; 2.|])', /^Float.Array.t\n- kind: floatarray\n.*\n- why: parameter 1 of "Float/],
  ['let f (v : floatarray) = if true then v else ‸[||]', /why: the type of "v" at 1:38.*\n- principal: no/],
  ['let f : int iarray -> int = function ‸[|x|] -> x | _ -> 0', /^int iarray\n- kind: iarray/],
  ['let r = ref None\nlet () = r := Some (Float.Array.create 0)\nlet () = r := Some ‸[||]', /kind: floatarray/],
  ['let v : floatarray = [|‸1.|]', 'float'],
]);

async function target(marked, name = 'a.ml') {
  const found = await askAt('definition', marked, name);
  if (!found) return undefined;
  const document = editor.documents.get(name);
  const [start, end] = [found.range.start, found.range.end].map((position) => document.offsetAt(position));
  const text = document.getText();
  return `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`;
}

for (const marked of [
  'let x = 1 let «x» = 2 let y = ‸x',
  'let f «x» = let y = ‸x in y',
  'let rec f () = ‸g () and «g» () = ()',
  'type t = A | «B» let x = ‸B',
  'type a = { «x» : int } type b = { x : int } let f (r : a) = r.‸x',
  "type 't «t» = 't list let x : int ‸t = []",
  'module «M» = struct let x = 1 end let y = ‸M.x',
  'module M = struct let «x» = 1 end open M let y = ‸x',
  'module F (X : sig end) = struct let «x» = 1 end module M = F (List) let y = M.‸x',
  'module type «S» = sig end module M : ‸S = struct end',
  'let ( «+!» ) = ( + ) let n = 1 ‸+! 2',
  'let ( «let*» ) = Option.bind let n = ‸let* x = None in x',
  'let «f» x = (\nlet y = ‸f 1',
]) {
  test(`definition: ${marked}`, async () =>
    assert.is(await target(marked.replace(/[«»]/g, '')), marked.replace('‸', '')));
}

test('what is predefined has no definition', async () => assert.is(await target('let x : ‸int = 1'), undefined));

const offered = async (...place) =>
  (await askAt('completion', ...place)).map(({ label, detail }) => (detail ? `${label} : ${detail}` : label));

each('completion', offered, [
  ['let n = List.rev_a‸', ["rev_append : 'a list -> 'a list -> 'a list"]],
  ['let zebra = 1\nlet n = zeb‸\nlet zebu = 2', ['zebra : int']],
  ['let zebra = 1\nzeb‸', ['zebra : int']],
  ['let f zebra = let zebu = zebra + 1 in (zeb‸\nlet g = 1', ['zebra : int', 'zebu : int']],
  ['let f = (fun zebra -> 1) zeb‸', []],
  ['let f = function Some (zebra : float) -> if zeb‸', ['zebra : float']],
  ['type a = { x : int; y : int } type b = { z : int } let f (p : a) = p.‸', ['x : int', 'y : int']],
  ['type t = Zebra | Zebu of int let f = function Zeb‸', ['Zebra : t', 'Zebu : int -> t']],
  ['module M = struct\n  let zebra = 1\n  let n = zeb‸\nend', ['zebra : int']],
  ['module M = struct let zebra = 1 end let n = M.‸', ['zebra : int']],
  ['let f ~zebra () = zebra + 1 let n = f ~‸', ['zebra: : int']],
  ['let n = nope (fun (zebra : int) -> zeb‸', ['zebra : int']],
  ['type zebra\nval f : zeb‸', ['zebra'], 'b.mli'],
  ['let s = "List.‸"', []],
  ['(* List.‸ *)', []],
  ['#!/usr/bin/env c‸\nlet n = 1', []],
]);

test('a completion replaces the word, and has its doc comment', async () => {
  const [{ textEdit, documentation }] = await askAt('completion', 'let é = "😀", List.leng‸');
  assert.equal([editor.textIn('a.ml', textEdit.range), textEdit.newText], ['leng', 'length']);
  assert.match(documentation.value, /elements/);
});

test('the symbols are a tree, in spite of errors', async () => {
  await editor.open(
    'a.ml',
    'type t = A | B\nlet f x = (\nmodule M = struct\n  let a, b = nope\n  exception E\nend\nlet () = ()',
  );
  const shown = (symbols = []) =>
    symbols.map(({ name, kind, selectionRange, children }) => {
      assert.is(editor.textIn('a.ml', selectionRange), name);
      return [name, kind, ...shown(children)];
    });
  assert.equal(shown(await editor.ask('documentSymbol', 'a.ml')), [
    ['t', 23, ['A', 9], ['B', 9]],
    ['f', 12],
    ['M', 2, ['a', 13], ['b', 13], ['E', 9]],
  ]);
});

test('each literal has a hint, before and after errors', async () => {
  const text =
    'let a = [|1|]\nlet b = (\nlet c : floatarray iarray = [|[|1.|]|]\nlet f ([||] : int uniform_array) = nope';
  await editor.open('a.ml', text);
  const hints = await editor.ask('inlayHint', 'a.ml');
  assert.equal(
    hints.map(({ position: { line, character }, label }) => `${line}:${character} ${label}`),
    ['0:8 array', '2:28 iarray', '2:30 floatarray', '3:7 uniform_array'],
  );
  assert.is((await editor.ask('inlayHint', 'a.ml', '[|1|]')).length, 1);
});

test('a quick fix is offered at the error and at its edit, and nowhere else', async () => {
  await editor.open('a.ml', 'let bad = nope\nlet v = [|1|]\nlet other = 0\nlet n = Iarray.length v');
  const titles = async (place) => (await editor.ask('codeAction', 'a.ml', place)).map(({ title }) => title);
  assert.equal(await titles('length ‸v'), await titles('[|‸1'));
  assert.match((await titles('[|‸1')).join(), /^Write .*iarray/);
  assert.equal(await titles('other'), []);
});

for (const [wrong, right] of [
  ['let x = 1. + 2.', 'let x = 1. +. 2.'],
  ['let n = List.lenght []', 'let n = List.length []'],
  ['let add a b = a + b\nlet n = add (1, 2)', 'let add a b = a + b\nlet n = add 1 2'],
  ['let f () =\n  let a = 1\n  let b = 2 in\n  a + b', 'let f () =\n  let a = 1 in\n  let b = 2 in\n  a + b'],
]) {
  test(`a hint is a quick fix, after other errors too: ${JSON.stringify(wrong)}`, async () => {
    const before = 'let bad = 1 2 3\nlet worse = )\n';
    await editor.open('a.ml', before + wrong);
    assert.is((await editor.apply('a.ml', (await editor.ask('codeAction', 'a.ml')).at(-1))).length, 2);
    assert.is(editor.textIn('a.ml'), before + right);
  });
}

for (const [title, ending, start] of [
  ['LF', '\n', ''],
  ['CRLF', '\r\n', ''],
  ['a byte-order mark', '\r\n', '\ufeff'],
]) {
  test(`positions are right after non-ASCII text, with ${title}`, async () => {
    const lines = ['let été = "é😀日本", [|1.|] (* 😀 *)', 'let n = ignore "😀"; Float.Array.length (snd été)', ''];
    const [error] = await editor.open('a.ml', start + lines.join(ending));
    assert.is(editor.textIn('a.ml', error.range), '(snd été)');
    assert.equal((await editor.ask('inlayHint', 'a.ml'))[0].position, editor.find('a.ml', '[|'));
    assert.is(editor.textIn('a.ml', (await editor.ask('hover', 'a.ml', 'snd é‸té')).range), 'été');
    assert.equal((await editor.ask('definition', 'a.ml', 'snd ‸été')).range.start, editor.find('a.ml', 'été'));
    assert.equal(await editor.apply('a.ml', (await editor.ask('codeAction', 'a.ml', '(snd'))[0]), []);

    const range = { start: editor.find('a.ml', 'Float'), end: editor.find('a.ml', 'Float‸') };
    const [unbound] = await editor.change('a.ml', { range, text: 'Éh' });
    assert.is(editor.textIn('a.ml', unbound.range), 'Éh');
  });
}

test('a position outside the text is its end', async () => {
  await editor.open('a.ml', 'let n = 1');
  const params = (line, character) => ({ textDocument: { uri: editor.uri('a.ml') }, position: { line, character } });
  for (const place of [params(0, 99), params(99, 0)]) {
    assert.match((await editor.connection.sendRequest('textDocument/hover', place)).contents.value, /\nint\n/);
  }
});

test('a warning has its name, and unused code is tagged', async () => {
  const [{ severity, code, tags }] = await editor.open('untitled:Untitled-1', 'let f () = let x = 1 in 2');
  assert.equal({ severity, code, tags }, { severity: 2, code: 'unused-var', tags: [1] });
});

test('settings come at the start or later, and a wrong one is reported', async () => {
  const other = await Editor.inProcess({ initializationOptions: { principal: true, extensions: ['nope'] } });
  const text = 'let f (v : floatarray) = if true then v else [||]\nlet l = [i for i = 1 to 2]';
  const severities = (diagnostics) => diagnostics.map(({ severity }) => severity);
  assert.equal(severities(await other.open('a.ml', text)), [2, 1]);
  assert.match(other.messages.join(), /"extensions" must be .* comprehensions/);
  const settings = { camlet: { principal: false, extensions: ['comprehensions'] } };
  other.connection.sendNotification('workspace/didChangeConfiguration', { settings });
  await other.until('a.ml', (diagnostics) => diagnostics.length === 0);
  await other.quit();
});

test('an editor that has no Markdown or trees gets plain text and a list', async () => {
  const other = await Editor.inProcess({ capabilities: { textDocument: { hover: { contentFormat: ['plaintext'] } } } });
  await other.open('a.ml', 'module M = struct\n  (** [One]. *)\n  let n = 1\nend');
  assert.equal((await other.ask('hover', 'a.ml', 'n =')).contents, {
    kind: 'plaintext',
    value: 'val n : int\n\n[One].',
  });
  const symbols = await other.ask('documentSymbol', 'a.ml');
  assert.equal(
    symbols.map(({ name, containerName, location }) => [name, containerName, location.range.start.line]),
    [
      ['M', undefined, 0],
      ['n', 'M', 2],
    ],
  );
  await other.quit();
});

test.run();
