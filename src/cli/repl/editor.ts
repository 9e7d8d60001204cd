/** The line editor. It edits a whole phrase at a time, so that every line of it can be changed until it is entered. */

import { Draft } from './draft.ts';
import type { Command, Key, Keyboard } from './keys.ts';
import { type Prompts, Screen, tabulate } from './screen.ts';
import type { Terminal } from './terminal.ts';

/** All text is Unicode. */
export interface EditorOptions {
  promptsFor(text: string): Prompts;
  /** The oldest first. */
  readonly history: readonly string[];
  /** Whether Enter ends the editing. Otherwise it starts a new line. */
  isComplete(text: string): boolean;
  /** Takes the text up to the cursor. */
  complete?(before: string): { readonly prefix: string; readonly candidates: readonly string[] };
}

export type Edited = { readonly kind: 'entered'; readonly text: string } | { readonly kind: 'interrupted' | 'ended' };

function commonPrefix([first, ...rest]: readonly string[]): string {
  const characters = [...first];
  while (!rest.every((word) => word.startsWith(characters.join('')))) characters.pop();
  return characters.join('');
}

/** One round of editing, from the prompt to Enter. */
export class Editor {
  private readonly draft = new Draft();
  private readonly screen: Screen;
  /** The entry of the history being shown; its length for the new text. */
  private position: number;
  /** Changes to recalled entries, and the new text, kept while another is shown. */
  private readonly versions = new Map<number, string>();
  /** Set during a search of the history. */
  private search: { readonly query: string; readonly hasFailed: boolean; readonly origin: number } | undefined;
  /** Whether Up and Down go on through the history, and not into the lines of the entry that they just recalled. */
  private isBrowsing = false;
  private clipboard = '';
  private lastCommand: Key['command'] | undefined;

  constructor(
    private readonly terminal: Terminal,
    private readonly keyboard: Keyboard,
    private readonly options: EditorOptions,
  ) {
    this.screen = new Screen(terminal);
    this.position = options.history.length;
  }

  run(): Edited {
    const { terminal } = this;
    for (;;) {
      const key = this.keyboard.next();
      if (key) {
        const edited = this.search && this.continueSearch(key) ? undefined : this.perform(key);
        if (edited) return edited;
      } else if (terminal.hasEnded) {
        return { kind: 'ended' };
      } else {
        // Drawing only once the keys run out is what makes a paste quick.
        if (terminal.wasSuspended) this.screen.forget();
        terminal.wasSuspended = false;
        this.screen.draw(this.draft, this.prompts());
        terminal.wait();
      }
    }
  }

  private prompts(): Prompts {
    const { search } = this;
    const prompts = this.options.promptsFor(this.draft.text);
    if (!search) return prompts;
    return { ...prompts, first: `(${search.hasFailed ? 'no match for' : 'search'} '${search.query}') ` };
  }

  private leave(suffix: string): void {
    this.screen.leave(this.draft, this.prompts(), suffix);
  }

  private perform(key: Key): Edited | undefined {
    const { draft } = this;
    const isTyping = key.command === 'insert' && this.lastCommand === 'insert';
    // Each remembered state holds a copy of the text, so the lines of a paste are undone as one.
    if (!isTyping && this.terminal.input === '' && key.command !== 'undo') draft.remember();
    this.lastCommand = key.command;
    this.isBrowsing &&= key.command === 'up' || key.command === 'down';
    if (key.command === 'interrupt') {
      this.leave('^C\n');
      return { kind: 'interrupted' };
    }
    if (key.command === 'enter' && this.options.isComplete(draft.text)) {
      this.leave('\n');
      return { kind: 'entered', text: draft.text };
    }
    if (key.command === 'deleteOrEnd' && draft.lineStart() === draft.text.length) {
      this.leave('\n');
      return { kind: 'ended' };
    }
    if (key.command === 'insert') draft.insert(key.text);
    else this.edits[key.command]?.(draft);
    return undefined;
  }

