/** Deep recursion and backtraces, through the library on Node's main thread. */
import { readdirSync, readFileSync } from 'node:fs';
import { createToplevel } from 'camlet';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';

const test = suite('depth in the library');

const CASES = new URL('../golden/conformance/depth/', import.meta.url);
const read = (name) => readFileSync(new URL(name, CASES), 'utf8');

const COUNT = 'let rec count n = if n = 0 then 0 else 1 + count (n - 1);;';

for (const jit of [false, true]) {
  for (const name of readdirSync(CASES).filter((each) => each.endsWith('.ml'))) {
    test(`${name}, ${jit ? 'specialised' : 'in the walker'}`, () => {
      const { status, stdout } = createToplevel({ jit }).evaluate(read(name));
      assert.is(stdout + { ok: '', exception: '[exit 2]\n' }[status], read(name.replace(/ml$/, 'out')));
    });
  }

  test(`maxDepth lowers the bound, ${jit ? 'specialised' : 'in the walker'}`, () => {
    const toplevel = createToplevel({ jit, maxDepth: 1000 });
    assert.is(toplevel.evaluate(`${COUNT} count 900`).bindings[1].value, '900');
    assert.is(toplevel.evaluate('count 2000').exception, 'Stack_overflow');
    assert.throws(() => toplevel.get('count')(2000), 'Stack_overflow');
  });
}

test('a call from JavaScript goes as deep', () => {
  const toplevel = createToplevel();
  toplevel.evaluate(COUNT);
  assert.is(toplevel.get('count')(1_000_000), 1_000_000);
});

test('maxDepth is checked, and the least leaves the standard library room', () => {
  for (const maxDepth of [0, 1.5, '1000', Number.NaN, 1e9])
    assert.throws(() => createToplevel({ maxDepth }), /^camlet: maxDepth/);
  assert.is(createToplevel({ maxDepth: 100 }).evaluate('Format.printf "@[%d@]" 1').stdout, '1');
});

test('an exception has its backtrace as data, with repeats folded', () => {
  const source = 'let rec é n =\n  if n = 0 then 1 + List.hd [] else 1 + é (n - 1)\n;; 1 + é 50';
  const { backtrace, transcript } = createToplevel().evaluate(source, { fileName: 'a.ml' });
  const brief = ({ function: name, file, range }) => [
    name,
    file,
    range && `${range.start.line}:${range.start.utf16Column}`,
  ];
  assert.equal(
    backtrace.map(({ calls, times }) => [...calls.map(brief), times]),
    [
      [['failwith', null, null], 1],
      [['é', 'a.ml', '2:20'], 1],
      [['é', 'a.ml', '2:40'], 50],
      [[null, 'a.ml', '3:7'], 1],
    ],
  );
  assert.ok(transcript.endsWith('Exception: Failure "hd".\n'));
});

test.run();
