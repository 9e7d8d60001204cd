/** The program's pane: CodeMirror, with the list of problems below it and of definitions above. */

import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import { jumpToDefinitionKeymap } from '@codemirror/lsp-client';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Text } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  type KeyBinding,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from '@codemirror/view';
import { button, byId, html } from '../dom.ts';
import type { Program, Switches } from '../program.ts';
import { completionBehaviour } from './completion.ts';
import { describeKey } from './describe-key.ts';
import type { Definition, Problem } from './findings.ts';
import { type LanguageListener, LanguageSupport } from './language-support.ts';
import { hideRaise, markFields, showRaise } from './marks.ts';
import { ocaml } from './ocaml.ts';

export class Editor implements LanguageListener {
  private readonly view = new EditorView({ parent: byId('editor') });
  private readonly language = new LanguageSupport(this.view, this);
  private readonly problemList = byId('problems');
  private readonly outline = byId<HTMLSelectElement>('outline');

  constructor(private readonly onEdit: () => void) {
    this.outline.addEventListener('change', () => {
      this.moveTo(Number(this.outline.value));
      this.outline.selectedIndex = 0;
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Shows another program, with a history of its own. */
  open({ text, switches }: Program): void {
    const extensions = [
      ocaml,
      history(),
      lineNumbers(),
      bracketMatching(),
      highlightActiveLine(),
      highlightSpecialChars(),
      placeholder('Write OCaml here'),
      tooltips({ parent: document.body }),
      markFields,
      completionBehaviour,
      describeKey,
      keymap.of(this.keys()),
      this.language.extension(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Program' }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.onEdit()),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
    this.problemList.replaceChildren();
    this.configure(switches);
  }

  /** An edit, which can be undone. */
  replaceText(insert: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  configure(switches: Switches): void {
    this.language.configure(switches);
  }

  markRaise(line: number, exception: string): void {
    const { doc } = this.view.state;
    const reveal = EditorView.scrollIntoView(doc.line(Math.min(line, doc.lines)).from, { y: 'nearest' });
    this.view.dispatch({ effects: [showRaise(doc, line, exception), reveal] });
  }

  unmarkRaise(): void {
    this.view.dispatch({ effects: hideRaise() });
  }

  problems(problems: readonly Problem[], doc: Text): void {
    const place = (from: number): HTMLElement =>
      button(`Line ${doc.lineAt(from).number}`, { class: 'place' }, () => this.moveTo(from));
    const items = problems.map(({ from, severity, message, notes, fixes }) =>
      html(
        'li',
        { class: severity },
        place(from),
        html('pre', {}, message),
        ...notes.map((note) => html('div', { class: 'related' }, place(note.from), ` ${note.message}`)),
        ...fixes.map((fix) => button(fix.title, { class: 'fix' }, () => this.language.applyFix(fix, doc))),
      ),
    );
    this.problemList.replaceChildren(...items);
  }

  definitions(definitions: readonly Definition[]): void {
    const { outline } = this;
    outline.replaceChildren(outline.options[0], ...definitions.map(({ name, at }) => new Option(name, String(at))));
    outline.disabled = definitions.length === 0;
  }

  serverLost(): void {
    const text = 'The checker has stopped. It will start again at your next edit.';
    this.problemList.replaceChildren(html('li', { class: 'warning' }, text));
  }

  private moveTo(offset: number): void {
    const { view } = this;
    view.dispatch({ selection: { anchor: Math.min(offset, view.state.doc.length) }, scrollIntoView: true });
    view.focus();
  }

  /** Tab is left to move the focus, and Mod-Enter to the page, which runs the program. */
  private keys(): KeyBinding[] {
    return [
      { key: 'Mod-.', run: () => this.language.fixAtCursor() },
      { key: 'F8', run: nextDiagnostic },
      ...jumpToDefinitionKeymap,
      ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
      ...historyKeymap,
      ...searchKeymap,
    ];
  }
}
