/** What the editor shows among the text: the kind of each literal, and the line that raised. */

import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import { html } from '../dom.ts';
import type { Hint } from './findings.ts';

class Label extends WidgetType {
  constructor(
    private readonly className: string,
    private readonly text: string,
  ) {
    super();
  }

  override eq(other: Label): boolean {
    return other.text === this.text;
  }

  toDOM(): HTMLElement {
    return html('span', { class: this.className }, this.text);
  }
}

/** `afterEdit` tells what an edit leaves of the marks. */
function marks(afterEdit: 'moved' | 'removed') {
  const set = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(present, { effects, changes }) {
      const given = effects.find((effect) => effect.is(set));
      if (given) return given.value;
      return afterEdit === 'removed' && !changes.empty ? Decoration.none : present.map(changes);
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  return { set, field };
}

const hintMarks = marks('moved');
const raiseMarks = marks('removed');

export const markFields = [hintMarks.field, raiseMarks.field];

export function showHints(hints: readonly Hint[]): StateEffect<DecorationSet> {
  const widgets = hints.map(({ at, label }) =>
    Decoration.widget({ widget: new Label('inlay-hint', label.replace(/^:\s*/, '')), side: 1 }).range(at),
  );
  return hintMarks.set.of(Decoration.set(widgets, true));
}

export function showRaise(doc: Text, line: number, exception: string): StateEffect<DecorationSet> {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  const widget = new Label('raised-label', exception);
  return raiseMarks.set.of(
    Decoration.set(
      [Decoration.line({ class: 'raised' }).range(from), Decoration.widget({ widget, side: 2 }).range(to)],
      true,
    ),
  );
}

export function hideRaise(): StateEffect<DecorationSet> {
  return raiseMarks.set.of(Decoration.none);
}
