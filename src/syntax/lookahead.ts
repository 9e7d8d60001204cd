/**
 * nearley with one token of lookahead.
 *
 * Earley's algorithm predicts every rule that could start at a place, and completes every rule that could end there.
 * Most of that work is for readings that the very next token rules out, so the build works out two sets of tokens for
 * each rule: those that it can start with, and those that can follow it. Before nearley fills a column, we hand it a
 * table of only the rules that can start with the next token; and a completed rule is rejected, before its action
 * runs, if the next token cannot follow it.
 *
 * The grammar narrows the second set with conditions such as `NOT_BEFORE_else`. That makes it unambiguous: in
 * `if a then if b then c else d` the inner `if` may not end before `else`. It also makes it linear: in
 * `let a = 1 in let b = 2 in f x; g y`, the nested `let`s are completed once, at the end, and not after every token.
 */
import nearley from 'nearley';
import { RULES, START, TOKEN_SETS } from '../../generated/grammar.ts';
import { type Location, NOWHERE, span } from '../diagnostics/location.ts';
import { TOKEN_TYPES } from './tokens.ts';

/** A token type's place in `TOKEN_TYPES`, counted from 1 because nearley takes 0 for no type. */
export type TokenCode = number;

/** Has `1` at the code of each member, and `0` elsewhere. */
export type TokenSet = string;

export type CompiledRule = readonly [
  symbols: readonly (string | TokenCode)[],
  /** The places among `symbols` of those whose values go to the action. */
  valued: readonly number[],
  /** Indices into `TOKEN_SETS`. */
  starters: number,
  followers: number,
  action?: (location: Location, ...values: never[]) => unknown,
];

/** What nearley carries for a token or a completed rule. */
export interface Piece {
  /** A token's code, and 0 for a rule. */
  readonly type: TokenCode;
  readonly value: unknown;
  /** `NOWHERE` if no token was read. */
  readonly location: Location;
  /** The token after it; 0 if no token was read. */
  readonly next: TokenCode;
}

export type RuleTable = Record<string, nearley.Rule[]>;

export const TOKEN_CODES: ReadonlyMap<string, TokenCode> = new Map(TOKEN_TYPES.map((type, index) => [type, index + 1]));

const NOTHING: Piece = { type: 0, value: undefined, location: NOWHERE, next: 0 };

type Action = (location: Location, ...values: unknown[]) => unknown;

function runAction(
  action: Action | undefined,
  location: Location,
  pieces: Piece[],
  valued: readonly number[],
): unknown {
  if (!action) return valued.length > 0 ? pieces[valued[0]].value : undefined;
  if (valued.length === 1) return action(location, pieces[valued[0]].value);
  if (valued.length === 2) return action(location, pieces[valued[0]].value, pieces[valued[1]].value);
  return action(location, ...valued.map((place) => pieces[place].value));
}

function completion([symbols, valued, , followerIndex, typedAction]: CompiledRule): (pieces: Piece[]) => object {
  const followers = TOKEN_SETS[followerIndex];
  // tsc has checked each action against its rule, in the generated grammar.
  const action = typedAction as Action | undefined;
  // An empty rule is only predicted before a token that can follow it.
  if (symbols.length === 0) {
    return () => (action ? { type: 0, value: action(NOWHERE), location: NOWHERE, next: 0 } : NOTHING);
  }
  if (symbols.length === 1 && valued.length === 1 && !action) {
    return (pieces) => (followers[pieces[0].next] === '0' && pieces[0].next !== 0 ? nearley.Parser.fail : pieces[0]);
  }
  return (pieces) => {
    let last = pieces.length - 1;
    while (last > 0 && pieces[last].next === 0) last--;
    const { next } = pieces[last];
    if (followers[next] === '0' && next !== 0) return nearley.Parser.fail;
    let first = 0;
    while (first < last && pieces[first].next === 0) first++;
    const location = first === last ? pieces[last].location : span(pieces[first].location, pieces[last].location);
    return { type: 0, value: runAction(action, location, pieces, valued), location, next };
  };
}

// Both are filled on demand, and depend only on the grammar: a short script pays for the few rules that it needs.
const nearleyRules = new Map<CompiledRule, nearley.Rule>();
const ruleTables: RuleTable[] = [];

function nearleyRule(name: string, compiled: CompiledRule): nearley.Rule {
  let rule = nearleyRules.get(compiled);
  if (!rule) {
    const symbols = compiled[0].map((symbol) => (typeof symbol === 'string' ? symbol : { type: symbol }));
    rule = new nearley.Rule(name, symbols, completion(compiled));
    nearleyRules.set(compiled, rule);
  }
  return rule;
}

/** A name that the table lacks falls through to its prototype, which adds it: later look-ups are plain ones. */
function lazyTable(token: TokenCode): RuleTable {
  const get = (_: object, name: string, table: RuleTable): nearley.Rule[] => {
    const admitted = RULES[name].filter((rule) => TOKEN_SETS[rule[2]][token] === '1');
    const value = admitted.map((rule) => nearleyRule(name, rule));
    Object.defineProperty(table, name, { value });
    return value;
  };
  return Object.create(new Proxy({}, { get }));
}

/** The rules worth predicting before a token, by name. */
export function rulesBefore(token: TokenCode): RuleTable {
  ruleTables[token] ??= lazyTable(token);
  return ruleTables[token];
}

/** A grammar whose table of rules the caller replaces before each column. */
export function grammarBefore(token: TokenCode): nearley.Grammar {
  const table = rulesBefore(token);
  const grammar = new nearley.Grammar(table[START]);
  grammar.byName = table;
  return grammar;
}
