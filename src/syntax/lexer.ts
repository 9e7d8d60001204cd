/** Turns text into tokens, one at a time. moo finds each lexeme; strings and comments are then read to their end. */

import moo from 'moo';
import { CompileError, fail, type Message, type WarningSink } from '../diagnostics/diagnostic.ts';
import { type Location, type Source, textAt } from '../diagnostics/location.ts';
import * as messages from '../diagnostics/messages/syntax.ts';
import { delimiterOf, endOfComment, endOfString, QUOTED_STRING_OPENER } from './delimited.ts';
import { BYTE_ESCAPE, characterCode, stringValue } from './escapes.ts';
import { readIdentifier } from './identifiers.ts';
import {
  INFIX_KEYWORDS,
  KEYWORDS,
  type LexicalFault,
  type LexicalWarning,
  PUNCTUATION,
  RESERVED_OPERATORS,
  type Token,
} from './tokens.ts';

const WORD = /(?:[A-Za-z_]|[\xc0-\xff][\x80-\xbf]*)[\w']*(?:[\xc0-\xff][\x80-\xbf]*[\w']*)*/.source;
const DECIMAL = /\d[\d_]*(?:\.[\d_]*)?(?:[eE][+-]?\d[\d_]*)?/.source;
const HEXADECIMAL = /0[xX][\da-fA-F][\da-fA-F_]*(?:\.[\da-fA-F_]*)?(?:[pP][+-]?\d[\d_]*)?/.source;
const INTEGER = /^(0[xX][\da-fA-F][\da-fA-F_]*|0[oO][0-7][0-7_]*|0[bB][01][01_]*|\d[\d_]*)([g-zG-Z]?)$/;
const FLOAT = new RegExp(`^(${HEXADECIMAL}|${DECIMAL})([g-zG-Z]?)$`);

const typeOfWord = moo.keywords({ keyword: [...KEYWORDS, '_'], infix: INFIX_KEYWORDS });
const typeOfOperator = moo.keywords({ keyword: RESERVED_OPERATORS, infix: '!=' });

/**
 * What moo's types leave out. Any release may change these, so its version is pinned.
 * Setting `index` moves it past blanks, comments and strings.
 */
interface MooLexer extends moo.Lexer {
  index: number;
  clone(): MooLexer;
}

