/** Feeds the lexer's tokens to nearley, and turns the outcome into a tree or an error. */

import nearley from 'nearley';
import type { Results } from '../../generated/grammar.ts';
import { CompileError, fail, InternalFault, type WarningSink } from '../diagnostics/diagnostic.ts';
import type { Source } from '../diagnostics/location.ts';
import { Lexer } from './lexer.ts';
import { grammarBefore, type Piece, rulesBefore, TOKEN_CODES, type TokenCode } from './lookahead.ts';
import { syntaxAdvice } from './repair-search.ts';
import { reportSyntaxError } from './syntax-errors.ts';
import type { Goal, Token } from './tokens.ts';

/** What we read of nearley's columns, which its types leave out. Any release may change these, so its version is pinned. */
type Column = ReturnType<nearley.Parser['save']> & {
  readonly states: readonly State[];
  readonly scannable: readonly State[];
};

interface Parser extends nearley.Parser {
  readonly table: (Column | undefined)[];
  readonly current: number;
}

interface State {
  readonly rule: nearley.Rule;
  readonly dot: number;
  readonly isComplete: boolean;
  /** The same rule one symbol earlier. */
  left: State | undefined;
}

export function codeOf(type: string): TokenCode {
  const code = TOKEN_CODES.get(type);
  if (code === undefined) throw new InternalFault(`unknown token type ${type}`);
  return code;
}

/** An Earley parser that is given one token at a time, together with the type of the next. */
export class Earley {
  private readonly parser: Parser;
  private pending: Piece | undefined;

  constructor(goal: Goal) {
    const next = (): nearley.Token | undefined => {
      const piece = this.pending;
      this.pending = undefined;
      return piece as nearley.Token | undefined;
    };
    const lexer = { next, reset: () => {}, save: () => ({}), formatError: () => '' };
    // nearley would drop old columns with `delete`, which makes its table a slow one, and seek a result after each token.
    this.parser = new nearley.Parser(grammarBefore(codeOf(goal)), { lexer, keepHistory: true }) as Parser;
    this.parser.finish = () => [];
  }

  get column(): Column {
    return this.parser.save() as Column;
  }

  /** The token must be one that `expects` allows, so nearley never reaches its own costly error report. */
  read(token: Token, next: TokenCode): void {
    this.parser.grammar.byName = rulesBefore(next);
    this.pending = { type: codeOf(token.type), value: token, location: token.location, next };
    this.parser.feed('');
    this.parser.table[this.parser.current - 1] = undefined;
    // A complete state has its value. Left linked, it would keep every state since the start of its list alive.
    const { states } = this.column;
    for (let index = 0; index < states.length; index++) if (states[index].isComplete) states[index].left = undefined;
  }

  expects(code: TokenCode): boolean {
    return this.column.scannable.some(({ rule, dot }) => rule.symbols[dot].type === code);
  }

  /** Goes back to `column`, and says whether a token of this type could have come after `token`. */
  wouldAccept(column: Column, token: Token, type: string): boolean {
    this.parser.restore(column);
    try {
      this.read(token, codeOf(type));
    } catch (error) {
      if (error instanceof CompileError) return false;
      throw error;
    }
    return this.expects(codeOf(type));
  }

  onlyResult(): unknown {
    const results: Piece[] = nearley.Parser.prototype.finish.call(this.parser);
    if (results.length !== 1) throw new InternalFault(`the grammar gave ${results.length} parses`);
    return results[0].value;
  }
}

/** `#repr` takes an expression. Anywhere but at the start of a phrase, it is a pattern for a type named `repr`. */
function isReprDirective(beforeHash: string, afterHash: Token): boolean {
  const startsPhrase = beforeHash === ';;' || beforeHash === 'a_script' || beforeHash === 'toplevel_input';
  return startsPhrase && afterHash.type === 'lowercase' && afterHash.text === 'repr';
}

/** An error is thrown with a repair, if one is found. */
export function parse<Wanted extends Goal>(
  goal: Wanted,
  source: Source,
  start: number,
  warn: WarningSink,
): Results[Wanted] {
  try {
    return parseWithoutAdvice(goal, source, start, warn);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const { diagnostic } = error;
    const advice = syntaxAdvice(diagnostic, start, (copy) => parseWithoutAdvice(goal, copy, 0, () => {}));
    return fail(diagnostic.location, { ...diagnostic, ...advice });
  }
}

export function parseWithoutAdvice<Wanted extends Goal>(
  goal: Wanted,
  source: Source,
  start: number,
  warn: WarningSink,
): Results[Wanted] {
  const lexer = new Lexer(source, start);
  const earley = new Earley(goal);
  let token: Token = { type: goal, text: '', location: { source, start, end: start } };
  let previousType = '';
  while (token.type !== 'end_of_input') {
    let next = lexer.next();
    if (token.type === '#' && isReprDirective(previousType, next)) next = { ...next, type: 'repr_directive' };
    const code = codeOf(next.type);
    if (lexer.warnings.length > 0) {
      for (const { location, name, message } of lexer.warnings.splice(0)) warn(location, name, message);
    }
    if (next.fault) fail(next.fault.diagnostic.location, next.fault.diagnostic);
    const before = earley.column;
    earley.read(token, code);
    if (!earley.expects(code)) {
      const previous = token;
      reportSyntaxError(next, start, (type) => earley.wouldAccept(before, previous, type));
    }
    previousType = token.type;
    token = next;
  }
  earley.read(token, codeOf('end_of_input'));
  return earley.onlyResult() as Results[Wanted];
}
