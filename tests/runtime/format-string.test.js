import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { listItems } from '../../src/runtime/blocks.ts';
import { predefinedExceptions } from '../../src/runtime/exceptions.ts';
import { FormatSyntaxError, formatSlots, parseFormat } from '../../src/runtime/format-string.ts';
import { formatPrimitives } from '../../src/runtime/primitives/formats.ts';

const describeSlots = (slots) =>
  slots.map((slot) => (slot.slots ? `${slot.kind}(${describeSlots(slot.slots)})` : slot.kind)).join(' ');

const slotsOf = (text, strictness) => describeSlots(formatSlots(parseFormat(text, strictness)));

const isSyntaxError = (error) => error instanceof FormatSyntaxError;

test('each conversion takes its own kind of argument', () => {
  assert.is(slotsOf('%d %lx %Lu %no %.2f %S %C %B'), 'int int32 int64 nativeint float string char bool');
  assert.is(slotsOf('%a%t%r%[a-z]%0c%N%l.'), 'printer action reader string char int int');
  assert.is(slotsOf('100%% %@ %! %, @@ @%% @;<1 2>'), '');
});

test('stars, labels and inner formats take arguments, and ignored conversions none', () => {
  assert.is(slotsOf('%*.*f'), 'int int float');
  assert.is(slotsOf('@[<hov %d>@{<%s>'), 'int string');
  assert.is(slotsOf('%{%d%}%(%s%(%c%)%)'), 'format(int) substitution(string substitution(char))');
  assert.is(slotsOf('%_d%_s%_{%d%}%_r%_(%f%)'), 'ignoredReader ignoredSubstitution(float)');
});

test('a meaningless flag is an error in a literal, and is dropped at run time', () => {
  for (const [text, slots] of [
    ['%.3s', 'string'],
    ['%5c', 'char'],
    ['%-d', 'int'],
    ['%05.3d', 'int'],
    ['%+x', 'int'],
    ['%.f', 'float'],
    ['%*a', 'printer'],
  ]) {
    assert.throws(() => parseFormat(text), isSyntaxError, text);
    assert.is(slotsOf(text, 'lenient'), slots, text);
  }
});

test('a malformed format is always an error', () => {
  for (const text of ['%', '%y', '%_a', '%*c', '%_*d', '%[a', '%[a%b]', '%(%d', '%(%d%}', '%)', '%5-d']) {
    assert.throws(() => parseFormat(text, 'lenient'), isSyntaxError, text);
  }
});

test('an error says what is wrong and where', () => {
  assert.throws(() => parseFormat('ab%y'), /invalid format "ab%y": at character number 3, invalid conversion "%y"/);
});

test('character sets have ranges, escapes and a literal first bracket', () => {
  const members = (text) => parseFormat(text)[0].members;
  assert.is(members('%[a-c0-]'), '-0abc');
  assert.is(members('%[]%%%@]'), '%@]');
  assert.is(members('%[^\x01-\xff]'), '\x00');
});

test('malformed break amounts are text', () => {
  assert.equal(parseFormat('@;<2 -1>'), [{ kind: 'break', source: '@;<2 -1>', spaces: 2, offset: -1 }]);
  assert.equal(parseFormat('@;<x>'), [
    { kind: 'break', source: '@;', spaces: 1, offset: 0 },
    { kind: 'text', text: '<x>' },
  ]);
});

test('the runtime gets the pieces, arity, readers and shape of a format', () => {
  const { f0: pieces, f1: arity, f2: readers, f3: shape } = formatPrimitives.camlet_format_parse.bind()('%a:%(%x%)%_r');
  assert.equal([listItems(pieces).length, arity, readers, shape], [4, 4, 1, '%a%(%i%)%_r']);
});

test('the runtime caches formats, but not without bound', () => {
  const parse = formatPrimitives.camlet_format_parse.bind();
  const first = parse('%d');
  assert.is(parse('%d'), first);
  for (let index = 0; index < 5000; index++) parse(`${index}`);
  assert.is.not(parse('%d'), first);
});

test('a bad format at run time raises Failure', () => {
  assert.throws(
    () => formatPrimitives.camlet_format_parse.bind()('%y'),
    (thrown) => thrown.f0 === predefinedExceptions.Failure,
  );
});

test.run();
