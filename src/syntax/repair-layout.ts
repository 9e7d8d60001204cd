/** Words that are missing or one too many, at the places that the indentation suggests. */

import type { Edit } from '../diagnostics/diagnostic.ts';
import { insertingAfter, insertingBefore, replacing } from '../diagnostics/edits.ts';
import { positionAt } from '../diagnostics/location.ts';
import type { SyntaxMistake } from '../diagnostics/messages/syntax-mistakes.ts';
import { closerOf, isCloser } from './brackets.ts';
import type { Guess } from './repair-search.ts';
import type { Token } from './tokens.ts';

/** In tokens before the error. */
const FURTHEST_BLAME = 400;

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
    let start = index;
    while (!this.startsLine(start)) start--;
    return start;
  }

  /** The indices from the refused token backwards, among those that are near enough to be to blame. */
  recent(count: number, isWanted: (index: number) => boolean): number[] {
    const indices = Array.from(
      { length: Math.min(this.refused + 1, FURTHEST_BLAME) },
      (_, offset) => this.refused - offset,
    );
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

  /** Of the tokens that match, those whose construct, going by the indentation, has no `ending`. */
  unended(opening: RegExp, ending: string): number[] {
    return this.recent(4, (index) => {
      if (index === this.refused || !opening.test(this.tokens[index].type)) return false;
      const last = this.lastOf(index);
      const types = this.tokens.slice(index, last + 2).map(({ type }) => type);
      const openings = types.slice(0, -1).filter((type) => opening.test(type));
      return types.filter((type) => type === ending).length < openings.length;
    });
  }

  /** Whether the innermost bracket around this token is that of a list, an array or a record. */
  isInCollection(index: number): boolean {
    const open: Token[] = [];
    for (const token of this.tokens.slice(0, index)) {
      if (closerOf(token)) open.push(token);
      else if (isCloser(token)) open.pop();
    }
    return /^[[{]/.test(open.at(-1)?.type ?? '');
  }

  /** Whether the line after this token's is indented further. */
  isFollowedByBody(index: number): boolean {
    const next = this.lineEnd(index) + 1;
    return next < this.tokens.length && this.columnOf(next) > this.columnOf(this.lineStart(index));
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
    let end = index;
    while (end + 2 < this.tokens.length && !this.startsLine(end + 1)) end++;
    return end;
  }

  after(index: number, text: string): Edit {
    return insertingAfter(this.tokens[index].location, text);
  }

  before(index: number, text: string): Edit {
    return insertingBefore(this.tokens[index].location, text);
  }
}

const STARTS_STATEMENT = /^(lowercase|uppercase|if|for|while|match|try|let|begin|assert|\(|\[|\[\|)$/;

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
  for (const index of layout.unended(/^let/, 'in').filter((each) => layout.columnOf(each) > margin)) {
    const lineEnd = layout.lineEnd(index);
    for (const last of new Set([layout.lastOf(index), lineEnd])) {
      const { location } = tokens[last];
      yield guess('missingIn', typeAt(last) === ';' ? replacing(location, ' in') : layout.after(last, ' in'));
    }
    const semicolon = tokens.findIndex((token, at) => at > index && at < lineEnd && token.type === ';');
    if (semicolon > 0) yield guess('missingIn', replacing(tokens[semicolon].location, ' in'));
  }
  for (const index of layout.unmatched('match', 'with')) {
    const bar = tokens.findIndex((token, at) => at > index && token.type === '|');
    yield guess('missingWith', layout.after(bar > 0 ? bar - 1 : layout.lineEnd(index), ' with'));
  }
  for (const index of layout.unmatched('if', 'then')) {
    if (layout.isFollowedByBody(index)) yield guess('missingThen', layout.after(layout.lineEnd(index), ' then'));
    if (typeAt(refused) === 'else')
      yield { ...guess('missingThen', layout.before(refused - 1, 'then ')), isProbe: true };
  }
  for (const index of [...layout.unmatched('for', 'do'), ...layout.unmatched('while', 'do')]) {
    if (layout.isFollowedByBody(index)) yield guess('loop', layout.after(layout.lineEnd(index), ' do'));
  }
  for (const index of layout.unended(/^do$/, 'done')) {
    for (const text of [' done', ' done;']) yield guess('loop', layout.after(layout.lastOf(index), text));
  }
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
  if (typeAt(refused) === ';' && layout.lineEnd(refused) === refused) {
    yield guess('extraSemicolon', replacing(tokens[refused].location, ''));
  }
  for (const index of lineStarts.slice(0, 2)) {
    if (layout.isInCollection(index)) {
      yield guess('missingSeparator', layout.after(index - 1, ';'));
      continue;
    }
    if (!STARTS_STATEMENT.test(typeAt(index))) continue;
    const endsDefinition = layout.columnOf(index) <= margin && /^(let|type|open|exception|module)$/.test(typeAt(0));
    if (endsDefinition) yield guess('unendedDefinition', layout.after(index - 1, ';;'));
    else yield guess('missingSemicolon', layout.after(index - 1, ';'));
  }
  if (/^(fun|function|if|match)$/.test(typeAt(refused)) && !layout.startsLine(refused)) {
    const edits = [layout.before(refused, '('), layout.after(layout.lastOf(refused), ')')];
    yield { mistake: 'bracketedArgument', edits, isProbe: true };
  }
}
