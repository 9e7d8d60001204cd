import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { box, group, hint, layOut, oneLine, open, SPACE, separated } from '../../src/typing/printing/layout.ts';

const test = suite('layout');
const WORDS = separated(['alpha', 'beta', 'gamma', 'delta', 'epsilon'], SPACE);

test('a box that fits stays on one line, unless it is vertical', () => {
  for (const kind of ['consistent', 'packed', 'structural']) {
    assert.is(layOut(box(kind, 2, WORDS)), 'alpha beta gamma delta epsilon');
  }
  assert.is(layOut(box('vertical', 1, 'a', SPACE, 'b')), 'a\n b');
});

test('a consistent box breaks at every hint, and a packed one only where it must', () => {
  assert.is(layOut(box('consistent', 2, WORDS), 20), 'alpha\n  beta\n  gamma\n  delta\n  epsilon');
  assert.is(layOut(box('packed', 2, WORDS), 20), 'alpha beta gamma\n  delta epsilon');
});

test('a structural box also breaks to come back to the left', () => {
  const contents = [box('packed', 4, WORDS), SPACE, 'z'];
  assert.is(layOut(box('packed', 0, contents), 22), 'alpha beta gamma\n    delta epsilon z');
  assert.is(layOut(box('structural', 0, contents), 22), 'alpha beta gamma\n    delta epsilon\nz');
});

test('a hint can shift the line that it starts', () => {
  const document = box('consistent', 2, 'sig', SPACE, 'type a_long_name', hint(1, -2), 'end');
  assert.is(layOut(document, 20), 'sig\n  type a_long_name\nend');
});

test('a box that would just fill the line is broken', () => {
  const filling = (width) => layOut(box('consistent', 0, 'x'.repeat(width - 2), SPACE, 'y'));
  assert.not.match(filling(77), '\n');
  assert.match(filling(78), '\n');
});

test('a box that starts too far right moves to a new line', () => {
  assert.is(layOut(group(2, 'x'.repeat(11), group(0, 'y'.repeat(10))), 20), `${'x'.repeat(11)}\n  ${'y'.repeat(10)}`);
});

test('indentation stops short of the margin', () => {
  let document = 'end';
  for (let level = 0; level < 100; level++) document = box('vertical', 1, '(', SPACE, document);
  assert.is(layOut(document).split('\n').at(-1), `${' '.repeat(68)}end`);
});

test('a box left open ends with the document', () => {
  assert.is(layOut([open('packed', 2), WORDS], 20), layOut(box('packed', 2, WORDS), 20));
});

test('a character of several bytes takes one column', () => {
  assert.not.match(layOut(box('consistent', 0, '\xc3\xa9'.repeat(70), SPACE, 'y')), '\n');
});

test('deep nesting does not use the stack', () => {
  let document = 'x';
  for (let level = 0; level < 100_000; level++) document = group(0, '(', document, ')');
  assert.is(oneLine(document).length, 200_001);
  assert.is(layOut(document).replace(/\s/g, '').length, 200_001);
});

test.run();
