/** Turns what a terminal sends into keys. */
import type { Terminal } from './terminal.ts';

/** The sequences of each command: Emacs's keys, and what common terminals send for the special ones. */
const BINDINGS = {
  enter: ['\r', '\n', '\r\n'],
  newline: ['\x1b\r', '\x1b\n'],
  complete: ['\t'],
  interrupt: ['\x03'],
  deleteOrEnd: ['\x04'],
  cancel: ['\x07', '\x1b'],
  clearScreen: ['\x0c'],
  search: ['\x12'],
  up: ['\x10', '\x1b[A', '\x1bOA'],
  down: ['\x0e', '\x1b[B', '\x1bOB'],
  left: ['\x02', '\x1b[D', '\x1bOD'],
  right: ['\x06', '\x1b[C', '\x1bOC'],
  wordLeft: ['\x1bb', '\x1b[1;5D', '\x1b[1;3D'],
  wordRight: ['\x1bf', '\x1b[1;5C', '\x1b[1;3C'],
  lineStart: ['\x01', '\x1b[H', '\x1bOH', '\x1b[1~', '\x1b[7~'],
  lineEnd: ['\x05', '\x1b[F', '\x1bOF', '\x1b[4~', '\x1b[8~'],
  deleteLeft: ['\x7f', '\x08'],
  deleteRight: ['\x1b[3~'],
  cutWordLeft: ['\x17', '\x1b\x7f'],
  cutWordRight: ['\x1bd'],
  cutToStart: ['\x15'],
  cutToEnd: ['\x0b'],
  yank: ['\x19'],
  undo: ['\x1f'],
  pasteStart: ['\x1b[200~'],
  pasteEnd: ['\x1b[201~'],
} as const;

export type Command = keyof typeof BINDINGS;

export type Key = { readonly command: Command } | { readonly command: 'insert'; readonly text: string };

const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries(BINDINGS).flatMap(([command, sequences]) => sequences.map((each) => [each, command as Command])),
);

const ESCAPE = '\x1b';
const SEQUENCE = new RegExp(
  `^(?:([^\\0-\\x1f\\x7f-\\x9f]+)|\r\n|${ESCAPE}(?:\\[[0-?]*[@-~]|O[A-Z]|[^${ESCAPE}\x03])|[^])`,
  'u',
);
const UNFINISHED_SEQUENCE = new RegExp(`^${ESCAPE}(?:\\[[0-?]*|O)?$`);
/** How long the rest of a sequence may take to come. After that, it was the Escape key. */
const ESCAPE_WAIT_MS = 100;

export class Keyboard {
  private isInPaste = false;

  constructor(private readonly terminal: Terminal) {}

  /** Gives nothing if no key is waiting. */
  next(): Key | undefined {
    const { terminal } = this;
    if (terminal.input === '') terminal.poll();
    while (terminal.input !== '') {
      if (UNFINISHED_SEQUENCE.test(terminal.input)) terminal.wait(ESCAPE_WAIT_MS);
      const [sequence, text] = SEQUENCE.exec(terminal.input) as RegExpExecArray;
      terminal.input = terminal.input.slice(sequence.length);
      if (text !== undefined) return { command: 'insert', text };
      const command = COMMANDS.get(sequence);
      if (command === 'pasteStart' || command === 'pasteEnd') this.isInPaste = command === 'pasteStart';
      else if (command === 'complete' && this.isPasting()) return { command: 'insert', text: '\t' };
      else if (command) return { command };
    }
    return undefined;
  }

  /** After an interrupt, since the mark that ends a paste may have been dropped with the rest of it. */
  reset(): void {
    this.isInPaste = false;
  }

  /** Not every terminal marks a paste, but nobody types two lines ahead of a Tab. */
  private isPasting(): boolean {
    return this.isInPaste || /^(?:[^\r\n]*(?:\r\n|\r(?!\n)|\n)){2}/.test(this.terminal.input);
  }
}
