/**
 * Line breaking, after Oppen, "Prettyprinting" (1980), with the kinds of box that OCaml's `Format` documents.
 *
 * A document is text, break hints and boxes. One pass measures each box, and the text that follows each hint; a second
 * decides each hint from the room left on the line. Within 12 columns,
 *
 *     box('packed', 1, '[', separated(['one', 'two', 'three'], [';', SPACE]), ']')
 *
 * gives `[one; two;` and then ` three]`.
 */
import { characterCount } from '../../diagnostics/text.ts';

/**
 * - `vertical` breaks at every hint.
 * - `consistent` breaks at every hint, unless the whole box fits on the line.
 * - `packed` breaks at a hint when what follows it does not fit.
 * - `structural` packs, and also breaks wherever that moves the text to the left of the current line's start.
 */
export type BoxKind = 'vertical' | 'consistent' | 'packed' | 'structural';

type Opening = { readonly kind: 'open'; readonly box: BoxKind; readonly indent: number };

/** Prints `spaces` blanks, or starts a line `offset` columns to the right of the box's indentation. */
type Hint = { readonly kind: 'hint'; readonly spaces: number; readonly offset: number };

type Token = string | Opening | Hint | { readonly kind: 'close' };

export type Document = Token | readonly Document[];

const MARGIN = 78;
/** No line is indented by more than the margin less this. */
const LEAST_ROOM = 10;

export function hint(spaces: number, offset: number): Document {
  return { kind: 'hint', spaces, offset };
}

export const SPACE = hint(1, 0);

export const CLOSE: Document = { kind: 'close' };

/** A box that is never closed ends with the document. */
export function open(kind: BoxKind, indent: number): Document {
  return { kind: 'open', box: kind, indent };
}

export function box(kind: BoxKind, indent: number, ...contents: Document[]): Document {
  return [open(kind, indent), contents, CLOSE];
}

/** The commonest box. */
export function group(indent: number, ...contents: Document[]): Document {
  return box('structural', indent, contents);
}

export function separated(items: readonly Document[], separator: Document): Document {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}

/** The tokens in order, with every box closed. */
function tokensOf(document: Document): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  const pending = [document];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') {
      if (next !== '') tokens.push(next);
    } else if ('kind' in next) {
      if (next.kind !== 'hint') depth += next.kind === 'open' ? 1 : -1;
      tokens.push(next);
    } else {
      for (let index = next.length - 1; index >= 0; index--) pending.push(next[index]);
    }
  }
  for (; depth > 0; depth--) tokens.push({ kind: 'close' });
  return tokens;
}

/** How much room each box and hint asks for. */
class Measures {
  /** The width of all that comes before each token, were it on one line. */
  private readonly starts = [0];
  /** For a box, the index of its end; for a hint, that of the next hint in the box, or else of the box's end. */
  private readonly ends: number[];
  private lookahead = 0;

  constructor(private readonly tokens: readonly Token[]) {
    this.ends = new Array(tokens.length).fill(0);
    const unfinished: number[] = [];
    const finish = (kind: 'open' | 'hint', end: number): void => {
      const index = unfinished[unfinished.length - 1];
      if ((tokens[index] as Opening | Hint).kind !== kind) return;
      this.ends[index] = end;
      unfinished.pop();
    };
    tokens.forEach((token, index) => {
      const width = typeof token === 'string' ? characterCount(token) : token.kind === 'hint' ? token.spaces : 0;
      this.starts.push(this.starts[index] + width);
      if (typeof token === 'string') return;
      if (token.kind !== 'open') finish('hint', index);
      if (token.kind === 'close') finish('open', index);
      else unfinished.push(index);
    });
  }

  widthOf(index: number): number {
    return this.starts[index + 1] - this.starts[index];
  }

  /**
   * Oppen's printer reads ahead only until it has `room` columns of text, and takes what is still unfinished then as
   * infinite. So a box that would just fill the line fits only if an earlier decision has already read past its end.
   */
  sizeOf(index: number, room: number): number {
    const { tokens, starts } = this;
    const end = this.ends[index];
    for (this.lookahead = Math.max(this.lookahead, index); this.lookahead < tokens.length; this.lookahead++) {
      if (typeof tokens[this.lookahead] !== 'string') continue;
      if (this.lookahead > end) break;
      if (starts[this.lookahead + 1] - starts[index] >= room) return Infinity;
    }
    return starts[end + 1] - starts[index];
  }
}

interface OpenBox {
  readonly kind: BoxKind | 'unbroken';
  /** The column at which its new lines start. */
  readonly indentation: number;
}

/** The text of a document, with no newline at its end. */
export function layOut(document: Document, margin = MARGIN): string {
  const tokens = tokensOf(box('packed', 0, document));
  const measures = new Measures(tokens);
  const deepestIndentation = margin - LEAST_ROOM;
  const boxes: OpenBox[] = [];
  const output: string[] = [];
  let column = 0;
  let lineIndentation = 0;
  let isLineEmpty = true;

  const startLine = (indentation: number): void => {
    column = lineIndentation = Math.max(0, Math.min(indentation, deepestIndentation));
    isLineEmpty = true;
    output.push('\n', ' '.repeat(column));
  };

  const breaksAt = ({ kind, indentation }: OpenBox, offset: number, size: number): boolean => {
    const restFits = size <= margin - column;
    if (kind === 'structural') return !isLineEmpty && (!restFits || lineIndentation > indentation + offset);
    return kind === 'packed' ? !restFits : kind !== 'unbroken';
  };

  tokens.forEach((token, index) => {
    const enclosing = boxes[boxes.length - 1];
    if (typeof token === 'string') {
      output.push(token);
      column += measures.widthOf(index);
      isLineEmpty = false;
    } else if (token.kind === 'close') {
      boxes.pop();
    } else if (token.kind === 'open') {
      const size = measures.sizeOf(index, margin - column);
      const startsTooFarRight = column > deepestIndentation && column > enclosing.indentation;
      if (startsTooFarRight && enclosing.kind !== 'unbroken') startLine(enclosing.indentation);
      const isUnbroken = token.box !== 'vertical' && size <= margin - column;
      boxes.push({ kind: isUnbroken ? 'unbroken' : token.box, indentation: column + token.indent });
    } else if (breaksAt(enclosing, token.offset, measures.sizeOf(index, margin - column))) {
      startLine(enclosing.indentation + token.offset);
    } else {
      output.push(' '.repeat(token.spaces));
      column += token.spaces;
    }
  });
  return output.join('');
}

export function oneLine(document: Document): string {
  const textOf = (token: Token): string => {
    if (typeof token === 'string') return token;
    return token.kind === 'hint' ? ' '.repeat(token.spaces) : '';
  };
  return tokensOf(document).map(textOf).join('');
}
