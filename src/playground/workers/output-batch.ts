/** Gathers output, so that a flood reaches the page as a few short messages a second. */
import type { Piece } from './messages.ts';

const INTERVAL_MS = 50;

/** The page keeps no more than this either. */
export const MOST_CHARACTERS = 100_000;
export const MOST_PIECES = 2000;

export class OutputBatch {
  private pieces: { stream: Piece['stream']; text: string }[] = [];
  private sentAt = Number.NEGATIVE_INFINITY;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly send: (pieces: readonly Piece[]) => void) {}

  add(stream: Piece['stream'], text: string): void {
    const last = this.pieces.at(-1);
    // Each message is a piece, as the page colours errors and warnings apart.
    if (last?.stream === stream && stream !== 'message') last.text += text;
    else this.pieces.push({ stream, text });
    if (performance.now() - this.sentAt >= INTERVAL_MS) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), INTERVAL_MS);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    // One more than the page keeps, so that it knows that something was dropped.
    const pieces = this.pieces
      .slice(-MOST_PIECES - 1)
      .map(({ stream, text }) => ({ stream, text: text.slice(-MOST_CHARACTERS - 1) }));
    if (pieces.length > 0) this.send(pieces);
    this.pieces = [];
    this.sentAt = performance.now();
  }
}
