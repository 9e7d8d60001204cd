/** Advice works: the edits of every diagnostic in the transcripts of mistakes are made, and the result is checked. */
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY } from '../../generated/library.ts';
import { checkSource } from '../../src/analysis/index.ts';
import { editedText } from '../../src/diagnostics/edits.ts';
import { textAt } from '../../src/diagnostics/location.ts';
import { answers, invoke } from '../support/invocation.js';

const TRANSCRIPTS = 'tests/golden/mistakes';

function errorIn(text) {
  const { diagnostics } = checkSource({ name: 'a.ml', text }, { library: LIBRARY });
  return diagnostics.find(({ severity }) => severity === 'error');
}

function mended(text, { edits }) {
  return editedText({ source: edits[0].location.source, start: 0, end: text.length }, edits);
}

for (const name of readdirSync(TRANSCRIPTS)) {
  test(`each mistake in ${name} is explained, and each edit leaves a file that checks`, () => {
    const transcript = readFileSync(`${TRANSCRIPTS}/${name}`, 'latin1');
    let accepted = '';
    let mends = 0;
    for (const [, phrase, answer] of transcript.matchAll(/^# (.*?;;)\n(.*?)(?=^# |$(?!.))/gms)) {
      const text = `${accepted}${phrase.replaceAll('\n  ', '\n')}\n`;
      if (!/^Error/m.test(answer)) {
        accepted = text;
        continue;
      }
      assert.match(answer, /^Hint: |^ {2}This |They differ/m, phrase);
      const error = errorIn(text);
      if (/^ +Try/m.test(answer)) assert.ok(error.edits.length > 0, phrase);
      if (!error.edits?.length) continue;
      assert.is(errorIn(mended(text, error))?.text, undefined, mended(text, error));
      mends++;
    }
    assert.ok(mends >= 15);
  });
}

const notesOf = ({ notes }) => notes.map(({ location }) => `${location.start} ${textAt(location)}`);

test('a literal is not to be annotated if an earlier or a later item needs an array', () => {
  const [literal, index, length] = ['let v = [|1.|]\n', 'let x = v.(0)\n', 'let n = Float.Array.length v\n'];
  for (const text of [literal + index + length, literal + length + index]) {
    const error = errorIn(text);
    assert.equal(notesOf(error), ['8 [|1.|]', `${text.indexOf('v.(0)')} v`]);
    assert.is(mended(text, error), text.replace('Float.Array', 'Array'));
  }
});

test('a later mistake of another kind does not silence the advice', () => {
  const error = errorIn('let v = [|1.|]\nlet n = Float.Array.length v\nlet x = 1 + true\n');
  assert.equal(error.hints, ['Annotate the literal: ([|1.|] : floatarray)']);
  const both = errorIn('let v = [|1.|] and w = Float.Array.make 1 0.\nlet n = Float.Array.length v, w.(0)');
  assert.equal(both.hints, error.hints);
  assert.match(errorIn('let f () = print_int -1; 1 + true').hints[0], 'print_int (-1)');
});

test('a repair that would only move the error is not advised', () => {
  for (const text of ['let n : int = "a" + "b"', 'let n : int = max ("a", "b")', 'let () = print_string -1']) {
    assert.equal(errorIn(text).edits ?? [], [], text);
  }
});

test('a literal in another file is tried with the uses in both', () => {
  const run = (geo, main) => invoke(['main.ml'], { files: { 'geo.ml': geo, 'main.ml': main } }).stderr;
  const [literal, length] = ['let v = [|1.|]\n', 'let n = Float.Array.length Geo.v\n'];
  assert.match(run(literal, length), 'Hint: Annotate the literal');
  assert.match(run(`${literal}let x = v.(0)\n`, length), /geo\.ml", line 2.*this use needs.*Array\.length Geo\.v/s);
  assert.match(run(literal, `let x = Geo.v.(0)\n${length}`), /main\.ml", line 1.*this use needs/s);
});

test('trials leave no trace: no warning, no weak type fixed, no weak name spent', () => {
  const lines = ['let r = ref [];;', 'let f () = r := [1]; let unused = 1 in print_int -1;;', 'r, ref [];;'];
  const text = answers(lines);
  assert.match(text, 'print_int (-1)');
  assert.not.match(text, 'Warning');
  assert.match(text, "- : '_weak1 list ref * '_weak2 list ref");
});

test('a phrase that is too long to try again gets its error alone', () => {
  const error = errorIn(`let s = "${'x'.repeat(300_000)}" + "b"`);
  assert.equal([error.location.start, error.hints], [8, []]);
});

test.run();
