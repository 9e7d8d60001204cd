/** Tells when a name is unbound only because the block of Markdown that defines it was not run. */

import { CompileError } from '../diagnostics/diagnostic.ts';
import { decodeText } from '../diagnostics/text.ts';
import { isStackOverflow } from '../runtime/exceptions.ts';
import { parsePhrases } from '../syntax/parse.ts';
import type { Name, StructureItem, TypeDefinition } from '../syntax/tree.ts';
import { type Block, blocksOf, phrasesIn } from './markdown.ts';
import { type Conversation, FormatError, startsPhrase } from './phrases.ts';

const UNBOUND =
  /Error: Unbound (?:value|type constructor|constructor|record field|module type|module)\s+(?:\( (\S+) \)|([^\s.:]+))/;

/** In a pattern, a `Name` binds, and a use is a `LongName`. */
function namesInPattern(part: unknown): Name[] {
  if (typeof part !== 'object' || part === null) return [];
  if ('text' in part && 'location' in part) return [part as Name];
  return Object.entries(part).flatMap(([key, inner]) =>
    /^(location|attributes|type)$/.test(key) ? [] : namesInPattern(inner),
  );
}

function namesInType({ name, representation }: TypeDefinition): Name[] {
  const members =
    representation.kind === 'variant'
      ? representation.constructors
      : representation.kind === 'record'
        ? representation.fields
        : [];
  return [name, ...members.map((each) => each.name)];
}

function namesDefinedBy(item: StructureItem): Name[] {
  switch (item.kind) {
    case 'let':
      return item.bindings.flatMap(({ pattern }) => namesInPattern(pattern));
    case 'type':
      return item.definitions.flatMap(namesInType);
    case 'typeExtension':
      return item.constructors.map(({ name }) => name);
    case 'exception':
      return [item.definition.name];
    case 'module':
      return [item.binding.name];
    case 'recursiveModules':
      return item.bindings.map(({ name }) => name);
    case 'value':
    case 'moduleType':
      return [item.name];
    default:
      return [];
  }
}

/** What cannot be parsed defines nothing. */
function orNothing<Item>(work: () => Item[]): Item[] {
  try {
    return work();
  } catch (error) {
    if (error instanceof CompileError || error instanceof FormatError || isStackOverflow(error)) return [];
    throw error;
  }
}

function defines(text: string, name: string): boolean {
  const phrases = orNothing(() => parsePhrases({ name: '', text }, () => {}));
  const items = phrases.flatMap((phrase) => (phrase.kind === 'items' ? phrase.items : []));
  return items.flatMap(namesDefinedBy).some((each) => each.text === name);
}

/** Each piece of a block's code, with the line at which it starts. */
function piecesOf(block: Block): { readonly line: number; readonly source: string; readonly isPhrase: boolean }[] {
  const firstPhrase = block.body.findIndex(startsPhrase);
  const source = block.body.slice(0, firstPhrase < 0 ? undefined : firstPhrase).join('\n');
  const phrases = orNothing(() => phrasesIn(block, true)).map((each) => ({ ...each, isPhrase: true }));
  return [{ line: block.start + 1, source, isPhrase: false }, ...phrases];
}

/** Gives the reason, as Unicode, if `output` is such an error. It came from the phrase at `line`. */
export function skippedDefinition(
  lines: readonly string[],
  conversations: readonly Conversation[],
  { line, output, isMdx }: { readonly line: number; readonly output: string; readonly isMdx: boolean },
): string | undefined {
  const match = UNBOUND.exec(output);
  if (!match) return undefined;
  const name = match[1] ?? match[2];
  const run = new Set(conversations.flatMap(({ phrases }) => phrases.map((phrase) => phrase.line)));
  for (const block of blocksOf(lines).reverse()) {
    if (block.language !== 'ocaml' || block.start >= line) continue;
    const piece = piecesOf(block).find((each) => !run.has(each.line) && defines(each.source, name));
    if (!piece) continue;
    const mdxWouldRun = !isMdx && !piece.isPhrase && !block.labels.includes('skip');
    const why = mdxWouldRun ? 'which has no # phrase and so is not run; --mdx would run it' : 'which is skipped';
    return `${decodeText(name)} is defined by the block at line ${block.start}, ${why}`;
  }
  return undefined;
}
