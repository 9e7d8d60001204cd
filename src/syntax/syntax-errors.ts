/** Works out what to say about a token that the grammar does not allow: what would do instead, and the likely slip. */
import { fail } from '../diagnostics/diagnostic.ts';
import { type Location, span } from '../diagnostics/location.ts';
import { type Slip, type Surprise, unexpectedToken } from '../diagnostics/messages/syntax.ts';
import { closerOf, isCloser } from './brackets.ts';
import { Lexer } from './lexer.ts';
import { INFIX_KEYWORDS, KEYWORDS, type Token } from './tokens.ts';

/** Whether the parser would have taken a token of this type in place of the one it refused. */
type Accepts = (type: string) => boolean;

/** What can start at a place, each known by tokens that are all allowed only where it can. The first match is named. */
const CONSTRUCTS: readonly (readonly [string, ...string[]])[] = [
  ['an expression or a definition', 'while', 'external'],
  ['an expression', 'while'],
  ['a pattern', 'lazy', '_'],
  ['a type', "'", '[<'],
  ['a module', 'struct'],
  ['a module type', 'sig'],
];

/** The tokens that carry a construct on to its next part, with the keywords that begin the construct. */
const CONTINUATIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ['in', ['let', 'let_operator']],
  ['then', ['if']],
  ['with', ['match', 'try']],
  ['do', ['for', 'while']],
]);

/** A bracket or keyword whose construct has not ended. */
interface Open {
  readonly token: Token;
  readonly followsSemicolon: boolean;
}

/** What stands before the refused token. */
interface Context {
  /** The last two tokens, nearest first. */
  readonly recent: readonly Token[];
  /** Innermost last. */
  readonly open: readonly Open[];
}

function contextOf(found: Token, start: number): Context {
  const lexer = new Lexer(found.location.source, start);
  const beginners = new Set([...CONTINUATIONS.values()].flat());
  const open: Open[] = [];
  let recent: Token[] = [];
  for (let token = lexer.next(); token.location.start < found.location.start; token = lexer.next()) {
    if (CONTINUATIONS.get(token.type)?.includes(open.at(-1)?.token.type ?? '')) open.pop();
    if (isCloser(token)) while (open.length > 0 && !closerOf(open.splice(-1)[0].token));
    if (closerOf(token) || beginners.has(token.type)) open.push({ token, followsSemicolon: recent[0]?.type === ';' });
    recent = [token, ...recent.slice(0, 1)];
  }
  return { recent, open };
}

function tokenAfter({ location }: Token): Token {
  return new Lexer(location.source, location.end).next();
}

function isKeywordAsName(found: Token, accepts: Accepts): boolean {
  const isKeyword = KEYWORDS.includes(found.type) || (found.type === 'infix' && INFIX_KEYWORDS.includes(found.text));
  if (!isKeyword || !accepts('lowercase')) return false;
  if (['=', ':', '->', ','].includes(tokenAfter(found).type)) return true;
  // Straight after `let`, nothing but a name can have been meant.
  return accepts('rec') && found.type !== 'in';
}

function likelySlip(found: Token, { recent, open }: Context, accepts: Accepts): Slip | undefined {
  if (isKeywordAsName(found, accepts)) return 'keywordAsName';
  if (found.type === "'" && accepts('char')) return 'longCharacter';
  if (found.type === 'uppercase' && accepts('lowercase')) return 'capitalisedName';
  if (recent[0]?.type === 'uppercase' && recent[1]?.type === 'type' && !accepts('=')) return 'capitalisedName';
  if (found.type === 'lowercase' && accepts('uppercase')) return 'lowercaseName';
  if (found.type === 'else' && accepts(';') && open.at(-1)?.token.type !== 'if') return 'elseAfterSequence';
  if (found.type === 'in' && accepts('and') && accepts('external')) return 'inAfterDefinition';
  if (open.at(-1)?.followsSemicolon && accepts('in')) return 'letAfterSemicolon';
  const isArgument = ['lowercase', 'uppercase', '('].includes(found.type) || found.constant !== undefined;
  return isArgument && recent[1]?.type === 'uppercase' && recent[0].type !== '.' ? 'constructorArguments' : undefined;
}

function quoted(type: string): string {
  return `"${type}"`;
}

function whatWouldDo(found: Token, { open }: Context, accepts: Accepts): Pick<Surprise, 'expected' | 'unclosed'> {
  const bracket = open.findLast(({ token }) => closerOf(token))?.token;
  const closer = bracket && closerOf(bracket);
  const closing = closer && accepts(closer) ? { expected: [quoted(closer)], unclosed: bracket.location } : undefined;
  if (closing && (isCloser(found) || found.type === ';;' || found.type === 'end_of_input')) return closing;

  const construct = CONSTRUCTS.find(([, ...starters]) => starters.every(accepts));
  if (construct) return { expected: [construct[0]] };
  // After a whole item, so much could follow that a list would not help.
  if (accepts('external')) return { expected: [] };
  if (closing) return closing;

  for (const [continuation, beginners] of CONTINUATIONS) {
    const begun = accepts(continuation) && open.findLast(({ token }) => beginners.includes(token.type));
    if (begun) return { expected: [quoted(continuation)], unclosed: begun.token.location };
  }
  const separators = (accepts('infix') ? ['to', 'downto', '->'] : ['=', '->', ':']).filter(accepts);
  if (separators.length > 0) return { expected: separators.map(quoted) };
  if (accepts('infix')) return { expected: [] };
  if (accepts('_') && accepts('[|')) return { expected: ['a pattern'] };
  return { expected: accepts('lowercase') || accepts('uppercase') ? ['a name'] : [] };
}

/** OCaml blames the token, except that it blames the body of a loop that lacks its `done`. */
function blamedPlace(found: Token, { open, recent }: Context, accepts: Accepts): Location {
  const keyword = accepts('done') && open.findLast(({ token }) => token.type === 'do');
  return keyword ? span(tokenAfter(keyword.token).location, recent[0].location) : found.location;
}

/** `start` is the offset at which parsing began. */
export function reportSyntaxError(found: Token, start: number, accepts: Accepts): never {
  const context = contextOf(found, start);
  const surprise = {
    found: found.location,
    ...whatWouldDo(found, context, accepts),
    slip: likelySlip(found, context, accepts),
  };
  return fail(blamedPlace(found, context, accepts), unexpectedToken(surprise));
}
