import fc from 'fast-check';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { diagnosticData } from '../../src/diagnostics/json.ts';
import { NOWHERE, TOPLEVEL_SOURCE_NAME } from '../../src/diagnostics/location.ts';
import { renderDiagnostic } from '../../src/diagnostics/render.ts';
import { similarNames } from '../../src/diagnostics/spelling.ts';
import { decodeText, encodeUtf8 } from '../../src/diagnostics/text.ts';

const test = suite('diagnostics');

/** The place that `<<` and `>>` enclose in some bytes. */
function placeIn(marked, name = 'x.ml') {
  const start = marked.indexOf('<<');
  return { source: { name, text: marked.replace(/<<|>>/g, '') }, start, end: marked.indexOf('>>') - 2 };
}

function render(location, details = {}, color = false) {
  return decodeText(renderDiagnostic({ severity: 'error', location, text: 'Wrong', ...details }, { color }));
}

function excerpt(marked) {
  return render(placeIn(marked)).split('\n').slice(1, -2);
}

test('an error has a place, an excerpt and a text', () => {
  const expected =
    'File "x.ml", line 2, characters 4-9:\n2 | let alpha = 1\n        ^^^^^\nError: Wrong\n       here\n';
  assert.is(render(placeIn('\nlet <<alpha>> = 1\n'), { text: 'Wrong\nhere' }), expected);
});

test('a phrase has no file name, and nowhere has no place', () => {
  assert.match(render(placeIn('<<a>>', TOPLEVEL_SOURCE_NAME)), /^Line 1, characters 0-1:\n/);
  assert.match(render(placeIn('a <<b\nc>>', TOPLEVEL_SOURCE_NAME)), /^Lines 1-2, characters 2-1:\n/);
  assert.is(render(NOWHERE), 'Error: Wrong\n');
});

test('warnings and alerts are headed by what they are', () => {
  const warning = 'partial-match';
  assert.is(render(NOWHERE, { severity: 'warning', warning }), 'Warning 8 [partial-match]: Wrong\n\n');
  assert.is(render(NOWHERE, { warning }), 'Error (warning 8 [partial-match]): Wrong\n');
  assert.is(render(NOWHERE, { severity: 'warning', alert: 'deprecated' }), 'Alert deprecated: Wrong\n\n');
  assert.is(render(NOWHERE, { alert: 'deprecated' }), 'Error (alert deprecated): Wrong\n');
});

test('a warning has no blank line inside it', () => {
  const text = render(placeIn('<<a\n\nb>>'), { severity: 'warning', warning: 'unused-var', text: 'one\n\ntwo\n' });
  assert.is(text.indexOf('\n\n'), text.length - 2);
});

test('notes and hints follow the text', () => {
  const notes = [{ location: placeIn('<<(>>', 'y.ml'), text: 'Opened here' }];
  const expected = 'Error: Wrong\nFile "y.ml", line 1, characters 0-1:\n1 | (\n    ^\n  Opened here\nHint: Close it\n';
  assert.is(render(NOWHERE, { notes, hints: ['Close it'] }), expected);
});

test('a long text is wrapped at spaces', () => {
  const lines = render(NOWHERE, { text: 'word '.repeat(20).trim() }).split('\n');
  assert.equal(lines, [`Error:${' word'.repeat(14)}`, `      ${' word'.repeat(6)}`, '']);
});

test('the caret stands under its character', () => {
  assert.equal(excerpt('\ta\t<<b>>'), [`1 | ${' '.repeat(8)}a${' '.repeat(7)}b`, `${' '.repeat(20)}^`]);
  assert.equal(excerpt(encodeUtf8('"é" <<b>>')), ['1 | "é" b', '        ^']);
  assert.equal(excerpt(encodeUtf8('"e\u0301" <<b>>')), ['1 | "e\u0301" b', '        ^']);
  assert.equal(excerpt(encodeUtf8('"日😀" <<"本">>')), ['1 | "日😀" "本"', '           ^^^^']);
  assert.equal(excerpt('"\xe9\xe8" <<b>>'), ['1 | "éè" b', '         ^']);
  assert.equal(excerpt('a\r\n<<b>>\r\nc'), ['2 | b', '    ^']);
});

