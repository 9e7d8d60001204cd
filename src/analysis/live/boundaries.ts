/**
 * Finds where one definition ends and the next begins, from the tokens alone.
 *
 * In a text with no syntax error, a keyword such as `let` begins a definition when it stands outside all brackets,
 * after a token that can end one. In half-typed text that rule fails, and indentation is the better guide.
 */

import type { Source } from '../../diagnostics/location.ts';
import { closerOf, isCloser } from '../../syntax/brackets.ts';
import { Lexer } from '../../syntax/lexer.ts';
import type { Token } from '../../syntax/tokens.ts';

const KEYWORDS = ['let', 'type', 'module', 'open', 'include', 'exception', 'external', 'val', 'class'];
const STARTERS = new Set([...KEYWORDS, '[@@@', '[%%']);
const ENDERS = new Set('lowercase uppercase integer float char string true false _ . ..'.split(' '));
const HOLDS_NO_ITEMS = new Set(['(', '[', '[|', '{', 'begin', 'do']);
/** Some authors do not indent what stands in these. */
const BLOCKS = new Set(['struct', 'sig', 'begin', 'do']);

/** The tokens from an offset on, read as they are asked for. */
export class Tokens {
  private readonly read: Token[] = [];
  private readonly lexer: Lexer;

  constructor(
    readonly source: Source,
    start: number,
  ) {
    this.lexer = new Lexer(source, start);
  }

  at(index: number): Token {
    while (this.read.length <= index) this.read.push(this.lexer.next());
    return this.read[index];
  }

  first(count: number): Token[] {
    this.at(count);
    return this.read.slice(0, count);
  }

  /** No text from this offset on has been looked at. */
  get horizon(): number {
    const last = this.read.at(-1);
    // An open comment or string runs to the end, and any lexeme may grow by what follows it on its line.
    const lineEnd = last && !last.fault ? this.source.text.indexOf('\n', last.location.end) : -1;
    return lineEnd < 0 ? Number.POSITIVE_INFINITY : lineEnd + 2;
  }
}

/** The blanks before the first word of the token's line. */
export function indentationOf({ location: { source, start } }: Pick<Token, 'location'>): number {
  const lineStart = start === 0 ? 0 : source.text.lastIndexOf('\n', start - 1) + 1;
  let end = lineStart;
  while (source.text[end] === ' ' || source.text[end] === '\t') end++;
  return end - lineStart;
}

export function startsLine({ location: { source, start } }: Pick<Token, 'location'>): boolean {
  let before = start - 1;
  while (source.text[before] === ' ' || source.text[before] === '\t') before--;
  return before < 0 || source.text[before] === '\n';
}

/**
 * The tokens outside all brackets, up to the end of the input, with whether each may begin a definition. A definition
 * inside a bracket that can hold none shows that the bracket was left open, and is the last to be given.
 */
function* outermost(tokens: Tokens, from: number): Generator<{ index: number; token: Token; isStart: boolean }> {
  const open: { readonly type: string; readonly followedEnd: boolean }[] = [];
  let followsEnd = false;
  for (let index = from; ; index++) {
    const token = tokens.at(index);
    const { type } = token;
    const isStart: boolean = followsEnd && STARTERS.has(type);
    const isLast = type === 'end_of_input' || (isStart && HOLDS_NO_ITEMS.has(open.at(-1)?.type ?? ''));
    if (open.length === 0 || isLast) yield { index, token, isStart };
    if (isLast) return;
    if (closerOf(token)) open.push({ type, followedEnd: followsEnd });
    const closed = isCloser(token) ? open.pop() : undefined;
    // An attribute may follow a keyword, as in `let[@inline] open`.
    followsEnd = closed?.type === '[@' ? closed.followedEnd : closed !== undefined || ENDERS.has(type);
  }
}

