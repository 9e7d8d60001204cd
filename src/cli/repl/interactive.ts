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
import type { Env } from '../../typing/environment/env.ts';
import { Editor, type EditorOptions } from './editor.ts';
import { History, historyPath } from './history.ts';
import { Keyboard } from './keys.ts';
import type { Prompts } from './screen.ts';
import { Terminal } from './terminal.ts';
import { UnfinishedPhrase } from './unfinished.ts';

/** In fewer columns, answers are left for the terminal to wrap. */
const LEAST_WIDTH = 30;

const PROGRAM_INPUT: EditorOptions = {
  promptsFor: () => ({ first: '', later: [] }),
  history: [],
  isComplete: () => true,
};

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
    private readonly isEditing: boolean,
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
    const read = this.isEditing ? this.editingReader(toplevel) : this.typingReader(toplevel);
    return () => {
      const piece = read();
      toplevel.columns = Math.max(this.terminal.columns, LEAST_WIDTH);
      return piece;
    };
  }

  private promptsAfter(env: Env, phrase: UnfinishedPhrase): Prompts {
    const { flags, terminal } = this;
    const later = flags.showsContinuation ? phrase.prompts : [];
    return { first: flags.showsPrompt ? '# ' : '', later, remark: phrase.remark(env, terminal.columns - 1) };
  }

  /** Without the editor. It reads through the program's own channel, so that `read_line ()` takes the next line. */
  private typingReader({ session }: Toplevel): PhraseReader {
    const { terminal } = this;
    const splitter = new PhraseSplitter();
    let hasEnded = false;
    return () => {
      let phrase = new UnfinishedPhrase();
      let said = '';
      while (!hasEnded) {
        const { first, later, remark = '' } = this.promptsAfter(session.env, phrase);
        if (remark !== '' && remark !== said) terminal.write(`${remark}\n`);
        said = remark;
        terminal.write(splitter.inProgress ? (later.at(-1) ?? '') : first);
        try {
          const line = standardChannels(session.machine).stdin.readLine();
          hasEnded = line === undefined;
          const [piece] = splitter.feed(line ?? '');
          if (piece !== undefined) return piece;
          phrase.add(decodeText(line ?? '').trimEnd());
        } catch (thrown) {
          hasEnded = !(thrown instanceof Halt);
          if (hasEnded) break;
          splitter.reset();
          phrase = new UnfinishedPhrase();
          terminal.write('Interrupted.\n');
        }
      }
      if (phrase.prompts.length > 0) terminal.write('\n');
      return splitter.finish();
    };
  }

  private editingReader(toplevel: Toplevel): PhraseReader {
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
    const { terminal } = this;
    if (terminal.column > 0) terminal.write('\n');
    terminal.column = 0;
    const splitter = new DraftSplitter();
    const edited = new Editor(terminal, this.keyboard, {
      promptsFor: (draft) => {
        const phrase = new UnfinishedPhrase();
        for (const line of draft.split('\n').slice(0, -1)) phrase.add(line);
        return this.promptsAfter(session.env, phrase);
      },
      history: history.entries,
      isComplete: (draft) => splitter.isComplete(draft),
      complete: (before) => {
        const { prefix, candidates } = complete(session, encodeUtf8(before));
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
  const isTerminal = host.stdout?.isTerminal?.() ?? false;
  const isEditing = isTerminal && process.env.TERM !== 'dumb';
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
    createReader: isTerminal ? (toplevel) => repl.createReader(toplevel) : undefined,
  };
}
