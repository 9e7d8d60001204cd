/** After an edit only what follows it is checked again, with the same result as a check of the whole. */
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY } from '../../generated/library.ts';
import { typeAt } from '../../src/analysis/index.ts';
import { liveFile, mutated, randomFrom, requireSound } from '../language-server/mutations.js';

const definitions = (count) => Array.from({ length: count }, (_, n) => `let f${n} x = x + ${n}\n`).join('');
const messages = (file) => file.diagnostics.map(({ text }) => text.split('\n')[0]);

/** How many of the file's pieces are parsed and checked anew. */
function costOf(file, text) {
  const [trees, facts] = [
    file.pieces.map(({ elements }) => elements),
    file.facts.filter(({ kind }) => kind === 'item'),
  ];
  file.update(text);
  return {
    parsed: file.pieces.filter(({ elements }) => !trees.includes(elements)).length,
    checked: file.facts.filter((fact) => fact.kind === 'item' && !facts.includes(fact)).length,
  };
}

test('an edit costs the definitions from it on', () => {
  const text = definitions(100);
  const file = liveFile('a.ml', text);
  assert.equal(costOf(file, text.replace('+ 97', '+ 0')), { parsed: 3, checked: 3 });
  assert.equal(costOf(file, `${file.source.text}let more = `), { parsed: 1, checked: 1 });
});

test('even after an earlier syntax error', () => {
  const text = `let broken = (\n${definitions(100)}`;
  assert.equal(costOf(liveFile('a.ml', text), text.replace('+ 99', '+ 0')), { parsed: 1, checked: 1 });
});

test('and in an interface', () => {
  const text = `open List\ntype u := int t\n${Array.from({ length: 100 }, (_, n) => `val f${n} : u\n`).join('')}`;
  const file = liveFile('a.mli', text);
  assert.equal(costOf(file, `${text}type v\ntype v`), { parsed: 2, checked: 2 });
  assert.match(messages(file).join(), /^The type v is defined twice[^,]*$/);
});

test('text after a definition can become part of it', () => {
  const file = liveFile('a.ml', 'let rec f x = g x\n');
  file.update('let rec f x = g x\nand g x = x\n');
  assert.equal(messages(file), []);
});

test('what a deleted line did to a weak type is undone', () => {
  const file = liveFile('a.ml', 'let r = ref []\nlet () = r := [1]\n');
  file.update('let r = ref []\nlet () = r := ["a"]\n');
  assert.equal(messages(file), []);
  file.update('let r = ref []\nlet () = r := ["a"]\nlet () = r := [1]\n');
  assert.is(messages(file).length, 1);
});

test('a name that an edit has lost is not missed', () => {
  const file = liveFile('a.ml', 'type t = A | B of int\nlet a = A');
  file.update('type t = A | B    )))\nlet a = A');
  assert.is(messages(file).length, 1);
});

test('what a deleted line did to the settings is undone', () => {
  const partial = 'let f = function Some x -> x\n';
  for (const setting of ['[@@@warning "-8"]\n', '#warnings "-8";;\n']) {
    const file = liveFile('a.ml', `let a = 1;;\n${setting}${partial}`);
    assert.is(messages(file).length, 0);
    file.update(`let a = 1;;\n${partial}`);
    assert.is(messages(file).length, 1);
  }
});

test('a declaration is unused again once its last use is deleted', () => {
  const start = '[@@@warning "+32+33"]\nopen List\nlet f = 1\n';
  const file = liveFile('a.ml', `${start}let f = f + length []`);
  assert.equal(messages(file), []);
  assert.equal(requireSound(file, `${start}let f = 2`, []), []);
  assert.is(messages(file).length, 2);
  file.update(`${start}let f = nope f length`);
  assert.equal(messages(file), ['Unbound value nope']);
});

test('the type at a place does not mind errors elsewhere', () => {
  const source = { name: 'a.ml', text: 'let a = (\nlet f x = (nope, x +. 1.)' };
  const { location, type } = typeAt(source, source.text.indexOf('x +'), { library: LIBRARY });
  assert.equal([source.text.slice(location.start, location.end), type], ['x', 'float']);
});

const SAMPLE = `type 'a t = A of { x : 'a } | B
module type S = sig val f : ?k:int -> int t -> int end
module M : S = struct
  let f ?(k = 1) = function A { x } -> x + k | B -> (* "*)" *) 0
end
let v : floatarray = [| 1.; 2. |];;
for i = 0 to 1 do if M.f B > i then print_string "a" done
`;

test('a program is typed a word at a time', () => {
  const file = liveFile('a.ml', '');
  for (const { index } of SAMPLE.matchAll(/(?<=\S)\s/g)) requireSound(file, SAMPLE.slice(0, index), [index]);
  assert.equal(messages(file), []);
});

test('real programs are edited at random', () => {
  const random = randomFrom(1);
  const examples = readdirSync('examples').filter((name) => name.endsWith('.ml'));
  for (const path of [...examples.slice(0, 5).map((name) => `examples/${name}`), 'stdlib/queue.mli']) {
    const original = readFileSync(path, 'latin1');
    const file = liveFile(path, original);
    for (let count = 0; count < 6; count++) {
      const { text, at } = mutated(original, random);
      requireSound(file, text, [at]);
    }
  }
});

test.run();
