/** Imports between the folders of src/ flow one way, and only the outermost may use Node. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

/** From the bottom up. A layer is one or more folders, which may import each other and the layers that it names. */
const LAYERS = {
  diagnostics: { folders: ['diagnostics', 'diagnostics/messages'], uses: [] },
  runtime: { folders: ['runtime', 'runtime/*'], uses: ['diagnostics'] },
  syntax: { folders: ['syntax', 'syntax/actions'], uses: ['diagnostics'] },
  eval: { folders: ['eval', 'eval/hot'], uses: ['runtime'] },
  types: { folders: ['typing/types', 'typing/environment'], uses: ['diagnostics', 'syntax'] },
  printing: { uses: ['types'], folders: ['typing/printing'] },
  rules: { folders: ['typing', 'typing/*'], uses: ['runtime', 'printing'] },
  lowering: { folders: ['lowering', 'lowering/*'], uses: ['rules', 'eval'] },
  units: { folders: ['units', 'units/*'], uses: ['lowering'] },
  values: { folders: ['toplevel/values'], uses: ['runtime', 'printing'] },
  toplevel: { folders: ['toplevel', 'toplevel/directives'], uses: ['units', 'values'] },
  analysis: { folders: ['analysis', 'analysis/*'], uses: ['toplevel'] },
  invocation: { folders: ['invocation'], uses: ['toplevel'] },
  embedding: { folders: ['embedding', 'embedding/*'], uses: ['analysis'] },
  library: { folders: ['.'], uses: ['embedding'] },
  golden: { folders: ['golden'], uses: ['invocation'] },
  languageServer: { folders: ['language-server'], uses: ['analysis', 'invocation'] },
  playground: { folders: ['playground', 'playground/*'], uses: ['library', 'languageServer'] },
  cli: { folders: ['cli', 'cli/*'], uses: ['golden', 'languageServer'] },
  build: { folders: ['build'], uses: ['cli'] },
};
const ON_NODE = ['golden', 'cli', 'build'];

function layerOf(file) {
  const folder = posix.dirname(file);
  const owning = (pattern) => Object.keys(LAYERS).find((name) => LAYERS[name].folders.includes(pattern));
  return owning(folder) ?? owning(`${folder.split('/')[0]}/*`);
}

const beneath = (layer) => [layer, ...LAYERS[layer].uses.flatMap(beneath)];

const files = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll('\\', '/'));

const imports = files.flatMap((file) =>
  [...readFileSync(`src/${file}`, 'utf8').matchAll(/(?:^import [^;]*?|^export [^;]*? from |import\()'([^']+)'/gm)].map(
    ([, target]) => ({ file, target, path: target.startsWith('.') && posix.join(posix.dirname(file), target) }),
  ),
);

const described = (faults) => faults.map(({ file, target }) => `${file} imports ${target}`);

test('the layers have no cycle', () => {
  const names = Object.keys(LAYERS);
  for (const [index, name] of names.entries()) {
    for (const used of LAYERS[name].uses) assert.ok(names.slice(0, index).includes(used), `${name} uses ${used}`);
  }
});

test('every file is in a layer', () => {
  assert.equal(
    files.filter((file) => !layerOf(file)),
    [],
  );
});

test('each layer imports only what is beneath it', () => {
  const inside = imports.filter(({ path }) => path && !path.startsWith('..'));
  assert.ok(inside.length > 100);
  assert.equal(described(inside.filter(({ file, path }) => !beneath(layerOf(file)).includes(layerOf(path)))), []);
});

test('the pipeline imports nothing from Node', () => {
  assert.equal(
    described(imports.filter(({ file, target }) => target.startsWith('node:') && !ON_NODE.includes(layerOf(file)))),
    [],
  );
});

test.run();