  private readonly edits: Partial<Record<Command, (draft: Draft) => void>> = {
    enter: (draft) => draft.insert('\n'),
    newline: (draft) => draft.insert('\n'),
    left: (draft) => draft.moveTo(draft.left()),
    right: (draft) => draft.moveTo(draft.right()),
    wordLeft: (draft) => draft.moveTo(draft.wordLeft()),
    wordRight: (draft) => draft.moveTo(draft.wordRight()),
    lineStart: (draft) => draft.moveTo(draft.lineStart()),
    lineEnd: (draft) => draft.moveTo(draft.lineEnd()),
    up: (draft) => this.moveOrRecall(draft.above(), this.position - 1),
    down: (draft) => this.moveOrRecall(draft.below(), this.position + 1),
    deleteLeft: (draft) => draft.replaceTo(draft.left(), ''),
    deleteRight: (draft) => draft.replaceTo(draft.right(), ''),
    deleteOrEnd: (draft) => draft.replaceTo(draft.right(), ''),
    cutWordLeft: (draft) => this.cut(draft.wordLeft()),
    cutWordRight: (draft) => this.cut(draft.wordRight()),
    cutToStart: (draft) => this.cut(draft.lineStart()),
    cutToEnd: (draft) => this.cut(Math.max(draft.lineEnd(), draft.right())),
    yank: (draft) => draft.insert(this.clipboard),
    undo: (draft) => draft.undo(),
    complete: () => this.complete(),
    clearScreen: () => this.screen.clear(),
    search: () => this.find('', this.position, this.position),
  };

  private cut(bound: number): void {
    this.clipboard = this.draft.replaceTo(bound, '') || this.clipboard;
  }

  private moveOrRecall(place: number | undefined, position: number): void {
    const isRecallable = position >= 0 && position <= this.options.history.length;
    if (isRecallable && (place === undefined || this.isBrowsing)) {
      this.recall(position);
      this.isBrowsing = true;
    } else if (place !== undefined) {
      this.draft.moveTo(place);
      this.isBrowsing = false;
    }
  }

  private recall(position: number): void {
    this.versions.set(this.position, this.draft.text);
    this.position = position;
    this.draft.set(this.versions.get(position) ?? this.options.history[position]);
  }

  /** Shows the latest entry, at `from` or before it, that has the query in it. */
  private find(query: string, from: number, origin: number): void {
    const { history } = this.options;
    const found = query === '' ? from : history.findLastIndex((entry, at) => at <= from && entry.includes(query));
    if (found >= 0) this.recall(found);
    this.search = { query, hasFailed: found < 0, origin };
  }

  /** Says whether the key was the search's own. Any other ends the search, and acts on what it found. */
  private continueSearch(key: Key): boolean {
    const { query, origin } = this.search ?? { query: '', origin: this.position };
    this.search = undefined;
    if (key.command === 'insert') this.find(query + key.text, this.position, origin);
    else if (key.command === 'deleteLeft') this.find([...query].slice(0, -1).join(''), origin, origin);
    else if (key.command === 'search') this.find(query, this.position - 1, origin);
    else if (key.command === 'cancel') this.recall(origin);
    else return false;
    return true;
  }

  private complete(): void {
    const { draft, terminal, options } = this;
    const line = draft.text.slice(draft.lineStart(), draft.cursor);
    const completions = /\S$/.test(line) ? options.complete?.(draft.text.slice(0, draft.cursor)) : undefined;
    const common = completions?.candidates.length ? commonPrefix(completions.candidates) : '';
    if (!completions) draft.insert('\t');
    else if (common.length > completions.prefix.length) draft.insert(common.slice(completions.prefix.length));
    else if (completions.candidates.length > 1) {
      this.leave(`\n${tabulate(completions.candidates, terminal.columns, Math.max(1, terminal.rows - 3))}`);
    }
  }
}