/** moo takes the first rule that matches, so a lexeme stands before those that could match a prefix of it. */
const LEXEMES = moo.compile({
  binding_operator: /(?:let|and)[$&*+\-/<=>@^|][!$%&*+\-/:=>?@^|]*/,
  lowercase: { match: /[a-z_][\w']*(?![\w'\xc0-\xff])/, type: typeOfWord },
  word: new RegExp(`(?:\\\\#)?${WORD}`),
  number: new RegExp(`(?:${HEXADECIMAL}|${DECIMAL})[\\w']*`),
  comment: /\(\*(?:\)|\*+(?![*)]))?/,
  string: new RegExp(`"|${QUOTED_STRING_OPENER.source}`),
  char: new RegExp(`'(?:[^\\\\'\\r]|\\r+\\n|${BYTE_ESCAPE.source})'`),
  label: new RegExp(`[~?](?:\\\\#)?${WORD}:`),
  malformed: /''|'\\[^#]|\.~|\*(?=\))/,
  line_directive: /^#[ \t]*\d+[ \t]*"[^\r\n"]*"[^\r\n]*/,
  dot_operator: /\.[!$%&*+\-/:=>?@^|][!$%&*+\-./:<=>?@^|~]*/,
  keyword: [...PUNCTUATION],
  infix: { match: /[$%&*+\-/<=>@^|][!$%&*+\-./:<=>?@^|~]*/, type: typeOfOperator },
  prefix: { match: /[!~?][!#$%&*+\-./:<=>?@^|~]*/, type: typeOfOperator },
  hash_operator: { match: /#[!#$%&*+\-./:<=>?@^|~]*/, type: typeOfOperator },
  stray: { match: /\\\r*\n|[\s\S]/, lineBreaks: true },
}) as MooLexer;

export class Lexer {
  /** The warnings found so far. The parser takes them out; those who only skim the tokens leave them. */
  readonly warnings: LexicalWarning[] = [];
  private readonly source: Source;
  private readonly lexemes: MooLexer;

  constructor(source: Source, start = 0) {
    this.source = source;
    this.lexemes = LEXEMES.clone().reset(source.text);
    this.lexemes.index = start;
  }

  /** Never throws: a fault becomes an `invalid` token. At the end, gives `end_of_input` for ever. */
  next(): Token {
    for (;;) {
      const start = this.skipBlanks();
      const lexeme = this.lexemes.next();
      const location = { source: this.source, start, end: this.lexemes.index };
      if (!lexeme?.type) return { type: 'end_of_input', text: '', location };
      try {
        const token = this.tokenOf(lexeme.type, lexeme.text, location);
        if (token) return token;
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        return { type: 'invalid', text: lexeme.text, location, fault: { diagnostic: error.diagnostic } };
      }
    }
  }

  private readonly warn: WarningSink = (location, name, message) => {
    this.warnings.push({ location, name, message });
  };

  private skipBlanks(): number {
    const { text } = this.source;
    let start = this.lexemes.index;
    for (let at = start; ; at++) {
      const character = text[at];
      if (character === '\n') start = at + 1;
      else if (at === start && (character === ' ' || character === '\t' || character === '\f')) start++;
      else if (character !== '\r') break;
    }
    this.lexemes.index = start;
    return start;
  }

  private tokenOf(type: string, text: string, location: Location): Token | undefined {
    switch (type) {
      case 'keyword':
        return { type: text, text, location };
      case 'word':
        return word(text, location);
      case 'number':
        return number(text, location);
      case 'label':
        return label(text, location);
      case 'char':
        return { type, text, location, constant: { kind: 'char', code: characterCode(text, location) } };
      case 'string':
        return this.string(text, location);
      case 'comment':
        return this.comment(text, location);
      case 'binding_operator':
        return { type: `${text.slice(0, 3)}_operator`, text, location };
      case 'line_directive':
        return undefined;
      case 'malformed':
        return this.malformed(text, location);
      case 'stray':
        return invalid(location, messages.strayCharacter(text[0]), { isStrayCharacter: true });
      default:
        return { type, text, location };
    }
  }

  private malformed(text: string, location: Location): Token {
    if (text === "''") fail(location, messages.emptyCharacter());
    if (text === '.~') fail(location, messages.reservedSequence(text));
    if (text !== '*') fail(location, messages.unknownEscapeInCharacter(text.slice(1)));
    this.warn({ ...location, end: location.end + 1 }, 'comment-not-end', messages.commentEndOutsideComment());
    return { type: '*', text, location };
  }

  private comment(text: string, opener: Location): Token | undefined {
    if (text === '(*)') this.warn(opener, 'comment-start', messages.commentStartLikeOperator());
    const end = endOfComment(this.source, opener);
    if (typeof end === 'number') {
      this.lexemes.index = end;
      return undefined;
    }
    this.lexemes.index = this.source.text.length;
    const { openers, string } = end;
    const reopening = '(* '.repeat(openers.length) + (string ? textAt(string) : '');
    const message = string ? messages.unterminatedStringInComment(string) : messages.unterminatedComment();
    return invalid(openers[openers.length - 1], message, { reopening });
  }

  private string(text: string, opener: Location): Token {
    const delimiter = text === '"' ? undefined : delimiterOf(text);
    if (delimiter && (/[A-Z]/.test(delimiter) || readIdentifier(delimiter, opener).isCapitalised)) {
      fail(opener, messages.capitalInDelimiter(delimiter));
    }
    const end = endOfString(opener);
    this.lexemes.index = end ?? this.source.text.length;
    const closerLength = delimiter === undefined ? 1 : delimiter.length + 2;
    const contents = { ...opener, start: opener.end, end: end === undefined ? this.lexemes.index : end - closerLength };
    const value = text === '"' ? stringValue(contents, this.warn) : textAt(contents).replaceAll('\r\n', '\n');
    if (end === undefined) return invalid(opener, messages.unterminatedString(), { reopening: text });
    const type = text[1] !== '%' ? 'string' : text[2] === '%' ? 'quoted_item_extension' : 'quoted_extension';
    return { type, text, location: { ...opener, end }, constant: { kind: 'string', value } };
  }
}

function invalid(location: Location, message: Message, details: Omit<LexicalFault, 'diagnostic'>): Token {
  const fault: LexicalFault = { diagnostic: { ...message, severity: 'error', location }, ...details };
  return { type: 'invalid', text: textAt(location), location, fault };
}

function word(text: string, location: Location): Token {
  const isRaw = text[0] === '\\';
  const { name, isCapitalised } = readIdentifier(isRaw ? text.slice(2) : text, location);
  if (isRaw && isCapitalised) fail(location, messages.mustBeLowercase(name, 'raw identifier'));
  return { type: isCapitalised ? 'uppercase' : 'lowercase', text: name, location };
}

function label(text: string, location: Location): Token {
  const isRaw = text[1] === '\\';
  const { name, isCapitalised } = readIdentifier(text.slice(isRaw ? 3 : 1, -1), location);
  if (isCapitalised) fail(location, messages.mustBeLowercase(name, 'label'));
  if (!isRaw && name !== '_' && typeOfWord(name)) fail(location, messages.keywordAsLabel(name));
  return { type: text[0] === '~' ? 'label' : 'optional_label', text: name, location };
}

function number(text: string, location: Location): Token {
  const integer = INTEGER.exec(text);
  const [, digits, suffix] = integer ?? FLOAT.exec(text) ?? fail(location, messages.invalidNumber(text));
  const kind = integer ? 'integer' : 'float';
  return { type: kind, text, location, constant: { kind, text: digits, suffix } };
}
