/** `camlet playground`, and the files that it serves. */
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { gzipSync } from 'node:zlib';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { CAMLET, serve } from './browser.js';

const test = suite('playground server');

const FOLDER = new URL('../../dist/playground/', import.meta.url);

let server;

test.before(async () => {
  server = await serve();
});

test.after(() => server.child.kill());

const refusal = (...args) =>
  spawnSync(process.execPath, [CAMLET, 'playground', ...args], { encoding: 'utf8', timeout: 60_000 });

test('the files take at most 1 MB gzipped', () => {
  const size = readdirSync(FOLDER).reduce((sum, name) => sum + gzipSync(readFileSync(new URL(name, FOLDER))).length, 0);
  assert.ok(size <= 1_000_000, `${size} bytes`);
});

test('running a script loads nothing of the page', () => {
  assert.not.match(readFileSync(new URL('../main.cjs', FOLDER), 'utf8'), /cm-editor|publishDiagnostics|node:http/);
});

test('serves the page on the loopback address', async () => {
  assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await fetch(`${server.url}?any=query`);
  assert.is(page.headers.get('content-type'), 'text/html; charset=utf-8');
  assert.is(await page.text(), readFileSync(new URL('index.html', FOLDER), 'utf8'));
  assert.match((await fetch(`${server.url}worker.js`, { method: 'HEAD' })).headers.get('content-type'), 'javascript');
});

test('serves nothing else', async () => {
  for (const path of ['/../camlet.js', '/%2e%2e/camlet.js', '/%', '//']) {
    const [response] = await once(get(server.url, { path }), 'response');
    assert.is(response.resume().statusCode, 404, path);
  }
  assert.is((await fetch(server.url, { method: 'POST' })).status, 405);
});

test('says why it cannot use a port', () => {
  const { port } = new URL(server.url);
  const taken = refusal('--port', port);
  assert.equal([taken.status, taken.stderr], [2, `camlet: cannot listen on port ${port}: it is in use\n`]);
  assert.match(refusal('--port', 'web').stderr, '--port takes one number');
});

test('Ctrl-C stops it', async () => {
  server.child.kill('SIGINT');
  await once(server.child, 'exit');
  assert.is(await fetch(server.url).catch(() => 'refused'), 'refused');
});

test.run();
