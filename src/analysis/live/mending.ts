/** Makes a tree of half-typed code: it reads as far as the grammar allows, and makes up tokens that finish it. */
import type { Results } from '../../../generated/grammar.ts';
import { CompileError } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import { codeOf, Earley } from '../../syntax/driver.ts';
import type { Goal, Token } from '../../syntax/tokens.ts';

/** The spelling of a made-up name. No program can write it, so it is always unbound. */
export const MADE_UP_NAME = '(missing)';

const CLOSERS = ['end_of_input', ')', ']', '|]', '}', 'end', 'done'];
/** In each list the first that the grammar allows is taken, so those that finish a construct come first. */
const AFTER_EXPRESSION = [...CLOSERS, 'in', 'then', 'do', 'to', 'with', '->'];
const ELSEWHERE = [...CLOSERS, 'in', '=', '->', ':', 'lowercase', 'uppercase', 'string', '.'];
const MOST_MADE_UP = 200;

export interface Mended<Tree> {
  readonly tree: Tree;
  /** How many of the tokens it holds. */
  readonly length: number;
}

function madeUp(type: string, location: Location): Token {
  const constant = type === 'string' ? ({ kind: 'string', value: '' } as const) : undefined;
  return { type, text: type.endsWith('case') ? MADE_UP_NAME : type, location, constant };
}

/** Made-up tokens take no room, and stand at the end of the last real one. `tokens` must not be empty. */
export function mend<Wanted extends Goal>(goal: Wanted, tokens: readonly Token[]): Mended<Results[Wanted]> | undefined {
  const earley = new Earley(goal);
  let last = madeUp(goal, { ...tokens[0].location, end: tokens[0].location.start });
  let column = earley.column;
  const accepts = (type: string): boolean => earley.wouldAccept(column, last, type);
  const take = (token: Token): boolean => {
    if (token.fault || !accepts(token.type)) return false;
    [last, column] = [token, earley.column];
    return true;
  };

  let length = 0;
  while (length < tokens.length && take(tokens[length])) length++;
  const place = { ...last.location, start: last.location.end };
  for (let count = 0; count < MOST_MADE_UP && last.type !== 'end_of_input'; count++) {
    const choices = accepts('infix') ? AFTER_EXPRESSION : ELSEWHERE;
    if (!choices.some((type) => take(madeUp(type, place)))) return undefined;
  }
  if (last.type !== 'end_of_input') return undefined;
  try {
    earley.read(last, codeOf('end_of_input'));
    return { tree: earley.onlyResult() as Results[Wanted], length };
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}
