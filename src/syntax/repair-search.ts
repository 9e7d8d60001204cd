/** After a syntax error, tries likely repairs on a copy of the items around it, and advises the first that parses. */

import { CompileError, type Diagnostic, type Edit, type Message } from '../diagnostics/diagnostic.ts';
import { collide, EditedCopy, samePlace } from '../diagnostics/edits.ts';
import type { Location, Source } from '../diagnostics/location.ts';
import { repairHints } from '../diagnostics/messages/repairs.ts';
import { SYNTAX_MISTAKES, type SyntaxMistake } from '../diagnostics/messages/syntax-mistakes.ts';
import { Lexer } from './lexer.ts';
import { layoutGuesses } from './repair-layout.ts';
import { rewritesAt } from './repair-rewrites.ts';
import type { Token } from './tokens.ts';

export interface Guess {
  readonly mistake: SyntaxMistake;
  readonly edits: readonly Edit[];
  /** Set if the edits only prove the mistake, and are no advice. */
  readonly isProbe?: boolean;
}

/** The bytes that may be parsed in search of one repair, and what each trial costs besides its text. */
const BUDGET = 100_000;
const OVERHEAD = 1000;

/** The parser may notice a mistake this many items, or tokens, after it. */
const ITEMS_BACK = 4;
const TOKENS_BACK = 40;

const MOST_GUESSES_TOGETHER = 8;

const ITEM_START = /^(?:let|type|open|module|exception|include|external|val)\b/gm;

class Search {
  private budget = BUDGET;

  constructor(private readonly parse: (copy: Source) => void) {}

  /** Where the text still fails to parse after the edits. With the budget spent, that is at its start. */
  errorIn(window: Location, edits: readonly Edit[]): Location | undefined {
    this.budget -= OVERHEAD + window.end - window.start;
    if (this.budget < 0) return { ...window, end: window.start };
    const copy = new EditedCopy(window, edits);
    try {
      this.parse(copy.source);
      return undefined;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return copy.original(error.diagnostic.location);
    }
  }

  /** The fewest whole items that have the same error by themselves, as a text of their own. */
  windowAround(error: Location, start: number): Location | undefined {
    const { source } = error;
    const starts = [...source.text.matchAll(ITEM_START)].map(({ index }) => index);
    const end = starts.find((each) => each >= error.end) ?? source.text.length;
    const earlier = [start, ...starts.filter((each) => start < each && each < error.start)].reverse();
    const windows = earlier.slice(0, ITEMS_BACK).map((each) => ({ source, start: each, end }));
    return windows.find((window) => this.errorIn(window, [])?.start === error.start);
  }

  /** Each guess must take the parser further, and together they must take it to the end. */
  repair(window: Location, tokens: readonly Token[], error: Location, made: readonly Guess[]): Guess[] | undefined {
    const edits = made.flatMap((guess) => guess.edits);
    const isMade = (edit: Edit): boolean =>
      edits.some((other) => collide(edit, other) || samePlace(edit.location, other.location));
    const at = tokens.findIndex(
      ({ location }) => location.end >= error.end && (location.end > error.start || location.start === location.end),
    );
    const refused = at < 0 ? tokens.length - 1 : at;
    const near = tokens.slice(Math.max(0, refused - TOKENS_BACK), refused + 1).reverse();
    const partial: [Guess, Location][] = [];
    for (const guess of [...near.flatMap((token) => [...rewritesAt(token)]), ...layoutGuesses(tokens, refused)]) {
      if (guess.edits.some(isMade) || guess.edits.some(({ location }) => location.end > window.end)) continue;
      const next = this.errorIn(window, [...edits, ...guess.edits]);
      if (!next) return [...made, guess];
      if (next.end > error.end || (next.end === error.end && REPEATED_BEFORE_NOTICED.includes(guess.mistake)))
        partial.push([guess, next]);
    }
    for (const [guess, next] of made.length + 1 < MOST_GUESSES_TOGETHER ? partial : []) {
      const repaired = this.repair(window, tokens, next, [...made, guess]);
      if (repaired) return repaired;
    }
    return undefined;
  }
}

/** Several of these can lie before one error, which then stays where it is until the last is mended. */
const REPEATED_BEFORE_NOTICED: readonly SyntaxMistake[] = [
  'missingIn',
  'extraIn',
  'extraSemicolon',
  'lowercaseConstructor',
  'loop',
];

function tokensOf(source: Source): Token[] {
  const lexer = new Lexer(source);
  const tokens = [lexer.next()];
  while (tokens[tokens.length - 1].type !== 'end_of_input') tokens.push(lexer.next());
  return tokens;
}

/** `start` is the offset at which parsing began. `parse` throws the error of a text, if it has one. */
export function syntaxAdvice(
  error: Diagnostic,
  start: number,
  parse: (copy: Source) => void,
): Omit<Message, 'text'> | undefined {
  if (!/^(Syntax error|Invalid literal|Method calls|A val declaration|The variable)/.test(error.text)) return undefined;
  const search = new Search(parse);
  const window = search.windowAround(error.location, start);
  if (!window) return undefined;
  // In a text of its own, no pattern looks further back than the window.
  const copy = new EditedCopy(window, []);
  const whole = { source: copy.source, start: 0, end: copy.source.text.length };
  const place = {
    source: copy.source,
    start: error.location.start - window.start,
    end: error.location.end - window.start,
  };
  const guesses = search.repair(whole, tokensOf(copy.source), place, []);
  if (!guesses) return undefined;
  const edits = guesses.some(({ isProbe }) => isProbe) ? [] : guesses.flatMap((guess) => guess.edits);
  const placed = edits.map(({ location, text }) => ({ location: copy.original(location), text }));
  const causes = guesses.map(({ mistake }) => SYNTAX_MISTAKES[mistake]);
  return { hints: repairHints(causes, placed, error.location), edits: placed };
}
