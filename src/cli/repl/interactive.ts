/** The REPL at a terminal: the editor gives it phrases and gives programs their lines, and Ctrl-C stops a phrase. */

import { complete } from '../../analysis/completion.ts';
import { decodeText, encodeUtf8 } from '../../diagnostics/text.ts';
import type { RunOptions } from '../../invocation/flags.ts';
import type { InvocationOptions, PhraseReader } from '../../invocation/invocation.ts';
import { blitString } from '../../runtime/bytes.ts';
import { standardChannels } from '../../runtime/channels.ts';
import { Halt } from '../../runtime/exceptions.ts';
import type { Host, Stream } from '../../runtime/host.ts';
import { PhraseSplitter } from '../../syntax/phrase-splitter.ts';
import type { Toplevel } from '../../toplevel/toplevel.ts';
import { Editor, type EditorOptions } from './editor.ts';
import { History, historyPath } from './history.ts';
import { Keyboard } from './keys.ts';
import { Terminal } from './terminal.ts';

const PROGRAM_INPUT: EditorOptions = { prompts: { first: '', later: '' }, history: [], isComplete: () => true };

/** Standard input, a line at a time. `nextLine` gives Unicode, which is empty at the end. */
class LineStream implements Stream {
  private unread = '';
  private isDiscarding = false;

  constructor(private readonly nextLine: () => string) {}

  read(buffer: Uint8Array): number {
    if (this.unread === '' && !this.isDiscarding) this.unread = encodeUtf8(this.nextLine());
    const count = Math.min(buffer.length, this.unread.length);
    blitString(this.unread, 0, buffer, 0, count);
    this.unread = this.unread.slice(count);
    return count;
  }

  isTerminal(): boolean {
    return true;
  }

  /** Drops what a phrase left of its last line, such as the newline after a number that it scanned. */
  discardRest({ session }: Toplevel): void {
    this.isDiscarding = true;
    session.guarded(() => standardChannels(session.machine).stdin.readString(Number.POSITIVE_INFINITY));
    this.isDiscarding = false;
  }
}

/** Cuts a draft into pieces. While the draft only grows, as in a paste, each line is read once. */
class DraftSplitter {
  pieces: string[] = [];
  private readonly splitter = new PhraseSplitter();
  private fed = '';

  isComplete(draft: string): boolean {
    const text = `${draft}\n`;
    if (text.slice(0, this.fed.length) !== this.fed) {
      this.splitter.reset();
      this.pieces = [];
      this.fed = '';
    }
    this.pieces.push(...this.splitter.feed(encodeUtf8(text.slice(this.fed.length))));
    this.fed = text;
    return !this.splitter.inProgress;
  }
}

class InteractiveRepl {
  readonly terminal: Terminal;
  readonly stdin: LineStream;
  private readonly keyboard: Keyboard;

  constructor(
    host: Host,
    private readonly flags: RunOptions,
    isEditing: boolean,
  ) {
    this.terminal = new Terminal(host.stdout, isEditing);
    this.keyboard = new Keyboard(this.terminal);
    this.stdin = new LineStream(() => (isEditing ? this.editedLine() : this.typedLine()));
  }

  takeInterrupt(): boolean {
    if (!this.terminal.takeInterrupt()) return false;
    this.keyboard.reset();
    return true;
  }

  createReader(toplevel: Toplevel): PhraseReader {
    const history = new History(historyPath(process.env), (problem) => this.terminal.write(`${problem}\n`));
    let pieces: string[] | undefined = [];
    return () => {
      this.stdin.discardRest(toplevel);
      while (pieces?.length === 0) pieces = this.editedPieces(toplevel, history);
      return pieces?.shift();
    };
  }

  /** Gives nothing at the end of the input. */
  private editedPieces({ session }: Toplevel, history: History): string[] | undefined {
    const { terminal, flags } = this;
    if (terminal.column > 0) terminal.write('\n');
    terminal.column = 0;
    const splitter = new DraftSplitter();
    const edited = new Editor(terminal, this.keyboard, {
      prompts: { first: flags.showsPrompt ? '# ' : '', later: flags.showsContinuation ? '  ' : '' },
      history: history.entries,
      isComplete: (draft) => splitter.isComplete(draft),
      complete: (line) => {
        const { prefix, candidates } = complete(session, encodeUtf8(line));
        return { prefix: decodeText(prefix), candidates: candidates.map(decodeText) };
      },
    }).run();
    if (edited.kind !== 'entered') return edited.kind === 'ended' ? undefined : [];
    history.add(edited.text);
    return splitter.pieces;
  }

  private editedLine(): string {
    const edited = new Editor(this.terminal, this.keyboard, PROGRAM_INPUT).run();
    if (edited.kind === 'interrupted') throw new Halt('interrupt');
    return edited.kind === 'entered' ? `${edited.text}\n` : '';
  }

  /** The terminal has done the editing. */
  private typedLine(): string {
    const { terminal } = this;
    while (terminal.input === '' && !terminal.hasEnded) terminal.wait();
    if (terminal.takeInterrupt()) throw new Halt('interrupt');
    const line = terminal.input;
    terminal.input = '';
    return line;
  }
}

/** For a host whose standard input is a terminal. There is no editor if the output goes elsewhere, or cannot be redrawn. */
export function atTerminal(host: Host, flags: RunOptions): Omit<InvocationOptions, 'library'> {
  const isEditing = process.env.TERM !== 'dumb' && (host.stdout?.isTerminal?.() ?? false);
  const repl = new InteractiveRepl(host, flags, isEditing);
  const { terminal } = repl;
  return {
    host: {
      ...host,
      stdin: repl.stdin,
      stdout: terminal.following(host.stdout),
      stderr: terminal.following(host.stderr),
      runCommand: (command) => terminal.lend(() => host.runCommand?.(command) ?? 0),
      takeInterrupt: () => repl.takeInterrupt(),
    },
    countsSteps: true,
    createReader: isEditing ? (toplevel) => repl.createReader(toplevel) : undefined,
  };
}
