/** What the tokens before a cursor say about it. Unfinished text does not parse, so this reads only tokens. */

import { closerOf, isCloser } from '../syntax/brackets.ts';
import { Lexer } from '../syntax/lexer.ts';
import type { Token } from '../syntax/tokens.ts';

/** The names of `M.N.x` or `point.x`, in order. */
export type DottedName = readonly string[];

export interface CursorContext {
  /** The modules opened around the cursor, by `M.(` or by `open M`. The outermost comes first. */
  readonly opens: readonly DottedName[];
  /** The function to which the cursor's word would be an argument. */
  readonly callee?: DottedName;
  /** The labels that this application has already. */
  readonly labels: readonly string[];
  /** The names that the unfinished phrase seems to bind. */
  readonly locals: readonly string[];
}

/** The inside of one pair of brackets. */
interface Level {
  readonly opens: DottedName[];
  /** The dotted name that the last tokens spell. */
  name: string[];
  /** The first operand since the last operator or keyword. It is empty if that operand is no name. */
  callee?: DottedName;
  labels: string[];
  /** Whether the name being read follows `open`. */
  isOpening: boolean;
}

const OPERAND_PARTS = new Set(['integer', 'float', 'char', 'string', 'true', 'false', '!', '`', '~', '?', '.', '_']);
const BINDERS = new Set(['let', 'and', 'fun', 'for', 'function', 'with', '|', 'let_operator', 'and_operator']);
const ENDS_OF_PATTERNS = new Set(['=', '->', ':', 'when', 'in']);

function newLevel(opens: DottedName[] = []): Level {
  return { opens, name: [], labels: [], isOpening: false };
}

function readName(level: Level, { type, text }: Token, previous: string): void {
  if (previous === '.') {
    level.name.push(text);
    return;
  }
  // Whoever holds this array sees the name grow.
  level.name = [text];
  if (level.isOpening && type === 'uppercase') level.opens.push(level.name);
  else if (previous === '~' || previous === '?') level.labels.push(text);
  else level.callee ??= level.name;
  level.isOpening = false;
}

function readToken(levels: Level[], token: Token, previous: string): void {
  const level = levels[levels.length - 1];
  const { type } = token;
  if (type === 'lowercase' || type === 'uppercase') readName(level, token, previous);
  else if (type === 'label' || type === 'optional_label') level.labels.push(token.text);
  else if (closerOf(token)) {
    const isLocalOpen = previous === '.' && level.name.length > 0 && level.name.every((name) => /^[A-Z]/.test(name));
    levels.push(newLevel(isLocalOpen ? [level.name] : []));
    level.callee ??= [];
    level.name = [];
  } else if (isCloser(token)) {
    if (levels.length > 1) levels.pop();
  } else if (!OPERAND_PARTS.has(type)) {
    Object.assign(level, { callee: undefined, labels: [], isOpening: type === 'open' });
  }
}

/** Gives nothing inside a comment or a string. */
export function cursorContext(text: string): CursorContext | undefined {
  const lexer = new Lexer({ name: '', text });
  const levels = [newLevel()];
  const locals: string[] = [];
  let previous = '';
  let isInPattern = false;
  for (let token = lexer.next(); token.type !== 'end_of_input'; token = lexer.next()) {
    if (token.fault?.reopening) return undefined;
    readToken(levels, token, previous);
    isInPattern = BINDERS.has(token.type) || (isInPattern && !ENDS_OF_PATTERNS.has(token.type));
    if (isInPattern && token.type === 'lowercase') locals.push(token.text);
    previous = token.type;
  }
  const { callee, labels } = levels[levels.length - 1];
  // Broken text can leave an `open` with no module after it.
  const opens = levels.flatMap((level) => level.opens).filter((path) => /^[A-Z]/.test(path[0] ?? ''));
  return { opens, callee: callee?.length ? callee : undefined, labels, locals };
}
