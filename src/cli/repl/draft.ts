/** The text being edited, which may have several lines, and the cursor in it. */

// Functions, since a pattern with a Unicode property is slow to make, and most runs need none.
const isWordCharacter = (character: string): boolean => /[\p{L}\p{N}\p{M}_']/u.test(character);
/** A part of the character before it: a combining mark, or the second half of a surrogate pair. */
const isContinuation = (character: string): boolean => /[\p{M}\u{dc00}-\u{dfff}]/u.test(character);

export class Draft {
  text = '';
  /** An index into `text`. */
  cursor = 0;
  private readonly earlier: { readonly text: string; readonly cursor: number }[] = [];

  /** Replaces the text between the cursor and `bound`, which may lie on either side, and gives what was there. */
  replaceTo(bound: number, replacement: string): string {
    const [start, end] = [Math.min(this.cursor, bound), Math.max(this.cursor, bound)];
    const removed = this.text.slice(start, end);
    this.text = this.text.slice(0, start) + replacement + this.text.slice(end);
    this.cursor = start + replacement.length;
    return removed;
  }

  insert(text: string): void {
    this.replaceTo(this.cursor, text);
  }

  moveTo(place: number): void {
    this.cursor = place;
  }

  set(text: string, cursor = text.length): void {
    this.text = text;
    this.cursor = cursor;
  }

  /** Marks a state that `undo` can go back to. */
  remember(): void {
    if (this.earlier.at(-1)?.text !== this.text) this.earlier.push({ text: this.text, cursor: this.cursor });
  }

  undo(): void {
    if (this.earlier.at(-1)?.text === this.text) this.earlier.pop();
    const state = this.earlier.pop();
    if (state) this.set(state.text, state.cursor);
  }

  // Places that the cursor can move to.

  left(): number {
    return Math.max(0, this.skipLeft(this.cursor, isContinuation) - 1);
  }

  right(): number {
    return this.skipRight(Math.min(this.cursor + 1, this.text.length), isContinuation);
  }

  wordLeft(): number {
    const wordEnd = this.skipLeft(this.cursor, (unit) => !isWordCharacter(unit));
    return this.skipLeft(wordEnd, isWordCharacter);
  }

  wordRight(): number {
    const wordStart = this.skipRight(this.cursor, (unit) => !isWordCharacter(unit));
    return this.skipRight(wordStart, isWordCharacter);
  }

  lineStart(from = this.cursor): number {
    return this.skipLeft(from, (unit) => unit !== '\n');
  }

  lineEnd(from = this.cursor): number {
    return this.skipRight(from, (unit) => unit !== '\n');
  }

  /** The same column of the line above, if there is one. */
  above(): number | undefined {
    return this.lineStart() === 0 ? undefined : this.inLine(this.lineStart(this.lineStart() - 1));
  }

  below(): number | undefined {
    return this.lineEnd() === this.text.length ? undefined : this.inLine(this.lineEnd() + 1);
  }

  private inLine(start: number): number {
    const place = Math.min(start + this.cursor - this.lineStart(), this.lineEnd(start));
    return this.skipRight(place, isContinuation);
  }

  private skipLeft(from: number, isSkipped: (unit: string) => boolean): number {
    let place = from;
    while (place > 0 && isSkipped(this.text[place - 1])) place--;
    return place;
  }

  private skipRight(from: number, isSkipped: (unit: string) => boolean): number {
    let place = from;
    while (place < this.text.length && isSkipped(this.text[place])) place++;
    return place;
  }
}
