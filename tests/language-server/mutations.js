/** Edits real programs at random, and requires of each text what must hold however broken it is. */
import * as assert from 'uvu/assert';
import { LIBRARY } from '../../generated/library.ts';
import { checkSource } from '../../src/analysis/check.ts';
import { hoverAt } from '../../src/analysis/live/hover.ts';
import { Literals } from '../../src/analysis/live/literals.ts';
import { LiveFile } from '../../src/analysis/live/live-file.ts';
import { Declarations } from '../../src/analysis/live/names.ts';
import { suggestionsAt } from '../../src/analysis/live/suggestions.ts';

const OPTIONS = { library: LIBRARY };
const INSERTIONS = `let in and rec fun function match with | -> = : ; ;; , . ( ) [ ] [| |] { } " ' (* *) {| begin end do
  done struct sig module type val open include if then else ~ ? # \` _ x M M. 1 1.5 "s" [@ \\ \xc3\xa9 \xff`.split(
  /\s+/,
);

/** A function that gives whole numbers below its argument, the same ones for a seed. */
export function randomFrom(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** The text with one slip in it, and where that is. */
export function mutated(text, random) {
  const words = [...text.matchAll(/[\w']+|\S/g)];
  const word = words[random(words.length)] ?? Object.assign([''], { index: 0 });
  const at = word.index;
  const lineEnd = `${text}\n`.indexOf('\n', at);
  const [end, inserted] = [
    [text.length, word[0].slice(0, random(word[0].length + 1))],
    [lineEnd, ''],
    [at + word[0].length, ''],
    [at + word[0].length, words[random(words.length)]?.[0] ?? ''],
    [at, `${INSERTIONS[random(INSERTIONS.length)]} `],
  ][random(5)];
  return { text: text.slice(0, at) + inserted + text.slice(end), at: at + inserted.length };
}

const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error');

/** Weak variables are numbered as they are first shown. */
const summary = (diagnostics) =>
  diagnostics.map(({ location, text }) => `${location.start}-${location.end} ${text.replace(/_weak\d+/g, '_weak')}`);

/** The edits themselves may differ, since `camlet check` also looks at the rest of the file to choose them. */
const advice = (error) => error && `${summary([error])}${error.edits?.length ? ', with edits' : ''}`;

export function liveFile(name, text, options) {
  const file = new LiveFile(name, { ...OPTIONS, ...options });
  file.update(text);
  return file;
}

/** `file` has had other texts before. Gives its errors. */
export function requireSound(file, text, cursors) {
  const { name } = file.source;
  file.update(text);
  const declarations = new Declarations(file);
  for (const offset of cursors) {
    hoverAt(file, declarations, new Literals(file), offset);
    declarations.definitionAt(offset);
    suggestionsAt(file, declarations, offset);
  }
  assert.equal(summary(file.diagnostics), summary(liveFile(name, text, file.options).diagnostics), 'as a fresh check');
  for (const { location } of file.diagnostics) assert.ok(location.start <= location.end && location.end <= text.length);

  assert.not.match(summary(file.diagnostics).join(), /Internal error/);

  const strict = checkSource({ name, text }, file.options);
  const [first] = errorsOf(strict);
  if (!first) assert.equal(summary(file.diagnostics), summary(strict.diagnostics), 'as camlet check');
  else if (first.facts) assert.is(...[errorsOf(file), [first]].map((each) => advice(each[0])));
  else assert.ok(errorsOf(file).length > 0, `camlet check finds: ${first.text}`);
  return errorsOf(file);
}
