/** An install makes its own code cache, and uses none that is damaged or that somebody else could have written. */
import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cacheName, readCache, writeCache } from '../../src/cli/code-cache.ts';
import { scratchFolder } from '../support/invocation.js';

const DIST = fileURLToPath(new URL('../../dist', import.meta.url));
const NAME = cacheName('hash', '');
const CODE = Buffer.from(Array.from({ length: 200_000 }, (_, index) => index % 251));
const SOMEBODY_ELSE = 12345;

const testIf = (isPossible, name, body) => isPossible && test(name, body);
const hasOwners = process.platform !== 'win32';
const cachesIn = (folder) => fs.readdirSync(folder).filter((name) => name.endsWith('.cache'));

/** A folder with a bundle, and a cache folder of the user's that is not there yet. */
function install() {
  const [folder, home] = [scratchFolder({ 'main.cjs': '' }), scratchFolder()];
  process.env.XDG_CACHE_HOME = join(home, 'caches');
  return { folder, home, bundle: join(folder, 'main.cjs'), own: join(home, 'caches/camlet') };
}

const { XDG_CACHE_HOME = '' } = process.env;
test.after(() => Object.assign(process.env, { XDG_CACHE_HOME }));

testIf(hasOwners, 'a cache is for one bundle and one choice of flags', () => {
  const { folder, bundle } = install();
  writeCache(bundle, NAME, () => CODE);
  assert.equal(cachesIn(folder), [NAME]);
  assert.ok(readCache(bundle, NAME).equals(CODE));
  for (const other of [cacheName('other', ''), cacheName('hash', '--jitless')]) {
    fs.copyFileSync(join(folder, NAME), join(folder, other));
    assert.is(readCache(bundle, other), undefined);
  }
});

testIf(hasOwners, 'a cache that is cut short, or has one wrong bit, is not used', () => {
  const { folder, bundle } = install();
  writeCache(bundle, NAME, () => CODE);
  const sound = fs.readFileSync(join(folder, NAME));
  const flipped = (at) => sound.map((byte, index) => (index === at ? byte ^ 1 : byte));
  const cut = [0, NAME.length + 1, sound.length - CODE.length, sound.length - 2].map((end) => sound.subarray(0, end));
  for (const damaged of [...cut, ...[3, 1000, CODE.length, sound.length - 1].map(flipped)]) {
    fs.writeFileSync(join(folder, NAME), damaged);
    assert.is(readCache(bundle, NAME), undefined);
  }
});

testIf(hasOwners, 'a cache that others may write is not used', () => {
  const { folder, bundle } = install();
  writeCache(bundle, NAME, () => CODE);
  fs.chmodSync(join(folder, NAME), 0o664);
  assert.is(readCache(bundle, NAME), undefined);
});

testIf(process.geteuid?.() === 0, "somebody else's cache is used only beside that user's bundle", () => {
  const { folder, bundle } = install();
  writeCache(bundle, NAME, () => CODE);
  fs.chownSync(join(folder, NAME), SOMEBODY_ELSE, 0);
  assert.is(readCache(bundle, NAME), undefined);
  fs.chownSync(bundle, SOMEBODY_ELSE, 0);
  assert.ok(readCache(bundle, NAME).equals(CODE));
});

testIf(hasOwners, "a shared install is cached in the user's own folder, which keeps the latest few", () => {
  const { folder, bundle, own } = install();
  fs.chmodSync(folder, 0o777);
  for (let version = 0; version < 12; version++) writeCache(bundle, cacheName(`v${version}`, ''), () => CODE);
  assert.equal([cachesIn(folder).length, cachesIn(own).length, fs.statSync(own).mode & 0o777], [0, 8, 0o700]);
  assert.ok(readCache(bundle, cacheName('v11', '')).equals(CODE));
});

testIf(hasOwners, 'with no safe place, nothing is made', () => {
  const { folder, home, bundle } = install();
  for (const shared of [folder, home]) fs.chmodSync(shared, 0o1777);
  let isMade = false;
  writeCache(bundle, NAME, () => {
    isMade = true;
    return CODE;
  });
  assert.equal([isMade, cachesIn(folder), fs.readdirSync(home)], [false, [], []]);
});

testIf(hasOwners, 'first runs that race leave one cache, which later runs keep, or mend', async () => {
  const { folder, home } = install();
  for (const name of ['camlet.js', 'worker.cjs', 'main.cjs', 'library.data', 'package.json', 'warm-up.ml'])
    fs.copyFileSync(join(DIST, name), join(folder, name));
  const run = async (code) => {
    const output = await promisify(execFile)(process.execPath, [join(folder, 'camlet.js'), '-e', code]);
    assert.equal({ ...output }, { stdout: '1', stderr: '' });
  };
  const onBothThreads = () => Promise.all(['print_int 1', 'ignore stdin; print_int 1'].map(run));
  const files = () => cachesIn(folder).map((name) => fs.statSync(join(folder, name)).ino);

  for (const shared of [folder, home]) fs.chmodSync(shared, 0o777);
  await run('print_int 1');
  assert.equal(files(), []);

  fs.chmodSync(folder, 0o755);
  await onBothThreads();
  const made = files();
  assert.is(made.length, 1);
  await onBothThreads();
  assert.equal(files(), made);

  const cache = join(folder, cachesIn(folder)[0]);
  fs.truncateSync(cache, 100_000);
  await run('print_int 1');
  assert.ok(fs.statSync(cache).size > 100_000);
});

test.run();
