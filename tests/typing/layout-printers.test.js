import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { block1, block2, listOf } from '../../src/runtime/blocks.ts';
import { ExtensionSlot, FloatBox } from '../../src/runtime/values.ts';
import { exceptionAnswer } from '../../src/toplevel/answers.ts';
import { describeStorage } from '../../src/toplevel/values/storage-description.ts';
import { valueDocument } from '../../src/toplevel/values/value-printer.ts';
import { initialEnv } from '../../src/typing/initial-env.ts';
import { layOut } from '../../src/typing/printing/layout.ts';
import { TypePrinter } from '../../src/typing/printing/type-printer.ts';
import { DEFAULT_ARRAY_KIND } from '../../src/typing/types/array-kinds.ts';
import { FLOAT, INT, LIST } from '../../src/typing/types/predefined.ts';
import { arrow, generic, named, tuple, VARIABLE } from '../../src/typing/types/types.ts';

const test = suite('printers');
const printed = (...args) => layOut(valueDocument(...args));

const OPTIONS = { depth: 100, length: 300, slotAt: () => undefined };

const newEnv = () => initialEnv({ provides: () => false, signatureOf: () => [] });
const applied = (path, ...args) => generic(named(path, args));

test('a variable has one name in all the types of a message', () => {
  const [first, second, given] = [VARIABLE, VARIABLE, { kind: 'variable', name: 'a' }].map(generic);
  const types = [generic(arrow(first, second)), generic(tuple([second, given]))];
  const printer = new TypePrinter(newEnv(), types, 'message');
  assert.is(printer.text(types[0]), "'b -> 'c");
  assert.is(printer.text(types[1]), "'c * 'a");
});

test('a message uses the name of a weak variable only once a scheme has given one', () => {
  const env = newEnv();
  const weak = env.store.variable();
  const textIn = (mode) => new TypePrinter(env, [weak], mode).text(weak);
  assert.equal(['message', 'scheme', 'message'].map(textIn), ["'a", "'_weak1", "'_weak1"]);
});

test('an exponentially long type is cut off', () => {
  let type = applied(INT);
  for (let level = 0; level < 100; level++) type = generic(tuple([type, type]));
  const text = new TypePrinter(newEnv(), [type], 'message').text(type);
  assert.ok(text.endsWith(') * ...'));
  assert.ok(text.length < 5000);
});

test('an array prints alike in either storage', () => {
  const type = applied(DEFAULT_ARRAY_KIND.type, applied(FLOAT));
  for (const array of [Float64Array.of(1, -0.5), [new FloatBox(1), new FloatBox(-0.5)]]) {
    assert.is(printed(newEnv(), array, type, OPTIONS), '[|1.; -0.5|]');
  }
});

test('a custom printer is asked about every part', () => {
  const int = applied(INT);
  const custom = (value, type) => (type === int ? `#${value}` : undefined);
  assert.is(printed(newEnv(), listOf([1, 2]), applied(LIST, int), { ...OPTIONS, custom }), '[#1; #2]');
});

test("a registered printer's text replaces an uncaught exception's own", () => {
  const exception = block2(0, new ExtensionSlot('Local', 1), -1);
  assert.is(exceptionAnswer(newEnv(), exception, OPTIONS), 'Exception: Local (-1).\n');
  assert.is(exceptionAnswer(newEnv(), exception, { ...OPTIONS, registeredText: () => 'mine' }), 'Exception: mine\n');
});

test('the storage of nested arrays is shown level by level', () => {
  assert.equal(describeStorage([Float64Array.of(1, 2.5), [new FloatBox(3)]]).split('\n'), [
    'boxed array of 2 elements',
    '  0: Float64Array of 2 raw floats: 1.; 2.5',
    '  1: boxed array of 1 element',
    '    0: boxed float 3.',
    '',
  ]);
});

test('the storage of a cyclic or large value is described briefly', () => {
  const knot = block1(0, 0);
  knot.f0 = knot;
  assert.is(describeStorage(knot), 'block of 1 field, tag 0\n  0: cycle, 1 level up\n');
  let wide = 0;
  for (let level = 0; level < 50; level++) wide = new Array(1000).fill(wide);
  assert.ok(describeStorage(wide).split('\n').length < 80);
});

test.run();
