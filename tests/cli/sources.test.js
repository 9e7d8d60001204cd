import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeSource, encodeSource, LARGEST_SOURCE } from '../../src/units/source-files.ts';
import { answers, invoke } from '../support/invocation.js';

const CLEAN = '#!/usr/bin/env camlet\n(* café *)\nlet () =\n\tprint_string ("é🐫\n" ^ {|a\nb|})\n';
const OUTPUT = Buffer.from('é🐫\na\nb').toString('latin1');

const utf16 = (text) => Buffer.from(text, 'utf16le');

const SAVED = {
  clean: Buffer.from(CLEAN),
  'UTF-8 with a mark': Buffer.from(`\ufeff${CLEAN}`),
  'UTF-16LE': utf16(`\ufeff${CLEAN}`),
  'UTF-16BE': utf16(`\ufeff${CLEAN}`).swap16(),
  CRLF: Buffer.from(CLEAN.replaceAll('\n', '\r\n')),
  'UTF-16 with CRLF': utf16(`\ufeff${CLEAN.replaceAll('\n', '\r\n')}`),
  'no final newline': Buffer.from(CLEAN.trimEnd()),
};

const run = (contents) => invoke(['x.ml'], { files: { 'x.ml': contents } });

for (const [name, contents] of Object.entries(SAVED)) {
  test(`${name}: runs, and is written back as it was saved`, () => {
    assert.is(run(contents).both, OUTPUT);
    assert.is(invoke(['-stdin'], { input: contents }).both, OUTPUT);
    assert.ok(contents.equals(encodeSource(decodeSource('x.ml', contents.toString('latin1')))));
  });
}

test('a mark does not shift columns, and is dropped from a module and from piped phrases', () => {
  assert.match(run('\ufefflet x = y').stderr, 'line 1, characters 8-9');
  assert.is(answers(['\ufeffUtil.x;;'], { files: { 'util.ml': utf16('\ufefflet x = 1') } }), '- : int = 1');
});

test('Latin-1 and zero bytes in strings stay the bytes that they are', () => {
  assert.is(run(Buffer.from('(* \xe9 *) print_string "\xe9\0"', 'latin1')).both, '\xe9\0');
});

test('an empty file does nothing', () => {
  for (const contents of ['', '\ufeff', utf16('\ufeff')]) {
    assert.equal(run(contents), { status: 0, stdout: '', stderr: '', both: '' });
  }
});

test('a path may have spaces and accents', () => {
  const path = 'mes fichiers/été.ml';
  assert.is(invoke([Buffer.from(path).toString('latin1')], { files: { [path]: 'print_int 1' } }).both, '1');
});

test('what is not source is refused with its cause', () => {
  const refusals = [
    [run(Buffer.from('\x7fELF\x02\x01\0\0\0', 'latin1')), 'binary file'],
    [run(utf16(CLEAN)), 'UTF-16 without a byte-order mark'],
    [run(SAVED['UTF-16LE'].subarray(0, -1)), 'damaged UTF-16'],
    [run(Buffer.from('\xff\xfe\0\x001\0\0\0', 'latin1')), 'UTF-32'],
    [run(' '.repeat(LARGEST_SOURCE + 1)), 'over 16 MiB'],
    [invoke(['x.ml'], { files: { 'x.ml/inner': '' } }), 'a folder'],
  ];
  for (const [{ status, both }, cause] of refusals) {
    assert.is(status, 2);
    assert.match(both, new RegExp(`^Cannot read x.ml: .*${cause}.*\\.\n$`));
  }
});

test.run();
