/** The library's names and types, against OCaml's: all are there, save those listed as left out, and no others. */
import { readFileSync } from 'node:fs';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY } from '../../generated/library.ts';
import { Session } from '../../src/toplevel/session.ts';
import { signatureText } from '../../src/typing/printing/signature-printer.ts';
import { linesOfSignature, nameOfLine } from './signatures/lines.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

function readList(name) {
  return read(`signatures/${name}.txt`)
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'));
}

const OCAML = readList('ocaml');
const ADDED = readList('added');
const LEFT_OUT = readList('left-out');

const isWithin = (name, outer) => name === outer || name.startsWith(`${outer}.`);
const isLeftOut = (line) => LEFT_OUT.some((name) => isWithin(nameOfLine(line), name));
const moduleOf = (line) => /^\w+/.exec(line)[0];
const expectedByModule = new Map();
for (const line of [...OCAML.filter((line) => !isLeftOut(line)), ...ADDED]) {
  expectedByModule.set(moduleOf(line), [...(expectedByModule.get(moduleOf(line)) ?? []), line]);
}

const { env } = new Session({ host: {}, library: LIBRARY, report: ({ text }) => assert.unreachable(text) });

function exportedLines(module) {
  const { declaration } = env.moduleAt({ kind: 'unit', name: LIBRARY.has(module) ? module : `Stdlib.${module}` });
  return [`${module}: module sig`, ...linesOfSignature(signatureText(env, declaration.type.items), `${module}.`)];
}

const test = suite('library signatures');

for (const [module, expected] of expectedByModule) {
  test(`${module} exports the listed names and types`, () => {
    assert.fixture(exportedLines(module).sort().join('\n'), expected.sort().join('\n'));
  });
}

test('every module is listed', () => {
  const units = [...LIBRARY.keys()].filter((name) => !name.startsWith('Camlinternal'));
  assert.equal(units.map((name) => name.replace('Stdlib.', '')).sort(), [...expectedByModule.keys()].sort());
});

test('each name left out is one of OCaml', () => {
  const names = new Set(OCAML.map(nameOfLine));
  assert.equal(
    LEFT_OUT.filter((name) => !names.has(name)),
    [],
  );
});

test("the docs list each name left out, in its module's row", () => {
  const rows = read('../../docs/stdlib.md').split('\n');
  const isListed = (path) => {
    const [module, name] = path.split('.');
    return rows.some((row) => row.startsWith(`| \`${module}\` |`) && row.includes(`\`${name}\``));
  };
  assert.equal(
    LEFT_OUT.filter((path) => !isListed(path)),
    [],
  );
});

test.run();