test('a span that splits a character covers all of it', () => {
  assert.equal(excerpt('a <<\xc3>>\xa9'), ['1 | a é', '      ^']);
});

test('control characters in the source do not reach the terminal', () => {
  assert.equal(excerpt('\x1b[2J <<a>>'), ['1 | \ufffd[2J a', '         ^']);
});

test('the end of the input gets a caret', () => {
  assert.equal(excerpt('let<<>>'), ['1 | let', '       ^']);
  assert.equal(excerpt('let\n<<>>'), ['2 |', '    ^']);
});

test('a very long line is cut down around the span', () => {
  const [line, underline] = excerpt(`${'a'.repeat(5000)}<<XY>>${'b'.repeat(5000)}`);
  assert.is(line, `1 | ...${'a'.repeat(30)}XY${'b'.repeat(30)}...`);
  assert.is(underline, `${' '.repeat(line.indexOf('X'))}^^`);
});

test('a span of many lines loses its middle', () => {
  const lines = excerpt(`<<${'a\n'.repeat(11)}a>>`).filter((line) => !line.includes('^'));
  assert.equal(lines, [' 1 | a', ' 2 | a', ' 3 | a', '...', '11 | a', '12 | a']);
});

test('colour adds only escape sequences', () => {
  const details = { hints: ['Try again'] };
  const [first, ...rest] = render(placeIn('<<a>>'), details, true).split('\x1b');
  assert.ok(rest.length > 0);
  assert.is(first + rest.map((piece) => piece.replace(/^\[[\d;]*m/, '')).join(''), render(placeIn('<<a>>'), details));
});

test('the data of a diagnostic is plain Unicode JSON', () => {
  const location = placeIn(encodeUtf8('\n"é" <<b>>'), encodeUtf8('é.ml'));
  const data = diagnosticData({
    severity: 'warning',
    warning: 'unused-var',
    location,
    text: encodeUtf8('«b»'),
    notes: [{ location: NOWHERE, text: 'Built in' }],
    hints: ['Rename it'],
    edits: [{ location, text: '_b' }],
  });
  const range = {
    start: { line: 2, column: 5, utf16Column: 4, offset: 6 },
    end: { line: 2, column: 6, utf16Column: 5, offset: 7 },
  };
  assert.equal(JSON.parse(JSON.stringify(data)), {
    severity: 'warning',
    message: '«b»',
    file: 'é.ml',
    range,
    warning: { number: 26, name: 'unused-var' },
    alert: null,
    notes: [{ message: 'Built in', file: null, range: null }],
    hints: ['Rename it'],
    edits: [{ file: 'é.ml', range, text: '_b' }],
  });
});

test('text is encoded as Node encodes it, and decoded back', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      assert.is(encodeUtf8(text), Buffer.from(text).toString('latin1'));
      assert.is(decodeText(encodeUtf8(text)), text);
    }),
  );
});

test('bytes that are not UTF-8 are read as Latin-1', () => {
  assert.is(decodeText('\xe9 \xc3\xa9'), 'é é');
  for (const invalid of ['\xc0\x80', '\xed\xa0\x80', '\xf4\x90\x80\x80', '\xe2\x82']) {
    assert.is(decodeText(invalid), invalid);
  }
});

test('only the closest names are suggested', () => {
  assert.equal(similarNames('lenght', ['length', 'left', 'lengths']), ['length']);
  assert.equal(similarNames('fold', ['sold', 'cold', 'fold', 'cold']), ['cold', 'sold']);
  assert.equal(similarNames('HASHTBL', ['Hashtbl']), ['Hashtbl']);
  assert.equal(similarNames('x', ['y', 'xs']), []);
});

test.run();
