/** The output pane. It keeps only the end of a long output. */

import { html } from './dom.ts';
import type { Piece } from './workers/messages.ts';
import { MOST_CHARACTERS, MOST_PIECES } from './workers/output-batch.ts';

/** Laying out more than this at each batch of a flood would slow the page. */
const MOST_LINES = 2000;

/** How near its end the pane must be, in pixels, to follow new output. */
const FOLLOWING_DISTANCE = 40;

/** Where the end of a text starts, if the end may have only so many characters and lines. */
function startOfEnd(text: string, room: { characters: number; lines: number }): number {
  let start = text.length;
  const least = Math.max(0, text.length - room.characters);
  for (; start > least && room.lines >= 0; start--) if (text[start - 1] === '\n') room.lines--;
  room.characters -= text.length - start;
  return start;
}

function classOf({ stream, text }: Piece): string {
  return stream === 'message' && /^(Warning|Alert)\b/m.test(text) ? 'warning' : stream;
}

export class Transcript {
  private pieces: Piece[] = [];
  private readonly spans = new WeakMap<Piece, HTMLElement>();
  private isCut = false;
  private frame: number | undefined;

  /** `pane` scrolls, and holds `log`. */
  constructor(
    private readonly pane: HTMLElement,
    private readonly log: HTMLElement,
  ) {}

  clear(): void {
    this.pieces = [];
    this.isCut = false;
    this.draw();
  }

  add(pieces: readonly Piece[]): void {
    const all = [...this.pieces, ...pieces];
    const room = { characters: MOST_CHARACTERS, lines: MOST_LINES };
    const kept: Piece[] = [];
    for (const piece of all.reverse()) {
      const start = kept.length < MOST_PIECES ? startOfEnd(piece.text, room) : piece.text.length;
      kept.push(start === 0 ? piece : { ...piece, text: piece.text.slice(start) });
      if (start === 0) continue;
      this.isCut = true;
      break;
    }
    this.pieces = kept.reverse();
    this.frame ??= requestAnimationFrame(() => this.draw());
  }

  /** Adds a line of the page's own, or of the visitor's. */
  addLine(stream: Piece['stream'], text: string): void {
    const isMidLine = /[^\n]$/.test(this.pieces.at(-1)?.text.slice(-1) ?? '');
    this.add([{ stream, text: `${isMidLine ? '\n' : ''}${text}\n` }]);
  }

  /** Draws at once, and shows the end. */
  reveal(): void {
    this.draw();
    this.pane.scrollTop = this.pane.scrollHeight;
  }

  /** A piece keeps its element, so that a screen reader hears only what is new, and a selection lasts. */
  draw(): void {
    const { pane, log } = this;
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    const isFollowing = pane.scrollHeight - pane.scrollTop - pane.clientHeight < FOLLOWING_DISTANCE;
    const wanted = this.pieces.map((piece) => {
      const span = this.spans.get(piece) ?? html('span', { class: classOf(piece) }, piece.text);
      this.spans.set(piece, span);
      return span;
    });
    const kept = new Set<Element>(wanted);
    for (const child of [...log.children]) if (!kept.has(child)) child.remove();
    let next = log.firstChild;
    for (const span of wanted) {
      if (span === next) next = span.nextSibling;
      else log.insertBefore(span, next);
    }
    if (this.isCut) log.prepend(html('span', { class: 'note' }, 'Earlier output is not shown.\n'));
    if (isFollowing) pane.scrollTop = pane.scrollHeight;
  }
}
