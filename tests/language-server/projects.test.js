/** What the server answers across files. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Editor } from './client.js';

function scenario(title, files, steps) {
  test(title, async () => {
    const editor = await Editor.inProcess({ files });
    try {
      await steps(editor);
      assert.equal(editor.messages, []);
    } finally {
      await editor.quit();
    }
  });
}

const count = (wanted) => (diagnostics) => diagnostics.length === wanted;
const placeOf = (editor, { uri, range }) =>
  `${uri.slice(editor.uri('.').length + 1)}:${range.start.line}:${range.start.character}`;

scenario(
  'an unsaved edit reaches the files that use it, until it is closed',
  { 'util.ml': 'let n = 1' },
  async (editor) => {
    assert.equal(await editor.open('main.ml', 'let m = Util.n + 1'), []);
    await editor.open('util.ml', 'let n = 1');
    await editor.change('util.ml', { text: 'let n = "one"' });
    const [error] = await editor.until('main.ml', count(1));
    assert.is(editor.textIn('main.ml', error.range), 'Util.n');
    await editor.close('util.ml');
    await editor.until('main.ml', count(0));
  },
);

scenario('a file that has never been saved is a module', {}, async (editor) => {
  assert.is((await editor.open('main.ml', 'let m = Util.n + 1')).length, 1);
  await editor.open('util.ml', 'let n = 1');
  await editor.until('main.ml', count(0));
});

scenario(
  'a change on disk is seen, through other modules too',
  { 'a.ml': 'let n = 1', 'b.ml': 'let n = A.n' },
  async (editor) => {
    assert.equal(await editor.open('main.ml', 'let m = B.n + 1'), []);
    editor.save('a.ml', 'let n = 1.');
    assert.match((await editor.ask('hover', 'main.ml', 'B.‸n')).contents.value, /n : float/);
    editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [] });
    await editor.until('main.ml', count(1));
  },
);

scenario(
  'an error in a module shows there, and its users go on',
  { 'util.ml': 'let a = 1 + "x"\nlet b = (\ntype t = nope\nlet c = 1' },
  async (editor) => {
    const errors = await editor.open('main.ml', 'let m (x : Util.t) = Util.a + Util.b\nlet s = Util.c ^ ""');
    assert.equal(
      errors.map(({ range }) => editor.textIn('main.ml', range)),
      ['Util.c'],
    );
    await editor.until('util.ml', count(3));
    await editor.close('main.ml');
    await editor.until('util.ml', count(0));
    await editor.until('main.ml', count(0));
  },
);

scenario('modules that need each other', { 'a.ml': 'let n = B.n', 'b.ml': 'let n = A.n' }, async (editor) => {
  await editor.open('main.ml', 'let m = A.n');
  assert.match((await editor.until('b.ml', count(1)))[0].message, /A.*B/s);
  assert.is((await editor.open('a.ml', 'let n = B.n')).length, 1);
});

const UTIL = {
  'util.mli': 'type t\n\n(** Makes one. *)\nval make : int -> t\nmodule In : sig val n : int end',
  'util.ml': '(* é *) type t = int\nlet n = 0\nlet make n = n\nmodule In = struct let n = 1 end',
};

scenario('a definition is in the implementation, and a declaration in the interface', UTIL, async (editor) => {
  assert.equal(await editor.open('main.ml', 'let x : Util.t = Util.make Util.In.n'), []);
  const place = async (method, name, marked) => placeOf(editor, await editor.ask(method, name, marked));
  assert.is(await place('definition', 'main.ml', 'make'), 'util.ml:2:4');
  assert.is(await place('declaration', 'main.ml', 'make'), 'util.mli:3:4');
  assert.is(await place('definition', 'main.ml', 'Util.‸t'), 'util.ml:0:13');
  assert.is(await place('definition', 'main.ml', 'In.‸n'), 'util.ml:3:23');
  assert.is(await place('definition', 'main.ml', 'Util'), 'util.ml:0:0');
  assert.match((await editor.ask('hover', 'main.ml', 'make')).contents.value, /Makes one\.$/);
  for (const [name, text] of Object.entries(UTIL)) assert.equal(await editor.open(name, text), []);
  assert.is(await place('definition', 'util.mli', 'make'), 'util.ml:2:4');
  assert.is(await place('declaration', 'util.ml', 'make'), 'util.mli:3:4');
});

scenario('an implementation must meet its interface, as that is edited', UTIL, async (editor) => {
  assert.equal(await editor.open('util.ml', UTIL['util.ml']), []);
  assert.is((await editor.change('util.ml', { text: UTIL['util.ml'].replace('make n = n', 'make n = (') })).length, 1);
  await editor.change('util.ml', { text: UTIL['util.ml'] });
  await editor.open('util.mli', UTIL['util.mli'].replace('int -> t', 'string -> t'));
  const [error] = await editor.until('util.ml', count(1));
  assert.match(error.message, /make/);
  assert.is(editor.textIn('util.ml', error.range), 'make');
});

scenario('a quick fix can lie in another file', { 'data.ml': 'let v = [|1.|]' }, async (editor) => {
  await editor.open('main.ml', 'let n = Float.Array.length Data.v');
  const [fix] = await editor.ask('codeAction', 'main.ml', 'Data');
  await editor.open('data.ml', 'let v = [|1.|]');
  assert.equal(await editor.apply('data.ml', fix), []);
  await editor.until('main.ml', count(0));
});

scenario(
  'what a module exports is not unused',
  { 'util.ml': '[@@@warning "+32"]\nlet a = 1\nlet a = 2' },
  async (editor) => {
    assert.equal(await editor.open('main.ml', 'let m = Util.a'), []);
    const [{ range }] = await editor.until('util.ml', count(1));
    assert.is(range.start.line, 1);
  },
);

scenario('a file that is used', { 'lib.ml': 'let bad = nope\nlet n = 1' }, async (editor) => {
  assert.equal(await editor.open('main.ml', '#use "lib.ml";;\nlet m = n + bad'), []);
  await editor.until('lib.ml', count(1));
  assert.is(placeOf(editor, await editor.ask('definition', 'main.ml', 'n +')), 'lib.ml:1:4');
});

scenario(
  'a dune project',
  {
    'dune-project': '(lang dune 3.0)',
    'lib/dune': '(library (name shop))',
    'lib/price.ml': '(** In cents. *)\nlet of_int n = 100 * n',
    'bin/dune': '(executable (name main) (libraries shop))',
    'bin/main.ml': '',
  },
  async (editor) => {
    assert.equal(await editor.open('bin/main.ml', 'let p = Shop.Price.of_int 1 + 1'), []);
    assert.is(placeOf(editor, await editor.ask('definition', 'bin/main.ml', 'of_int')), 'lib/price.ml:1:4');
    assert.is(placeOf(editor, await editor.ask('definition', 'bin/main.ml', 'Price')), 'lib/price.ml:0:0');
    const [{ label, documentation }] = await editor.ask('completion', 'bin/main.ml', 'Price.‸');
    assert.equal([label, documentation.value], ['of_int', 'In cents.']);
    await editor.open('lib/price.ml', 'let of_int n = float n');
    await editor.until('bin/main.ml', count(1));
  },
);

test.run();
