/** Imports between the folders of src/ flow one way, and only the outermost may use Node. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

/** What each folder may import, beside itself. */
const ALLOWED = {
  diagnostics: [],
  runtime: [],
  syntax: ['diagnostics'],
  eval: ['diagnostics', 'runtime'],
  typing: ['diagnostics', 'runtime', 'syntax'],
  lowering: ['diagnostics', 'runtime', 'typing', 'eval'],
  toplevel: ['diagnostics', 'runtime', 'syntax', 'typing', 'lowering', 'eval'],
  golden: ['diagnostics', 'runtime', 'syntax', 'toplevel'],
  cli: ['diagnostics', 'runtime', 'syntax', 'toplevel', 'golden'],
  build: ['diagnostics', 'syntax', 'typing', 'toplevel', 'cli'],
  'index.ts': ['diagnostics', 'toplevel'],
};
const ON_NODE = ['golden', 'cli', 'build'];

const imports = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll('\\', '/'))
  .flatMap((file) =>
    [
      ...readFileSync(`src/${file}`, 'utf8').matchAll(/(?:^import [^;]*?|^export [^;]*? from |import\()'([^']+)'/gm),
    ].map(([, target]) => ({
      file,
      folder: file.split('/')[0],
      target,
      targetFolder: target.startsWith('.') ? posix.join(posix.dirname(file), target).split('/')[0] : undefined,
    })),
  );

const described = (faults) => faults.map(({ file, target }) => `${file} imports ${target}`);

test('the allowed imports have no cycle', () => {
  const folders = Object.keys(ALLOWED);
  for (const [index, folder] of folders.entries()) {
    for (const target of ALLOWED[folder])
      assert.ok(folders.indexOf(target) < index, `${folder} is listed before ${target}`);
  }
});

test('each folder imports only what it may', () => {
  const crossing = imports.filter(
    ({ folder, targetFolder }) => targetFolder && targetFolder !== '..' && targetFolder !== folder,
  );
  assert.ok(crossing.length > 100);
  assert.equal(described(crossing.filter(({ folder, targetFolder }) => !ALLOWED[folder].includes(targetFolder))), []);
});

test('the pipeline imports nothing from Node', () => {
  assert.equal(
    described(imports.filter(({ folder, target }) => target.startsWith('node:') && !ON_NODE.includes(folder))),
    [],
  );
});

test.run();
