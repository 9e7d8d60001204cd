/** Follows the nesting of brackets, and of the keywords that act as brackets, without parsing. */
import type { Token } from './tokens.ts';

const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['{', '}'],
  ['{<', '>}'],
  ['[|', '|]'],
  ['do', 'done'],
  ...['[', '[<', '[>', '[@', '[@@', '[@@@', '[%', '[%%'].map((opener) => [opener, ']'] as const),
  ...['begin', 'struct', 'sig', 'object'].map((opener) => [opener, 'end'] as const),
]);

const CLOSING: ReadonlySet<string> = new Set(CLOSERS.values());

export function closerOf(opener: Token): string | undefined {
  return CLOSERS.get(opener.type);
}

export function isCloser(token: Token): boolean {
  return CLOSING.has(token.type);
}
