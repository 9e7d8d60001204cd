/** The protocol counts lines and UTF-16 code units, and ends a line at CR too. camlet counts bytes. */
import type { Position, Range } from 'vscode-languageserver';
import type { Location } from '../diagnostics/location.ts';
import { decodeText, encodeUtf8 } from '../diagnostics/text.ts';

export class Positions {
  private readonly starts = [0];

  constructor(private readonly bytes: string) {
    for (const { index, 0: end } of bytes.matchAll(/\r\n?|\n/g)) this.starts.push(index + end.length);
  }

  positionAt(offset: number): Position {
    const { starts } = this;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: decodeText(this.bytes.slice(starts[low], offset)).length };
  }

  rangeOf({ start, end }: Location): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** A position beyond the end of its line, or of the text, stands for that end. */
  offsetAt({ line, character }: Position): number {
    const start = this.starts[Math.max(line, 0)] ?? this.bytes.length;
    const text = decodeText(this.bytes.slice(start, this.starts[line + 1])).replace(/[\r\n]+$/, '');
    return start + encodeUtf8(text.slice(0, Math.max(character, 0)).replace(/[\ud800-\udbff]$/, '')).length;
  }
}
