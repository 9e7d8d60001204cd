/** `npx tsx tests/language-server/fuzz.js SEED EDITS FILE...`: so many random edits of each file. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { liveFile, mutated, randomFrom, requireSound } from './mutations.js';

const [seed, edits, ...paths] = process.argv.slice(2);
const random = randomFrom(Number(seed));
const byErrors = [0, 0, 0];
let failures = 0;

for (const path of paths) {
  const original = readFileSync(path, 'latin1');
  const file = liveFile(basename(path), original);
  const isCorrect = file.diagnostics.every(({ severity }) => severity !== 'error');
  for (let count = 0; count <= Number(edits); count++) {
    const { text, at } = count === 0 ? { text: original, at: 0 } : mutated(original, random);
    try {
      const errors = requireSound(file, text, [at, random(text.length)]);
      if (isCorrect && count > 0) byErrors[Math.min(errors.length, 2)]++;
    } catch (error) {
      failures++;
      const around = [text.slice(Math.max(0, at - 100), at), text.slice(at, at + 60)];
      console.log(
        `${path}, at ${at}:\n${around.join('‸')}\n${error.stack.split('\n', 8).join('\n')}\n${error.details ?? ''}`,
      );
    }
  }
}
const [none, one, several] = byErrors;
console.log(
  `${failures} failures. Of the edits of correct files, ${none} gave no error, ${one} one, and ${several} several.`,
);
process.exitCode = failures > 0 ? 1 : 0;
