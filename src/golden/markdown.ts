/** The phrases in the `ocaml` blocks of a Markdown file. */
import { type Conversation, FormatError, isBlank, readPhrases, words } from './phrases.ts';

interface Fence {
  readonly margin: string;
  readonly marks: string;
  /** The language, and then any labels. */
  readonly info: readonly string[];
}

const FENCE = /^([ \t]*)(`{3,}(?![^`]*`)|~{3,})(.*)$/s;
const FLAGS_COMMENT = /^[ \t]*<!--[ \t]*flags:(.*)-->[ \t\r]*$/;
const MDX_COMMENT = /^[ \t]*<!--[ \t]*\$MDX(.*)-->[ \t\r]*$/;
const SKIPPING_LABEL = /^(skip|non-deterministic(=.*)?)$/;

/** A closing fence may stand this much further in than its opening one. */
const FENCE_SLACK = 3;

function labelsOf(text: string): string[] {
  return words(text.replaceAll(',', ' '));
}

function fenceAt(line: string): Fence | undefined {
  const match = FENCE.exec(line);
  return match ? { margin: match[1], marks: match[2], info: labelsOf(match[3]) } : undefined;
}

function closes(line: string, opening: Fence): boolean {
  const fence = fenceAt(line);
  if (!fence?.marks.startsWith(opening.marks)) return false;
  return fence.info.length === 0 && fence.margin.length <= opening.margin.length + FENCE_SLACK;
}

function withoutMargin(line: string, margin: string): string {
  let width = 0;
  while (width < margin.length && line[width] === margin[width]) width++;
  return line.slice(width);
}

export function readMarkdown(lines: readonly string[]): Conversation[] {
  let current: Conversation = { flags: [], phrases: [] };
  const conversations = [current];
  let labels: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const fence = fenceAt(line);
    const flags = FLAGS_COMMENT.exec(line);
    if (fence) {
      const start = index + 1;
      do index++;
      while (index < lines.length && !closes(lines[index], fence));
      const isSkipped = [...labels, ...fence.info].some((label) => SKIPPING_LABEL.test(label));
      labels = [];
      if (fence.info[0] !== 'ocaml' || isSkipped) continue;
      const body = lines.slice(start, index).map((each) => withoutMargin(each, fence.margin));
      const phrases = readPhrases(body, start, fence.margin);
      // The rest of the file would be taken for an answer, and lost in an update.
      if (index === lines.length && phrases.length > 0) throw new FormatError(start, 'this block has no closing fence');
      current.phrases.push(...phrases);
    } else if (flags) {
      current = { flags: words(flags[1]), phrases: [] };
      conversations.push(current);
    } else if (!isBlank(line)) labels = labelsOf(MDX_COMMENT.exec(line)?.[1] ?? '');
  }
  return conversations.filter(({ phrases }) => phrases.length > 0);
}
