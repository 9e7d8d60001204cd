/** How the list of completions behaves, in the editor and at the prompt. */
import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  moveCompletionSelection,
  selectedCompletion,
} from '@codemirror/autocomplete';
import { type Command, EditorView, keymap } from '@codemirror/view';

const acceptFirst: Command = (view) =>
  (selectedCompletion(view.state) !== null || moveCompletionSelection(true)(view)) && acceptCompletion(view);

export const completionBehaviour = [
  // A line of OCaml often ends with a word, so Enter must not accept a candidate that nobody chose.
  autocompletion({ selectOnOpen: false, icons: false }),
  keymap.of([{ key: 'Tab', run: acceptFirst }]),
  // Otherwise an answer that is still on its way would open the list.
  EditorView.domEventObservers({ blur: (_, view) => void setTimeout(() => view.hasFocus || closeCompletion(view)) }),
];
