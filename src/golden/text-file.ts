/** A transcript or a Markdown file as lines of bytes, which can be saved again just as it was saved before. */
import { decodeSource, type Encoding, encodeSource } from '../units/source-files.ts';

export interface LineEdit {
  /** The lines from `start` up to `end`, counted from 0, give way to `lines`. */
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
}

/** Every byte-order mark starts with such a byte. Without one a file is taken as it is, since an answer may be binary. */
const FIRST_MARK_BYTE = 0xef;

export class TextFile {
  /** Without their ends. */
  readonly lines: readonly string[];
  private readonly encoding: Encoding;
  /** The first line's end stands for the file's. In a file of LF ends, a CR is part of its line. */
  private readonly lineEnd: '\n' | '\r\n';
  private readonly endedLines: readonly string[];
  private readonly lacksFinalEnd: boolean;

  /** Throws a `HostError` if the encoding is damaged. */
  constructor(contents: Buffer) {
    const plain = { text: contents.toString('latin1'), encoding: 'bytes' } as const;
    const { text, encoding } = contents[0] >= FIRST_MARK_BYTE ? decodeSource('', plain.text) : plain;
    this.encoding = encoding;
    this.lineEnd = text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
    this.lacksFinalEnd = !text.endsWith('\n');
    this.endedLines = (this.lacksFinalEnd ? text + this.lineEnd : text).split(/(?<=\n)/);
    this.lines = this.endedLines.map((line) => line.slice(0, line.endsWith(this.lineEnd) ? -this.lineEnd.length : -1));
  }

  /** The text after the edits, with plain line ends, for showing. */
  preview(edits: readonly LineEdit[]): string {
    const lines = this.lines.map((line) => `${line}\n`);
    return applied(lines, edits, '\n');
  }

  /** What to save after the edits. Every byte outside them stays as it was. */
  contents(edits: readonly LineEdit[]): Uint8Array {
    const ended = applied(this.endedLines, edits, this.lineEnd);
    const text = this.lacksFinalEnd && ended.endsWith(this.lineEnd) ? ended.slice(0, -this.lineEnd.length) : ended;
    return encodeSource({ text, encoding: this.encoding });
  }
}

/** The edits are in order. */
function applied(endedLines: readonly string[], edits: readonly LineEdit[], lineEnd: string): string {
  let text = '';
  let done = 0;
  for (const { start, end, lines } of edits) {
    text += endedLines.slice(done, start).join('') + lines.map((line) => line + lineEnd).join('');
    done = end;
  }
  return text + endedLines.slice(done).join('');
}
