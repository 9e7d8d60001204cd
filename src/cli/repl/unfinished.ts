/** Why the REPL is still waiting after Enter: what the prompts show of it, and what is said at once. */

import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { TOPLEVEL_SOURCE_NAME } from '../../diagnostics/location.ts';
import { replCommand } from '../../diagnostics/messages/mistakes.ts';
import { stillOpen } from '../../diagnostics/messages/syntax.ts';
import { renderDiagnostic } from '../../diagnostics/render.ts';
import { decodeText, encodeUtf8 } from '../../diagnostics/text.ts';
import { Lexer } from '../../syntax/lexer.ts';
import type { Env } from '../../typing/environment/env.ts';

const PROMPTS = { comment: '* ', string: '" ', nothing: '  ' };

/** All text is Unicode. */
export class UnfinishedPhrase {
  /** The prompt after each line. */
  readonly prompts: string[] = [];
  private readonly lines: string[] = [];
  /** Put before the next line, it takes a lexer back into the comment or string that the last line left open. */
  private reopening = '';
  /** The warning about the `(*)` that began the comment which is still open. */
  private warning: Diagnostic | undefined;

  private get open(): keyof typeof PROMPTS {
    return this.reopening === '' ? 'nothing' : this.reopening.endsWith('(* ') ? 'comment' : 'string';
  }

  /** Takes a line that Enter has ended. */
  add(line: string): void {
    const text = `${this.reopening}${encodeUtf8(line)}\n`;
    const lexer = new Lexer({ name: TOPLEVEL_SOURCE_NAME, text });
    const shift = this.lines.length - this.reopening.length;
    let last = lexer.next();
    const isStillInside =
      this.reopening !== '' && last.fault !== undefined && last.location.start < this.reopening.length;
    for (let token = last; token.type !== 'end_of_input'; token = lexer.next()) last = token;
    this.reopening = last.fault?.reopening ?? '';
    if (!isStillInside) this.warning = undefined;
    const found = lexer.warnings.find(
      ({ name, location }) => name === 'comment-start' && location.start === last.location.start,
    );
    if (found) {
      // Blank lines stand for the earlier ones, so that the place is right.
      const source = { name: TOPLEVEL_SOURCE_NAME, text: '\n'.repeat(this.lines.length) + encodeUtf8(line) };
      const location = { source, start: found.location.start + shift, end: found.location.end + shift };
      this.warning = { ...found.message, severity: 'warning', warning: found.name, location };
    }
    this.lines.push(line);
    this.prompts.push(PROMPTS[this.open]);
  }

  /** What explains the wait, with no newline at its end. It is empty if the wait is no surprise. */
  remark(env: Env, width: number): string {
    const { lines, open, warning } = this;
    if (warning && env.context.isOn('comment-start')) {
      return decodeText(renderDiagnostic(warning, { color: false, width })).trimEnd();
    }
    if (open !== 'nothing') return /;;\s*$/.test(lines[lines.length - 1]) ? stillOpen(open) : '';
    const word = lines.length === 1 ? lines[0].trim() : '';
    return (word === 'exit' ? replCommand('quit') : !env.find('value', word) && replCommand(word)) || '';
  }
}
