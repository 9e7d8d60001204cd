/** Mod-i shows the type at the cursor, as hovering does, and Escape takes it away. */
import { activateHover, closeHoverTooltips, EditorView, hasHoverTooltips, keymap } from '@codemirror/view';

const awaitingAnswer = new WeakSet<EditorView>();

function describe(view: EditorView): true {
  awaitingAnswer.add(view);
  activateHover(view, view.state.selection.main.head, 1, {
    until: ({ selection, docChanged }) => Boolean(selection) || docChanged,
  });
  return true;
}

function dismiss(view: EditorView): false {
  awaitingAnswer.delete(view);
  view.dispatch({ effects: closeHoverTooltips });
  return false;
}

export const describeKey = [
  keymap.of([
    { key: 'Mod-i', run: describe, preventDefault: true },
    { key: 'Escape', run: dismiss },
  ]),
  // CodeMirror drops the question at any update that comes before its answer, such as new hints or problems.
  EditorView.updateListener.of(({ view, state, docChanged, selectionSet }) => {
    if (!awaitingAnswer.delete(view)) return;
    if (view.hasFocus && !docChanged && !selectionSet && !hasHoverTooltips(state)) describe(view);
  }),
];
