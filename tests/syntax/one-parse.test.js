/** Counts the parses of every golden case. The only source without one is a phrase whose recorded answer is its error. */
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import nearley from 'nearley';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { CompileError } from '../../src/diagnostics/diagnostic.ts';
import { TOPLEVEL_SOURCE_NAME } from '../../src/diagnostics/location.ts';
import { TextFile } from '../../src/golden/text-file.ts';
import { readTranscript } from '../../src/golden/transcript.ts';
import { parsePhrases, parseScript, parseSignature } from '../../src/syntax/parse.ts';

const test = suite('one parse');

const GOLDEN = fileURLToPath(new URL('../golden/', import.meta.url));

// The count comes from nearley itself, so the test does not rest on the parser driver's own check.
let lastCount = 0;
const { finish } = nearley.Parser.prototype;
nearley.Parser.prototype.finish = function countingFinish() {
  const results = finish.call(this);
  lastCount = results.length;
  return results;
};

function countParses(parse, source) {
  lastCount = 0;
  try {
    parse(source, () => {});
  } catch (error) {
    if (error instanceof CompileError) return 0;
    throw error;
  }
  return lastCount;
}

function checkTranscript(contents) {
  for (const { line, source, answer } of readTranscript(contents.lines).flatMap(({ phrases }) => phrases)) {
    const count = countParses(parsePhrases, { name: TOPLEVEL_SOURCE_NAME, text: source });
    if (count === 0) assert.match(answer, /^Error/m, `the phrase on line ${line} has no parse`);
    else assert.is(count, 1, `the phrase on line ${line} has ${count} parses`);
  }
}

const files = readdirSync(GOLDEN, { recursive: true }).filter((name) => /\.ml[it]?$/.test(name));

test('there are cases', () => assert.ok(files.length > 0));

for (const name of files.sort()) {
  test(name, () => {
    const contents = new TextFile(readFileSync(GOLDEN + name));
    if (name.endsWith('.mlt')) return checkTranscript(contents);
    const parse = name.endsWith('.mli') ? parseSignature : parseScript;
    const count = countParses(parse, { name, text: contents.preview([]) });
    // A program that tests a syntax error prints nothing, and fails.
    if (count === 0) assert.is(readFileSync(GOLDEN + name.replace(/\.mli?$/, '.out'), 'latin1'), '[exit 2]\n');
    else assert.is(count, 1);
  });
}

test.run();
