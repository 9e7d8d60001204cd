/** The phrases in the `ocaml` blocks of a Markdown file. */
import { labelsOf } from './mdx-labels.ts';
import { type Conversation, FormatError, isBlank, type RecordedPhrase, readPhrases, words } from './phrases.ts';

/** The part of a file from one `<!-- flags: -->` line to the next. */
interface Section {
  readonly line: number;
  readonly flags: readonly string[];
}

export interface Block {
  readonly language: string | undefined;
  /** Those of its fence, and of an `$MDX` comment before it. */
  readonly labels: readonly string[];
  readonly margin: string;
  /** Without the margin. It starts at line `start` of the file, from 0. */
  readonly body: readonly string[];
  readonly start: number;
  readonly isClosed: boolean;
  readonly section: Section;
}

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

function fenceAt(line: string): Fence | undefined {
  const match = FENCE.exec(line);
  return match ? { margin: match[1], marks: match[2], info: labelsOf(match[3]) } : undefined;
}

function closes(line: string, opening: Fence): boolean {
  const fence = fenceAt(line);
  if (!fence?.marks.startsWith(opening.marks)) return false;
  return fence.info.length === 0 && fence.margin.length <= opening.margin.length + FENCE_SLACK;
}

export function withoutMargin(line: string, margin: string): string {
  let width = 0;
  while (width < margin.length && line[width] === margin[width]) width++;
  return line.slice(width);
}

export function blocksOf(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  let section: Section = { line: 0, flags: [] };
  let labels: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const fence = fenceAt(line);
    const flags = FLAGS_COMMENT.exec(line);
    if (fence) {
      const start = index + 1;
      do index++;
      while (index < lines.length && !closes(lines[index], fence));
      const [language, ...own] = fence.info;
      const { margin } = fence;
      const body = lines.slice(start, index).map((each) => withoutMargin(each, margin));
      blocks.push({
        language,
        labels: [...labels, ...own],
        margin,
        body,
        start,
        isClosed: index < lines.length,
        section,
      });
      labels = [];
    } else if (flags) section = { line: index + 1, flags: words(flags[1]) };
    else if (!isBlank(line)) labels = labelsOf(MDX_COMMENT.exec(line)?.[1] ?? '');
  }
  return blocks;
}

/** The rest of the file would be taken for an answer, and lost in an update. */
export function requireClosed({ isClosed, start }: Block): void {
  if (!isClosed) throw new FormatError(start, 'this block has no closing fence');
}

export function phrasesIn(block: Block, mayLackEnd = false): RecordedPhrase[] {
  const phrases = readPhrases(block.body, block.start, block.margin, mayLackEnd);
  if (phrases.length > 0) requireClosed(block);
  return phrases;
}

export function readMarkdown(lines: readonly string[]): Conversation[] {
  const conversations = new Map<Section, Conversation>();
  for (const block of blocksOf(lines)) {
    if (block.language !== 'ocaml' || block.labels.some((label) => SKIPPING_LABEL.test(label))) continue;
    const conversation = conversations.get(block.section) ?? { flags: block.section.flags, phrases: [] };
    conversations.set(block.section, conversation);
    conversation.phrases.push(...phrasesIn(block));
  }
  return [...conversations.values()].filter(({ phrases }) => phrases.length > 0);
}
