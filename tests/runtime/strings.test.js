import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { makeBlock } from '../../src/runtime/blocks.ts';
import { blitBytes, blitString, bytesOfString, escapeString, stringOfBytes } from '../../src/runtime/bytes.ts';
import { stringPrimitives } from '../../src/runtime/primitives/strings.ts';

const call = (name, ...args) => stringPrimitives[name].bind()(...args);

/** Runs a primitive as specialised code would. */
function callInline(name, ...args) {
  const names = args.map((_, index) => `a${index}`);
  const body = stringPrimitives[name].fastPath(names, `run(${names})`);
  return new Function('run', ...names, `return ${body}`)(stringPrimitives[name].bind(), ...args);
}

test('bytes and strings convert both ways at every size, whatever the codes', () => {
  for (const length of [0, 1, 12, 13, 64, 65, 4097, 300_000]) {
    for (const codes of [128, 256]) {
      const bytes = Uint8Array.from({ length }, (_, index) => (index * 7 + 127) % codes);
      const text = Buffer.from(bytes).toString('latin1');
      assert.ok(stringOfBytes(bytes) === text, `${length} bytes below ${codes} to a string`);
      assert.ok(Buffer.from(bytesOfString(text)).equals(bytes), `${length} codes below ${codes} to bytes`);
      if (length > 2) assert.ok(stringOfBytes(bytes, 1, length - 2) === text.slice(1, -1));
    }
  }
});

test('a rare byte beyond ASCII survives, as UTF-8 or not', () => {
  for (const rare of ['\xc3\xa9', '\xef\xbb\xbf', '\x80']) {
    const text = `a${rare}${'a'.repeat(1000)}`;
    assert.is(stringOfBytes(bytesOfString(text)), text);
  }
});

test('a long blit touches only its range', () => {
  const text = `${'a'.repeat(299)}\xe9`;
  const bytes = new Uint8Array(302);
  blitString(text, 0, bytes, 1, 300);
  assert.is(stringOfBytes(bytes), `\0${text}\0`);
});

test('a blit may overlap itself', () => {
  const bytes = bytesOfString('abcdef');
  blitBytes(bytes, 0, bytes, 2, 4);
  assert.is(stringOfBytes(bytes), 'ababcd');
});

test('escaping gives printable ASCII', () => {
  assert.is(escapeString('q"\'\\\n\t\r\b\0\x7f\xc8~'), 'q\\"\'\\\\\\n\\t\\r\\b\\000\\127\\200~');
});

test('changing case leaves bytes beyond ASCII alone', () => {
  assert.is(call('camlet_string_uppercase', 'a\xdf\xe9\xffz'), 'A\xdf\xe9\xffZ');
  assert.is(call('camlet_string_lowercase', 'A\xc9Z'), 'a\xc9z');
});

test('the text primitives read strings and bytes alike', () => {
  for (const convert of [(text) => text, bytesOfString]) {
    const text = convert('ab\xffb');
    assert.equal([call('camlet_text_get', text, 2), callInline('camlet_text_get', text, 2)], [255, 255]);
    assert.equal([call('camlet_text_index', text, 2, 98), call('camlet_text_index', text, 0, 0)], [3, -1]);
    assert.equal(call('camlet_text_sub', text, 1, 2), convert('b\xff'));
  }
});

test('an impossible length is an invalid argument', () => {
  const isInvalid = (thrown) => thrown.f1 === 'Bytes.create';
  assert.throws(() => call('caml_create_bytes', -1), isInvalid);
  assert.throws(() => call('camlet_string_make', 2n ** 61n, 32), isInvalid);
});

test('a buffer grows, through the primitive and through its fast path', () => {
  for (const run of [call, callInline]) {
    const buffer = makeBlock(0, [new Uint8Array(2), 0, 0]);
    for (const code of bytesOfString('hello')) run('camlet_buffer_add_char', buffer, code);
    call('camlet_buffer_add_string', buffer, ', wide world');
    assert.is(stringOfBytes(buffer.f0, 0, buffer.f1), 'hello, wide world');
  }
});

test.run();
