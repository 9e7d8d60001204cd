/** A run initialises only the library modules that it uses. */
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY } from '../../generated/library.ts';
import { parseStructure } from '../../src/syntax/parse.ts';
import { Session } from '../../src/toplevel/session.ts';

/** The public modules that have been initialised after the program has run, apart from `Stdlib`. */
function loadedBy(text) {
  const report = (diagnostic) => assert.unreachable(diagnostic.text);
  const session = new Session({ host: {}, library: LIBRARY, report });
  const completion = session.run(session.check(parseStructure({ name: 'loading.ml', text }, report)));
  assert.ok('value' in completion, 'the program raised an exception');
  return [...LIBRARY.keys()]
    .filter((name) => name.startsWith('Stdlib.') && session.units.loaded(name))
    .map((name) => name.replace('Stdlib.', ''));
}

const test = suite('library loading');

test('arithmetic and primitives load no module', () => {
  assert.equal(loadedBy('let n = 1 + String.length "a" + [|2|].(0)'), []);
});

test('naming a type or an alias loads no module', () => {
  assert.equal(loadedBy('type t = (Buffer.t, Format.formatter) Hashtbl.t  module S = Scanf'), []);
});

test('calling a function loads its module alone', () => {
  assert.equal(loadedBy('let queue : int Queue.t = Queue.create ()'), ['Queue']);
  assert.equal(loadedBy('let list = List.map succ [1]'), ['List']);
});

test('Printf does not load Format or Scanf', () => {
  const loaded = loadedBy('let text = Printf.sprintf "%d %s %.1f" 1 "a" 2.');
  assert.ok(loaded.includes('Printf'));
  assert.equal(
    loaded.filter((name) => ['Format', 'Scanf', 'Hashtbl', 'Random'].includes(name)),
    [],
  );
});

test.run();
