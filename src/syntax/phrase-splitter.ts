/**
 * Cuts the toplevel's input into pieces, the way OCaml's toplevel takes it in.
 *
 * A piece is whole lines, up to a line on which the last token is a `;;` that ends a phrase. So `1;; 2;;` is one piece
 * of two phrases, and lines are counted from the start of the piece, blank ones included. OCaml parses all of a piece
 * before it runs any of it, and drops the rest of the piece after a syntax or type error.
 */

import { CompileError } from '../diagnostics/diagnostic.ts';
import { TOPLEVEL_SOURCE_NAME } from '../diagnostics/location.ts';
import { closerOf, isCloser } from './brackets.ts';
import { parseWithoutAdvice } from './driver.ts';
import { Lexer } from './lexer.ts';
import type { Token } from './tokens.ts';

/** Both count from 0, within the piece. */
interface Place {
  readonly line: number;
  readonly column: number;
}

interface OpenBracket {
  readonly opener: Token;
  /** Where the items that have not been checked yet start. */
  itemsStart: Place;
}

export class PhraseSplitter {
  private partialLine = '';
  private lines: string[] = [];
  private brackets: OpenBracket[] = [];
  /** Put before the next line, it takes the lexer back into the comment or string that the last line left open. */
  private reopening = '';
  private state: 'blank' | 'inPhrase' | 'afterPhrase' = 'blank';
  /** After a syntax error, the very next `;;` ends the phrase. */
  private isBroken = false;

  /** Whether a phrase, string or comment has begun and not ended: the time for a continuation prompt. */
  get inProgress(): boolean {
    return this.state !== 'blank' || this.reopening !== '' || this.partialLine.trim() !== '';
  }

  /** Takes any amount of text, and gives the pieces that it completes. A line is looked at once its `\n` has come. */
  feed(text: string): string[] {
    const pieces: string[] = [];
    let start = 0;
    for (let end = text.indexOf('\n') + 1; end > 0; end = text.indexOf('\n', end) + 1) {
      const line = this.partialLine + text.slice(start, end);
      this.partialLine = '';
      start = end;
      if (this.readLine(line)) pieces.push(this.takePiece());
    }
    this.partialLine += text.slice(start);
    return pieces;
  }

  /** At the end of the input, gives what is left unless it is blank. It may be complete, or lack its `;;`. */
  finish(): string | undefined {
    const wasInProgress = this.inProgress;
    const rest = this.lines.join('') + this.partialLine;
    this.reset();
    return wasInProgress ? rest : undefined;
  }

  /** Forgets the phrase in progress. */
  reset(): void {
    this.partialLine = '';
    this.takePiece();
  }

  private takePiece(): string {
    const piece = this.lines.join('');
    this.lines = [];
    this.brackets = [];
    this.reopening = '';
    this.state = 'blank';
    this.isBroken = false;
    return piece;
  }

  /** Says whether the line ends the piece. */
  private readLine(line: string): boolean {
    const lexer = new Lexer({ name: TOPLEVEL_SOURCE_NAME, text: this.reopening + line });
    const lineStart = this.reopening.length;
    this.lines.push(line);
    this.reopening = '';
    for (let token = lexer.next(); token.type !== 'end_of_input'; token = lexer.next()) {
      if (token.fault?.reopening) {
        this.reopening = token.fault.reopening;
        return false;
      }
      // Most lexical errors end the piece with their line.
      if (token.fault && !token.fault.isStrayCharacter) return true;
      this.readToken(token, { line: this.lines.length - 1, column: token.location.end - lineStart });
    }
    return this.state === 'afterPhrase';
  }

  private readToken(token: Token, end: Place): void {
    this.state = 'inPhrase';
    if (token.type === ';;') {
      if (this.continuesAfter(end)) return;
      this.state = 'afterPhrase';
      this.brackets = [];
    } else if (closerOf(token)) {
      this.brackets.push({ opener: token, itemsStart: end });
    } else if (isCloser(token)) {
      const innermost = this.brackets.pop();
      if (!innermost || closerOf(innermost.opener) !== token.type) this.isBroken = true;
    } else if (token.fault) {
      this.isBroken = true;
    }
  }

  /** Whether the `;;` that ends at `end` only separates the items of a structure, a signature or an attribute. */
  private continuesAfter(end: Place): boolean {
    const innermost = this.brackets.at(-1);
    if (!innermost || this.isBroken) return false;
    const { type } = innermost.opener;
    if (type !== 'struct' && type !== 'sig') return /^\[[@%]/.test(type);
    // Items are parsed as they come, since a syntax error among them makes this `;;` the end of the phrase.
    const lines = [...this.lines.slice(innermost.itemsStart.line, end.line), this.lines[end.line].slice(0, end.column)];
    const text = lines.join('').slice(innermost.itemsStart.column);
    innermost.itemsStart = end;
    try {
      parseWithoutAdvice(
        type === 'sig' ? 'a_signature' : 'a_structure',
        { name: TOPLEVEL_SOURCE_NAME, text },
        0,
        () => {},
      );
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.isBroken = error.message.startsWith('Syntax error');
    }
    return !this.isBroken;
  }
}
