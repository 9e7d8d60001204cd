/** A transcript, `x.mlt`: a description, which may have a `flags:` line, and then phrases for one toplevel. */
import { type Conversation, readPhrases, words } from './phrases.ts';

const FLAGS = 'flags:';

export function readTranscript(lines: readonly string[]): Conversation[] {
  const phrases = readPhrases(lines, 0, '');
  if (phrases.length === 0) return [];
  const description = lines.slice(0, phrases[0].line - 1);
  const flags = description.filter((line) => line.startsWith(FLAGS)).flatMap((line) => words(line.slice(FLAGS.length)));
  return [{ flags, phrases }];
}
