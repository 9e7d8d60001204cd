/** Speaks the protocol to the real `camlet lsp`. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Editor } from './client.js';

const framed = (text) => `Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`;
const request = (id, method, params) => framed(JSON.stringify({ jsonrpc: '2.0', id, method, params }));

/** Sends everything at once, and closes the input. */
function piped(...frames) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/camlet.js', 'lsp', '--stdio'], {
    input: frames.join(''),
    encoding: 'utf8',
    timeout: 60_000,
  });
  const [before, ...bodies] = stdout.split(/Content-Length: \d+\r\n\r\n/);
  assert.equal([before, stderr], ['', '']);
  return { status, answers: new Map(bodies.map((body) => JSON.parse(body)).map((each) => [each.id, each])) };
}

const INITIALIZE = request(1, 'initialize', { processId: null, rootUri: null, capabilities: {} });

test('a session: an error, its quick fix, the new hint, and a clean exit', async () => {
  const editor = await Editor.spawned();
  const hints = async () => (await editor.ask('inlayHint', 'a.ml')).map(({ label }) => label);
  const [error, ...others] = await editor.open('a.ml', 'let v = [|1.; 2.|]\nlet n = Float.Array.length v\n');
  assert.equal([editor.textIn('a.ml', error.range), error.severity, others], ['v', 1, []]);
  assert.equal(await hints(), ['array']);

  const [fix] = await editor.ask('codeAction', 'a.ml', 'length ‸v');
  assert.equal(await editor.apply('a.ml', fix), []);
  assert.equal(await hints(), ['floatarray']);

  const { uri, range } = await editor.ask('definition', 'a.ml', 'length');
  const line = readFileSync(fileURLToPath(uri), 'utf8').split('\n')[range.start.line];
  assert.is(line.slice(range.start.character, range.end.character), 'length');
  assert.equal(editor.messages, []);
  assert.is(await editor.quit(), 0);
});

test('it takes the language flags, runs nothing, and has the stack for deep code', async () => {
  const editor = await Editor.spawned({ args: ['-extension', 'comprehensions', '-w', '-8'] });
  const witness = join(editor.folder, 'witness');
  const effect = `let () = close_out (open_out {|${witness}|}); print_string "out"; exit 3\n`;
  editor.save('util.ml', `${effect}let n = 1`);
  editor.save('used.ml', effect);
  const text = `#use "used.ml";;\n${effect}let [x] = [i for i = 1 to Util.n]\nlet () = while true do () done;;\n#quit;;`;
  assert.equal(await editor.open('a.ml', text), []);
  assert.equal(await editor.open('deep.ml', `let a = ${'not ('.repeat(8000)}true${')'.repeat(8000)}`), []);
  assert.not(existsSync(witness));
  assert.is(await editor.quit(), 0);
});

test('bad messages do not stop it, and all are answered before it ends with its input', () => {
  const position = { line: 0, character: 0 };
  const { status, answers } = piped(
    INITIALIZE,
    framed('{ not JSON'),
    request(2, 'no/suchMethod', {}),
    request(3, 'textDocument/hover', {}),
    request(undefined, 'textDocument/didChange', { textDocument: { uri: 'file:///unopened.ml' }, contentChanges: [] }),
    request(undefined, 'textDocument/didOpen', {}),
    request(4, 'textDocument/hover', { textDocument: { uri: 'file:///unopened.ml' }, position }),
    request(5, 'shutdown'),
  );
  assert.is(answers.get(1).result.serverInfo.name, 'camlet');
  assert.equal(
    [2, 3, 4, 5].map((id) => answers.get(id).error?.code ?? answers.get(id).result),
    [-32601, -32602, null, null],
  );
  assert.is(status, 0);
});

test('to exit without a shutdown is status 1', () => {
  assert.is(piped(INITIALIZE, request(undefined, 'exit')).status, 1);
  assert.is(piped().status, 1);
});

test('no other command loads any of it', () => {
  for (const bundle of ['camlet.js', 'worker.cjs', 'main.cjs', 'commands.cjs']) {
    assert.not.match(readFileSync(`dist/${bundle}`, 'latin1'), /textDocument\/|the end of the definition/, bundle);
  }
});

test.run();