/** Whether the token at `from` is a `let` with an `in` of its own. */
function isLocalLet(tokens: Tokens, from: number): boolean {
  if (tokens.at(from).type !== 'let') return false;
  let open = 0;
  for (const { token, isStart } of outermost(tokens, from)) {
    if (isStart || token.type === ';;' || isCloser(token)) break;
    if (token.type === 'let' || token.type === 'let_operator') open++;
    if (token.type === 'in' && --open === 0) return true;
  }
  return false;
}

/** How many tokens the first definition has, if the text is well formed. It may take in the next, but never falls short. */
export function lengthByGrammar(tokens: Tokens): number {
  let length = 0;
  for (const { index, token, isStart } of outermost(tokens, 0)) {
    if (token.type === ';;') return index + 1;
    if (isStart && !isLocalLet(tokens, index)) return index;
    length = index;
  }
  return length;
}

/** Whether a definition that is well formed ends with this token, whatever other definition follows. */
export function endsDefinition(token: Token): boolean {
  return token.type === ';;' || ENDERS.has(token.type) || (isCloser(token) && token.type !== ']');
}

/** Whether the tokens start with a definition, or there are none. */
export function startsDefinition(tokens: Tokens): boolean {
  const { type } = tokens.at(0);
  return type === 'end_of_input' || (STARTERS.has(type) && !isLocalLet(tokens, 0));
}

/** The index of the token that closes the block at `from`. Brackets that are left open inside it do no harm. */
export function closerIndex(tokens: Tokens, from: number): number | undefined {
  const open = [tokens.at(from)];
  for (let index = from + 1; tokens.at(index).type !== 'end_of_input'; index++) {
    const token = tokens.at(index);
    if (BLOCKS.has(token.type)) open.push(token);
    if (token.type !== 'end' && token.type !== 'done') continue;
    const fits = (opener: Token): boolean => closerOf(opener) === token.type;
    const isAligned = (opener: Token): boolean => fits(opener) && indentationOf(opener) <= indentationOf(token);
    const aligned = startsLine(token) ? open.findLastIndex(isAligned) : -1;
    const closed = aligned >= 0 ? aligned : open.findLastIndex(fits);
    if (closed === 0) return index;
    if (closed > 0) open.length = closed;
  }
  return undefined;
}

/** How many tokens the first definition has, if it ends before the next that is indented no further. */
export function lengthByLayout(tokens: Tokens): number {
  const margin = indentationOf(tokens.at(0));
  for (let index = 0; ; index++) {
    const token = tokens.at(index);
    if (token.type === 'end_of_input') return index;
    if (token.type === ';;') return index + 1;
    const mayStart = index > 0 && (STARTERS.has(token.type) || token.fault !== undefined);
    if (mayStart && startsLine(token) && indentationOf(token) <= margin && !isLocalLet(tokens, index)) return index;
    if (BLOCKS.has(token.type)) index = closerIndex(tokens, index) ?? index;
  }
}

function hasFaultFrom(tokens: Tokens, from: number): boolean {
  let index = from;
  while (!tokens.at(index).fault && tokens.at(index).type !== 'end_of_input') index++;
  return tokens.at(index).fault !== undefined;
}

/**
 * A string or comment that lacks its end swallows the definitions after it, and turns later strings inside out.
 * If one of the first `length` tokens seems to be such, this gives the offset at which its definition ends.
 */
export function endOfRunaway(tokens: Tokens, length: number): number | undefined {
  const definition = new RegExp(`\\r?\\n[ \\t]{0,${indentationOf(tokens.at(0))}}(?:${KEYWORDS.join('|')})\\b`);
  for (const [index, { type, text, location, fault }] of tokens.first(length).entries()) {
    if (!fault?.reopening && !(type === 'string' && text === '"')) continue;
    const at = tokens.source.text.slice(location.start, fault ? undefined : location.end).search(definition);
    if (at >= 0 && hasFaultFrom(tokens, index)) return location.start + at;
  }
  return undefined;
}
