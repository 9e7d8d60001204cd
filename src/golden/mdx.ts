/** A Markdown file as mdx reads it, for `camlet test --mdx`. */
import { type Block, blocksOf, phrasesIn, requireClosed, withoutMargin } from './markdown.ts';
import { readLabels } from './mdx-labels.ts';
import { type Conversation, isBlank, type RecordedPhrase, recordedAnswer, startsPhrase } from './phrases.ts';

const ELLIPSIS = '...';

/** The whole of a block may be indented within its fence. */
function unpadded(block: Block): Block {
  const padding = /^ *(?=# )/.exec(block.body.find((line) => !isBlank(line)) ?? '')?.[0] ?? '';
  return { ...block, margin: block.margin + padding, body: block.body.map((line) => withoutMargin(line, padding)) };
}

/** The code before a block's first phrase. What goes wrong in it is recorded in an `mdx-error` block just after. */
function definitionsIn(block: Block, next: Block | undefined): RecordedPhrase[] {
  const firstPhrase = block.body.findIndex(startsPhrase);
  const code = block.body.slice(0, firstPhrase < 0 ? undefined : firstPhrase);
  if (code.every(isBlank)) return [];
  requireClosed(block);
  const start = block.start + block.body.length + 1;
  const errors = next?.language === 'mdx-error' && next.start === start + 1 ? next : undefined;
  if (errors) requireClosed(errors);
  return [
    {
      line: block.start + 1,
      source: `${code.join('\n')}\n`,
      answer: recordedAnswer(errors?.body ?? []).answer,
      start,
      end: errors ? errors.start + errors.body.length + 1 : start,
      margin: block.margin,
      definitions: errors ? 'withErrors' : 'silent',
    },
  ];
}

export function readMdx(lines: readonly string[]): Conversation[] {
  const conversations = new Map<string, Conversation>();
  const blocks = blocksOf(lines);
  let variables = {};
  blocks.forEach((block, index) => {
    if (block.language !== 'ocaml') return;
    const { isRun, isCompared, toplevel, folder, variables: changes } = readLabels(block.labels, block.start);
    if (!isRun) return;
    variables = { ...variables, ...Object.fromEntries(changes) };
    const key = `${block.section.line} ${toplevel}`;
    const conversation = conversations.get(key) ?? { flags: block.section.flags, phrases: [] };
    conversations.set(key, conversation);
    const flush = unpadded(block);
    for (const phrase of [...definitionsIn(flush, blocks.at(index + 1)), ...phrasesIn(flush, true)]) {
      conversation.phrases.push({ ...phrase, folder, variables, isUnchecked: !isCompared });
    }
  });
  return [...conversations.values()].filter(({ phrases }) => phrases.length > 0);
}

/** The lines that count: no colours, no spaces at their ends, and no blank ones at the start. */
function comparedLines(answer: string): string[] {
  const uncoloured = answer.split('\x1b').map((part, index) => (index > 0 ? part.replace(/^\[[\d;]*m/, '') : part));
  const plain = uncoloured
    .join('')
    .replace(/(?<![ \t\r])[ \t\r]+(?=\n|$)/g, '')
    .replace(/^\n+/, '');
  return plain === '' ? [] : plain.split('\n');
}

/** A line of `...` stands for any lines, or none. At the end of a line, it stands for the rest of that line. */
export function matchesMdx(recorded: string, actual: string): boolean {
  const lines = comparedLines(actual);
  // How many lines the recorded ones so far could stand for, in order.
  let counts = [0];
  for (const pattern of comparedLines(recorded)) {
    const fits = (line: string | undefined): boolean =>
      line === pattern || (pattern.endsWith(ELLIPSIS) && line?.startsWith(pattern.slice(0, -ELLIPSIS.length)) === true);
    const [least] = counts;
    counts =
      pattern.trim() === ELLIPSIS
        ? Array.from({ length: lines.length - least + 1 }, (_, extra) => least + extra)
        : counts.filter((count) => fits(lines[count])).map((count) => count + 1);
    if (counts.length === 0) return false;
  }
  return counts.includes(lines.length);
}
