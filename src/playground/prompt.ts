/** The two lines under the output: the REPL's, and the one for standard input. */

import { autocompletion, type CompletionSource } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, insertNewline } from '@codemirror/commands';
import { type Command, EditorView, keymap, placeholder, tooltips } from '@codemirror/view';
import type { Completions } from '../index.ts';
import { byId } from './dom.ts';
import { completionBehaviour } from './editor/completion.ts';
import { ocaml } from './editor/ocaml.ts';

interface PromptActions {
  /** Tells whether the phrase was taken. */
  submit(text: string): boolean;
  complete(textBeforeCursor: string): Promise<Completions | undefined>;
}

function completionSource({ complete }: PromptActions): CompletionSource {
  return async (context) => {
    if (!context.explicit && !context.matchBefore(/[a-z_.]/i)) return null;
    const found = await complete(context.state.sliceDoc(0, context.pos));
    if (!found) return null;
    const options = found.candidates.map(({ name, type }) => ({
      label: name,
      detail: type ?? undefined,
    }));
    return { from: context.pos - found.prefix.length, options };
  };
}

export function createPrompt(parent: HTMLElement, actions: PromptActions): EditorView {
  /** The phrases so far, and last the one being typed. */
  const lines = [''];
  let shown = 0;

  const show = (view: EditorView, index: number): true => {
    shown = index;
    const insert = lines[index];
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, selection: { anchor: insert.length } });
    return true;
  };

  const submit: Command = (view) => {
    const text = view.state.doc.toString();
    if (text.trim() === '' || !actions.submit(text)) return true;
    lines.splice(-1, 1, text, '');
    return show(view, lines.length - 1);
  };

  const recall =
    (step: -1 | 1): Command =>
    (view) => {
      const { doc, selection } = view.state;
      const isAtEdge = doc.lineAt(selection.main.head).number === (step < 0 ? 1 : doc.lines);
      if (!isAtEdge || lines[shown + step] === undefined) return false;
      if (shown === lines.length - 1) lines[shown] = doc.toString();
      return show(view, shown + step);
    };

  return new EditorView({
    parent,
    extensions: [
      ocaml,
      history(),
      completionBehaviour,
      autocompletion({ override: [completionSource(actions)] }),
      tooltips({ parent: document.body }),
      placeholder('Try a phrase'),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Phrase to evaluate', enterkeyhint: 'send' }),
      keymap.of([
        { key: 'Enter', run: submit, shift: insertNewline },
        { key: 'ArrowUp', run: recall(-1) },
        { key: 'ArrowDown', run: recall(1) },
        ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
        ...historyKeymap,
      ]),
    ],
  });
}

/** `give` gets a line, or nothing for the end of input. */
export function connectInputLine(give: (text: string | undefined) => void): HTMLTextAreaElement {
  const field = byId<HTMLTextAreaElement>('input');
  const send = (ending: string): void => {
    const text = field.value + ending;
    field.value = '';
    give(text || undefined);
  };
  field.addEventListener('keydown', (event) => {
    const isEnter = event.key === 'Enter' && !(event.shiftKey || event.ctrlKey || event.metaKey || event.isComposing);
    if (!isEnter && !(event.key === 'd' && event.ctrlKey)) return;
    event.preventDefault();
    send(isEnter ? '\n' : '');
  });
  byId('end-input').addEventListener('click', () => send(''));
  return field;
}
