/** Works out what to say about a token that the grammar does not allow: what would do instead, and the likely slip. */
import type { Message } from '../diagnostics/diagnostic.ts';
import { type Slip, unexpectedToken } from '../diagnostics/messages/syntax.ts';
import { closerOf, isCloser } from './brackets.ts';
import { Lexer } from './lexer.ts';
import { INFIX_KEYWORDS, KEYWORDS, type Token } from './tokens.ts';

/** Whether the parser would have taken a token of this type in place of the one it refused. */
type Accepts = (type: string) => boolean;

/** What can start at a place, each known by tokens that are all allowed only where it can. The first match is named. */
const CONSTRUCTS: readonly (readonly [string, ...string[]])[] = [
  ['a definition', 'include', 'external'],
  ['an expression', 'while'],
  ['a pattern', 'lazy', '_'],
  ['a type', "'", '[<'],
  ['a module', 'struct'],
  ['a module type', 'sig'],
];

/** The tokens that carry a construct on to its next part, with the keyword that began the construct. */
const CONTINUATIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ['in', ['let', 'let_operator']],
  ['then', ['if']],
  ['with', ['match', 'try']],
  ['to', ['for']],
  ['do', ['for', 'while']],
]);

const MOST_ALTERNATIVES = 3;

/** What stands before the refused token. */
interface Context {
  /** The last few tokens, nearest first. */
  readonly recent: readonly Token[];
  /** The brackets and keywords that are still open, innermost last. */
  readonly open: readonly Token[];
  /** Whether the innermost open `let` came straight after a `;`. */
  readonly letFollowsSemicolon: boolean;
}

function contextOf(found: Token, start: number): Context {
  const lexer = new Lexer(found.location.source, start);
  const beginners = new Set([...CONTINUATIONS.values()].flat());
  const afterSemicolon = new Set<Token>();
  const open: Token[] = [];
  let recent: Token[] = [];
  for (let token = lexer.next(); token.location.start < found.location.start; token = lexer.next()) {
    if (token.type !== 'to' && CONTINUATIONS.get(token.type)?.includes(open.at(-1)?.type ?? '')) open.pop();
    if (isCloser(token)) open.length = Math.max(0, open.findLastIndex(closerOf));
    if (closerOf(token) || beginners.has(token.type)) open.push(token);
    if (token.type === 'let' && recent[0]?.type === ';') afterSemicolon.add(token);
    recent = [token, ...recent.slice(0, 2)];
  }
  return { recent, open, letFollowsSemicolon: afterSemicolon.has(open[open.length - 1]) };
}

function isKeyword(token: Token): boolean {
  return KEYWORDS.includes(token.type) || (token.type === 'infix' && INFIX_KEYWORDS.includes(token.text));
}

/** Whether the token is followed by what follows a name that is being bound. */
function standsAsName(found: Token, accepts: Accepts): boolean {
  if (!accepts('lowercase')) return false;
  const following = new Lexer(found.location.source, found.location.end).next();
  return ['=', ':', '->', ','].includes(following.type) || !(accepts('while') || accepts('infix') || accepts('='));
}

function likelySlip(found: Token, { recent, letFollowsSemicolon }: Context, accepts: Accepts): Slip | undefined {
  if (isKeyword(found) && standsAsName(found, accepts) && (found.type !== 'in' || recent[0]?.type !== 'let')) {
    return 'keywordAsName';
  }
  if (found.type === "'" && accepts('char')) return 'longCharacter';
  if (found.type === 'uppercase' && accepts('lowercase')) return 'capitalisedName';
  if (found.type === 'lowercase' && accepts('uppercase')) return 'lowercaseName';
  if (found.type === 'else' && accepts(';')) return 'elseAfterSequence';
  if (found.type === 'in' && accepts('and') && accepts('external')) return 'inAfterDefinition';
  if (letFollowsSemicolon && accepts('in')) return 'letAfterSemicolon';
  const isArgument = ['lowercase', 'uppercase', '('].includes(found.type) || found.constant !== undefined;
  return isArgument && recent[1]?.type === 'uppercase' && recent[0].type !== '.' ? 'constructorArguments' : undefined;
}

/** The tokens that would finish or carry on what is open, or else the few others that are allowed. */
function expectedTokens(closer: string | undefined, accepts: Accepts): string[] {
  const structural = [...(closer ? [closer] : []), ...CONTINUATIONS.keys()].filter(accepts);
  if (accepts('infix') || structural.length > 0) return structural;
  return ['=', '->', ':'].filter(accepts);
}

export function explainSyntaxError(found: Token, start: number, accepts: Accepts): Message {
  const context = contextOf(found, start);
  const bracket = context.open.findLast(closerOf);
  const closer = bracket && closerOf(bracket);
  const slip = likelySlip(found, context, accepts);
  const construct = CONSTRUCTS.find(([, ...starters]) => starters.every(accepts))?.[0];
  const isCutShort = isCloser(found) || found.type === ';;' || found.type === 'end_of_input';
  const canClose = closer !== undefined && isCutShort && accepts(closer);

  if (construct && !canClose) {
    const isMidExpression = construct === 'a definition' && accepts('infix');
    const expected = isMidExpression
      ? []
      : [construct === 'a definition' && accepts('while') ? 'an expression or a definition' : construct];
    return unexpectedToken({ found: found.location, expected, slip });
  }
  const tokens = canClose ? [closer] : expectedTokens(closer, accepts);
  const expected = tokens.length <= MOST_ALTERNATIVES ? tokens.map((type) => `"${type}"`) : [];
  if (tokens.length === 0 && !accepts('infix') && (accepts('lowercase') || accepts('uppercase')))
    expected.push('a name');
  const unclosed =
    tokens[0] === closer ? bracket : context.open.findLast(({ type }) => CONTINUATIONS.get(tokens[0])?.includes(type));
  return unexpectedToken({ found: found.location, expected, unclosed: unclosed?.location, slip });
}
