/** The project's own OCaml, cut into the pieces that are mutated. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextFile } from '../../../src/golden/text-file.ts';
import { readTranscript } from '../../../src/golden/transcript.ts';
import { parseScript, parseSignature } from '../../../src/syntax/parse.ts';

const FOLDERS = ['tests/golden', 'examples', 'stdlib'];

/** The items of an interface go a few together, since each is a line or two. */
const ITEMS_PER_PIECE = 4;

export function corpusFiles(root) {
  const under = (folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
  return FOLDERS.flatMap(under)
    .filter((path) => /\.ml[it]?$/.test(path))
    .sort();
}

/** Each piece runs to the start of the next, so that comments are kept. */
function cut(text, located) {
  const starts = located.map(({ location }, index) => (index === 0 ? 0 : location.start));
  return starts.map((start, index) => text.slice(start, starts[index + 1]));
}

/** A file's phrases or items, in order. */
export function piecesOf(path) {
  const bytes = readFileSync(path);
  if (path.endsWith('.mlt'))
    return readTranscript(new TextFile(bytes).lines).flatMap(({ phrases }) => phrases.map(({ source }) => source));
  const source = { name: path, text: bytes.toString('latin1') };
  try {
    if (path.endsWith('.ml'))
      return cut(
        source.text,
        parseScript(source, () => {}),
      );
    const items = parseSignature(source, () => {});
    return cut(
      source.text,
      items.filter((_, index) => index % ITEMS_PER_PIECE === 0),
    );
  } catch {
    // A case about a syntax error. Any other cause is met again, and reported, when the piece is tried.
    return [source.text];
  }
}
