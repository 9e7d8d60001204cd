/** Finds where strings and comments end, which a regular expression cannot: comments nest, and hold strings. */

import type { Location, Source } from '../diagnostics/location.ts';
import { decodeText } from '../diagnostics/text.ts';
import { BYTE_ESCAPE } from './escapes.ts';

/** `{id|`, or with an extension's name `{%name id|`. */
export const QUOTED_STRING_OPENER = /\{(?:%%?[A-Za-z_\xc0-\xff][\w'.\x80-\xff]*[ \t\f]*)?[A-Za-z_\x80-\xff]*\|/;

// Identifiers and character literals are matched only to pass over the quotes in them.
const SIGNIFICANT_IN_COMMENT = [
  /\(\*|\*\)|"/,
  QUOTED_STRING_OPENER,
  /''|'[^\\'\r]'|'\r+\n'/,
  new RegExp(`'${BYTE_ESCAPE.source}'`),
  /[A-Za-z_][\w']*/,
]
  .map((pattern) => pattern.source)
  .join('|');

/** The `id` of an opener. */
export function delimiterOf(opener: string): string {
  return opener.replace(/^\{(?:%%?[^ \t\f|]*[ \t\f]*)?/, '').slice(0, -1);
}

/** A capital letter makes it no delimiter, so that in a comment it opens no string. */
function isDelimiter(bytes: string): boolean {
  const text = decodeText(bytes);
  return text === text.toLowerCase();
}

/** The offset just after the string that starts with `opener`, a `"` or a `{id|`; nothing if it never ends. */
export function endOfString(opener: Location): number | undefined {
  const { text } = opener.source;
  if (text[opener.start] === '{') {
    const closer = `|${delimiterOf(text.slice(opener.start, opener.end))}}`;
    const found = text.indexOf(closer, opener.end);
    return found < 0 ? undefined : found + closer.length;
  }
  for (let at = opener.end; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\\') at++;
  }
  return undefined;
}

export interface UnclosedComment {
  /** The `(*` of each comment that is still open, outermost first. */
  readonly openers: readonly Location[];
  /** The opener of the string that swallowed the rest of the text, if one did. */
  readonly string?: Location;
}

/** The offset just after the comment that starts with `opener`. */
export function endOfComment(source: Source, opener: Location): number | UnclosedComment {
  const significant = new RegExp(SIGNIFICANT_IN_COMMENT, 'g');
  significant.lastIndex = opener.end;
  const openers = [opener];
  for (let match = significant.exec(source.text); match; match = significant.exec(source.text)) {
    const [found] = match;
    if (found === '*)') {
      openers.pop();
      if (openers.length === 0) return significant.lastIndex;
    } else if (found === '(*') {
      openers.push({ source, start: match.index, end: significant.lastIndex });
    } else if (found === '"' || (found[0] === '{' && isDelimiter(delimiterOf(found)))) {
      const string = { source, start: match.index, end: significant.lastIndex };
      const end = endOfString(string);
      if (end === undefined) return { openers, string };
      significant.lastIndex = end;
    }
  }
  return { openers };
}
