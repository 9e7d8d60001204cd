/** Each `uniform_array` transcript holds for `uniform_iarray` too, unless that kind has a file of its own. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/invocation.js';

const FOLDER = new URL('.', import.meta.url);
const NAME = /(?<=[Uu]niform_)array/g;

/** An excerpt of one line: its place, the source, and the carets beneath it. */
const EXCERPT = /characters (\d+)-(\d+):\n(\d+ \| )(.*)\n *\^+$/gm;

/** The new name is a letter longer, which moves the columns after it. */
function moveColumns(_, from, to, margin, line) {
  const [start, end] = [from, to].map((column) => Number(column) + (line.slice(0, column).match(NAME) ?? []).length);
  return `characters ${start}-${end}:\n${margin}${line}\n${' '.repeat(margin.length + start)}${'^'.repeat(end - start)}`;
}

/** Gives the scratch folder that holds them. */
export function writeImmutableTwins() {
  const target = scratchFolder();
  const names = readdirSync(FOLDER);
  for (const name of names.filter((each) => each.startsWith('uniform-array-'))) {
    const twin = name.replace('array', 'iarray');
    if (names.includes(twin)) continue;
    const text = readFileSync(new URL(name, FOLDER), 'latin1');
    writeFileSync(join(target, twin), text.replace(EXCERPT, moveColumns).replace(NAME, 'iarray'), 'latin1');
  }
  return target;
}
