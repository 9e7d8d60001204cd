/** Completion in a file. The definition is checked again with its text ending at the cursor, to learn what is in scope. */

import type { Location, Source } from '../../diagnostics/location.ts';
import type { Namespace } from '../../typing/environment/entries.ts';
import type { Env } from '../../typing/environment/env.ts';
import { type CandidateKind, completionsAt } from '../completion.ts';
import type { AnalysisOptions } from '../file-checker.ts';
import { LiveFile } from './live-file.ts';
import { Declarations } from './names.ts';
import { type Piece, piecesOf, startOfCode } from './pieces.ts';
import { covers } from './syntax-nodes.ts';
import type { Watcher } from './tolerance.ts';

export interface Suggestion {
  readonly name: string;
  readonly kind: CandidateKind;
  readonly type?: string;
  readonly doc?: string;
}

export interface Suggestions {
  /** What has been typed of the word, which a suggestion replaces. */
  readonly word: Location;
  readonly items: readonly Suggestion[];
}

/** Put at the cursor. Being unbound, it makes the checker hand over its scope. */
const PROBE = ' _cursor_';

export function suggestionsAt(file: LiveFile, declarations: Declarations, offset: number): Suggestions {
  const { source, pieces, goal, checker } = file;
  let wordStart = offset;
  while (/[\w'.~?\x80-\xff]/.test(source.text.charAt(wordStart - 1))) wordStart--;
  const around = pieces.findLastIndex(({ start }) => start < wordStart);
  const index = Math.max(around, 0);
  const start = pieces[index]?.start ?? startOfCode(source);
  // The line that names a script's interpreter is not code.
  if (wordStart < start) return { word: { source, start: offset, end: offset }, items: [] };
  const parsed = (probe: string): Piece[] =>
    piecesOf({ goal }, { name: source.name, text: source.text.slice(0, wordStart) + probe }, start);
  // At the margin a word begins a new definition, although the grammar would take it for an argument.
  const isNew = source.text[wordStart - 1] === '\n' && parsed('').every(({ errors }) => errors.length === 0);
  const elements = parsed(isNew ? '' : PROBE).flatMap((piece) => piece.elements);
  const place = wordStart + PROBE.length;

  const mark = file.markBefore(index);
  let inner: Env | undefined;
  let outer = mark.env;
  let isReached = false;
  const watcher: Watcher = {
    hole: (env, { kind, location }) => {
      if (!covers(location, place)) return;
      isReached ||= kind === 'identifier';
      inner ??= env;
    },
    item: (env, { location }, checked) => {
      if (covers(location, place)) inner ??= env;
      outer = checked.env;
    },
  };

  return checker.probe(mark, elements, watcher, () => {
    const env = inner ?? outer;
    const { prefix, candidates } = completionsAt(env, source.text.slice(start, offset));
    const suggestions = candidates
      // A value with no entry is only a guess from the text, for when the scope is not known.
      .filter(({ name, kind, entry }) => name !== PROBE.trim() && !(isReached && kind === 'value' && !entry()))
      .map(({ name, kind, type, entry }) => {
        const found = entry();
        // A module's comment would need its file to be checked.
        const doc = found && kind !== 'module' ? declarations.docOf(env, kind as Namespace, found) : undefined;
        return { name, kind, type: type(), doc };
      });
    return { word: { source, start: offset - prefix.length, end: offset }, items: suggestions };
  });
}

/** The same for a text that is asked about once. */
export function completionsIn(source: Source, offset: number, options: AnalysisOptions): Suggestions {
  const file = new LiveFile(source.name, options);
  file.update(source.text);
  return suggestionsAt(file, new Declarations(file), offset);
}
