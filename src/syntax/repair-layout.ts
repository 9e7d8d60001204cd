/** Words that are missing or one too many, at the places that the indentation suggests. */

import type { Edit } from '../diagnostics/diagnostic.ts';
import { insertingAfter, insertingBefore, replacing } from '../diagnostics/edits.ts';
import { positionAt } from '../diagnostics/location.ts';
import type { SyntaxMistake } from '../diagnostics/messages/syntax-mistakes.ts';
import { closerOf, isCloser } from './brackets.ts';
import type { Guess } from './repair-search.ts';
import type { Token } from './tokens.ts';

/** The tokens of an item, up to some way past the error, and how they are laid out. */
class Layout {
  constructor(
    readonly tokens: readonly Token[],
    /** The index of the token that the parser refused. */
    readonly refused: number,
  ) {}

  lineOf(index: number): number {
    const { source, start } = this.tokens[index].location;
    return positionAt(source, start).line;
  }

  columnOf(index: number): number {
    const { source, start } = this.tokens[index].location;
    return positionAt(source, start).column;
  }

  startsLine(index: number): boolean {
    return index === 0 || this.lineOf(index - 1) < this.lineOf(index);
  }

  lineStart(index: number): number {
    return this.startsLine(index) ? index : this.lineStart(index - 1);
  }

  /** The indices from the refused token backwards, among those that are near enough to be to blame. */
  recent(count: number, isWanted: (index: number) => boolean): number[] {
    const indices = Array.from({ length: this.refused + 1 }, (_, offset) => this.refused - offset);
    return indices.filter(isWanted).slice(0, count);
  }

  /** Of the tokens of this type, those with no `partner` of their own before the error. */
  unmatched(type: string, partner: string): number[] {
    const open: number[] = [];
    for (const [index, token] of this.tokens.slice(0, this.refused).entries()) {
      if (token.type === type) open.push(index);
      else if (token.type === partner) open.pop();
    }
    return open.reverse().slice(0, 3);
  }

  /** The last token that the indentation, or the brackets around it, give to the construct that starts here. */
  lastOf(start: number): number {
    const column = this.columnOf(this.lineStart(start));
    let depth = 0;
    for (let index = start + 1; index < this.tokens.length; index++) {
      const token = this.tokens[index];
      depth +=
        Number(closerOf(token) !== undefined && token.type !== 'do') - Number(isCloser(token) && token.type !== 'done');
      const isOutdented =
        this.startsLine(index) && this.columnOf(index) <= column && !/^(and|\||else|then)$/.test(token.type);
      if (depth < 0 || token.type === ';;' || token.type === 'end_of_input' || (depth === 0 && isOutdented))
        return index - 1;
    }
    return this.tokens.length - 1;
  }

  lineEnd(index: number): number {
    const next = this.tokens[index + 1];
    return !next || next.type === 'end_of_input' || this.startsLine(index + 1) ? index : this.lineEnd(index + 1);
  }

  after(index: number, text: string): Edit {
    return insertingAfter(this.tokens[index].location, text);
  }

  before(index: number, text: string): Edit {
    return insertingBefore(this.tokens[index].location, text);
  }
}

const STARTS_STATEMENT = /^(lowercase|uppercase|if|for|while|match|try|let|begin|assert|\()$/;

/** `tokens` are those of one or more items, and `refused` is the index of the error's. */
export function* layoutGuesses(tokens: readonly Token[], refused: number): Iterable<Guess> {
  const layout = new Layout(tokens, refused);
  const guess = (mistake: SyntaxMistake, ...edits: Edit[]): Guess => ({ mistake, edits });
  const typeAt = (index: number): string => tokens[index]?.type ?? '';
  const margin = layout.columnOf(0);
  const lineStarts = layout.recent(4, (index) => index > 0 && layout.startsLine(index));

  for (const index of lineStarts.filter((each) => typeAt(each) === 'let' && layout.columnOf(each) <= margin)) {
    const mistake = typeAt(index - 1) === 'in' ? 'extraIn' : typeAt(index - 1) === ';' ? 'extraSemicolon' : undefined;
    if (mistake) yield guess(mistake, replacing(tokens[index - 1].location, ''));
  }
  for (const index of layout.unmatched('let', 'in')) {
    if (layout.columnOf(index) <= margin) continue;
    for (const last of new Set([layout.lastOf(index), layout.lineEnd(index)])) {
      const { location } = tokens[last];
      yield guess('missingIn', typeAt(last) === ';' ? replacing(location, ' in') : layout.after(last, ' in'));
    }
    const semicolon = tokens.findIndex((token, at) => at > index && token.type === ';');
    if (semicolon > 0) yield guess('missingIn', replacing(tokens[semicolon].location, ' in'));
  }
  for (const index of layout.unmatched('match', 'with')) {
    const bar = tokens.findIndex((token, at) => at > index && token.type === '|');
    yield guess('missingWith', layout.after(bar > 0 ? bar - 1 : layout.lineEnd(index), ' with'));
  }
  for (const index of layout.unmatched('if', 'then')) {
    yield guess('missingThen', layout.after(layout.lineEnd(index), ' then'));
    if (typeAt(refused) === 'else')
      yield { ...guess('missingThen', layout.before(refused - 1, 'then ')), isProbe: true };
  }
  for (const index of [...layout.unmatched('for', 'do'), ...layout.unmatched('while', 'do')]) {
    yield guess('loop', layout.after(layout.lineEnd(index), ' do'));
  }
  for (const index of layout.unmatched('do', 'done')) yield guess('loop', layout.after(layout.lastOf(index), ' done'));
  if (typeAt(refused) === 'else') {
    for (const index of layout.recent(2, (each) => typeAt(each) === 'then')) {
      if (!tokens.slice(index, refused).some(({ type }) => type === ';')) continue;
      yield guess('longBranch', layout.after(index, ' begin'), layout.before(refused, 'end '));
    }
  }
  for (const index of lineStarts.slice(0, 1)) {
    const hasArrow = tokens.slice(index, layout.lineEnd(index) + 1).some(({ type }) => type === '->');
    if (hasArrow && typeAt(index) !== '|') yield guess('missingBar', layout.before(index, '| '));
  }
  for (const index of lineStarts.slice(0, 2).filter((each) => STARTS_STATEMENT.test(typeAt(each)))) {
    const endsDefinition = layout.columnOf(index) <= margin && /^(let|type|open|exception|module)$/.test(typeAt(0));
    if (endsDefinition) yield guess('unendedDefinition', layout.after(index - 1, ';;'));
    else yield guess('missingSemicolon', layout.after(index - 1, ';'));
  }
  if (/^(fun|function|if|match)$/.test(typeAt(refused)) && !layout.startsLine(refused)) {
    const edits = [layout.before(refused, '('), layout.after(layout.lastOf(refused), ')')];
    yield { mistake: 'bracketedArgument', edits, isProbe: true };
  }
}
