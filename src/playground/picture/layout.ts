/**
 * Places the nodes of a storage graph. Each is drawn once, by the first cell that points to it; other cells get longer
 * arrows. An object that points only to boxes is a row of cells, with the boxes beneath. One that points to objects
 * with cells of their own is a column, with those objects to its right, so that a matrix looks like one.
 */
import type { StorageNode } from '../../index.ts';

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Cell extends Rectangle {
  readonly kind: 'raw-float' | 'immediate' | 'pointer' | 'cut' | 'empty';
  readonly text: string;
  /** The node that a pointer points to. */
  readonly target?: number;
}

export interface Shape extends Rectangle {
  readonly node: StorageNode;
  readonly form: 'box' | 'row' | 'column';
  /** It stands above the shape. */
  readonly caption: string;
  readonly cells: readonly Cell[];
  /** A box that hangs under a row is pointed to from above, and any other shape from the left. */
  readonly hangs: boolean;
}

/** Of the picture's monospace font. */
const CHARACTER_WIDTH = 7.3;
const CAPTION_CHARACTER_WIDTH = 6.7;
export const LOCK_WIDTH = 14;
const CELL_HEIGHT = 28;
const LEAST_CELL_WIDTH = 36;
const CAPTION_HEIGHT = 17;
const ARROW_LENGTH = 30;
const COLUMN_GAP = 46;
const ROW_GAP = 10;
const BOX_GAP = 6;

/** How far a shape reaches, with all that it was first to point to. */
interface Extent {
  readonly right: number;
  readonly bottom: number;
}

function widthOf(text: string): number {
  const columns = [...text].reduce((sum, character) => sum + (character > '\u2e7f' ? 2 : 1), 0);
  return Math.max(LEAST_CELL_WIDTH, Math.ceil(columns * CHARACTER_WIDTH) + 16);
}

const hasCells = ({ kind, length }: StorageNode): boolean => length > 0 || kind.endsWith('-array');

export const boxText = ({ text, summary }: StorageNode): string => text ?? summary;

export class Layout {
  readonly shapes = new Map<number, Shape>();
  private readonly claimed = new Set<number>();

  constructor(
    private readonly nodes: readonly StorageNode[],
    private readonly captionOf: (index: number) => string,
  ) {}

  /** Stacks the roots. One that an earlier root has drawn is not drawn again. */
  place(roots: readonly number[]): Extent {
    let extent = { right: 0, bottom: -2 * ROW_GAP };
    for (const root of roots) {
      if (!this.claim(root)) continue;
      const { right, bottom } = this.placeNode(root, 0, extent.bottom + 2 * ROW_GAP);
      extent = { right: Math.max(extent.right, right), bottom };
    }
    return extent;
  }

  private claim(index: number): boolean {
    return !this.claimed.has(index) && Boolean(this.claimed.add(index));
  }

  private contents({ parts, length }: StorageNode): Omit<Cell, keyof Rectangle>[] {
    if (length === 0) return [{ kind: 'empty', text: 'empty' }];
    const cells = parts.map((target): Omit<Cell, keyof Rectangle> => {
      const { kind, text } = this.nodes[target];
      return kind === 'raw-float' || kind === 'immediate'
        ? { kind, text: text ?? '' }
        : { kind: 'pointer', text: '', target };
    });
    return parts.length < length ? [...cells, { kind: 'cut', text: `+${length - parts.length}` }] : cells;
  }

  private placeNode(index: number, x: number, top: number): Extent {
    const node = this.nodes[index];
    if (!hasCells(node)) return this.placeBox(index, x, top, false);
    const caption = this.captionOf(index);
    const y = top + (caption === '' ? 0 : CAPTION_HEIGHT);
    const form = node.parts.some((part) => hasCells(this.nodes[part])) ? 'column' : 'row';
    const { cells, right, bottom } =
      form === 'row' ? this.placeRow(node, x, y) : this.placeColumn(node, x, y, x + this.captionWidth(index), top);
    const last = cells[cells.length - 1];
    const [width, height] = [last.x + last.width - x, last.y + last.height - y];
    this.shapes.set(index, { node, form, caption, cells, hangs: false, x, y, width, height });
    return { right: Math.max(right, x + width, x + this.captionWidth(index)), bottom: Math.max(bottom, y + height) };
  }

  private captionWidth(index: number): number {
    return (
      this.captionOf(index).length * CAPTION_CHARACTER_WIDTH + (this.nodes[index].mutable === false ? LOCK_WIDTH : 0)
    );
  }

  private placeBox(index: number, x: number, y: number, hangs: boolean): Extent {
    const node = this.nodes[index];
    const width = widthOf(boxText(node));
    this.shapes.set(index, { node, form: 'box', caption: '', cells: [], hangs, x, y, width, height: CELL_HEIGHT });
    return { right: x + width, bottom: y + CELL_HEIGHT };
  }

  private placeRow(node: StorageNode, left: number, y: number): Extent & { cells: Cell[] } {
    let [x, bottom] = [left, y];
    const cells = this.contents(node).map((content) => {
      const { target } = content;
      const isOwner = target !== undefined && this.claim(target);
      const width = isOwner ? widthOf(boxText(this.nodes[target])) + BOX_GAP : widthOf(content.text);
      if (isOwner) ({ bottom } = this.placeBox(target, x + BOX_GAP / 2, y + CELL_HEIGHT + ARROW_LENGTH, true));
      x += width;
      return { ...content, x: x - width, y, width, height: CELL_HEIGHT };
    });
    return { cells, right: x, bottom };
  }

  private placeColumn(
    node: StorageNode,
    x: number,
    y: number,
    captionEnd: number,
    top: number,
  ): Extent & { cells: Cell[] } {
    const contents = this.contents(node);
    const width = Math.max(...contents.map(({ text }) => widthOf(text)));
    const cells = contents.map((content, index) => ({
      ...content,
      x,
      y: y + index * CELL_HEIGHT,
      width,
      height: CELL_HEIGHT,
    }));
    const left = x + width + COLUMN_GAP;
    // A short caption leaves room for that of the first part beside it.
    let [right, next] = [x, captionEnd < left ? top : y];
    // All are claimed first, so that each is drawn as near the root as it can be.
    const owned = cells.filter(({ target }) => target !== undefined && this.claim(target));
    for (const { target = 0, y: cellTop } of owned) {
      const lift = hasCells(this.nodes[target]) && this.captionOf(target) !== '' ? CAPTION_HEIGHT : 0;
      const extent = this.placeNode(target, left, Math.max(next, cellTop - lift));
      [right, next] = [Math.max(right, extent.right), extent.bottom + ROW_GAP];
    }
    return { cells, right, bottom: next - ROW_GAP };
  }
}
