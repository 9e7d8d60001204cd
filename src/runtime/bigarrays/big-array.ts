/** A big array of any rank. Its elements are always contiguous, so a view is a `subarray` of the same cells. */
import { compareFloats, order } from '../compare.ts';
import { invalidArgument, outOfBounds, raise } from '../exceptions.ts';
import { Custom, type Int, type Value } from '../values.ts';
import { type Cells, ELEMENT_KINDS, type ElementKind } from './elements.ts';

/** The constructors of `Bigarray.layout`. Each is also its layout's first index. */
const C_LAYOUT = 0;

const MAX_RANK = 16;
const MAX_CELLS = 2 ** 32;

export function elementCount(dimensions: readonly number[]): number {
  return dimensions.includes(0) ? 0 : dimensions.reduce((count, dimension) => count * dimension, 1);
}

function checkedDimensions(dimensions: readonly Int[], caller: string): number[] {
  if (dimensions.length > MAX_RANK) invalidArgument(`${caller}: bad number of dimensions`);
  if (dimensions.some((dimension) => !(dimension >= 0))) invalidArgument(`${caller}: negative dimension`);
  return dimensions.map(Number);
}

export class BigArray extends Custom {
  readonly element: ElementKind;
  // For specialised code: the form of the elements, and the first three dimensions, which are 0 where there is none.
  readonly form: ElementKind['form'];
  readonly dimension1: number;
  readonly dimension2: number;
  readonly dimension3: number;

  constructor(
    readonly kind: number,
    readonly layout: number,
    readonly dimensions: readonly number[],
    readonly cells: Cells,
  ) {
    super();
    this.element = ELEMENT_KINDS[kind];
    this.form = this.element.form;
    this.dimension1 = dimensions[0] ?? 0;
    this.dimension2 = dimensions[1] ?? 0;
    this.dimension3 = dimensions[2] ?? 0;
  }

  static create(kind: number, layout: number, wanted: readonly Int[]): BigArray {
    const dimensions = checkedDimensions(wanted, 'Bigarray.create');
    const { storage, cellsEach } = ELEMENT_KINDS[kind];
    const length = elementCount(dimensions) * cellsEach;
    return length > MAX_CELLS ? raise('Out_of_memory') : new BigArray(kind, layout, dimensions, new storage(length));
  }

  get bytes(): Uint8Array {
    return new Uint8Array(this.cells.buffer, this.cells.byteOffset, this.cells.byteLength);
  }

  read(indices: readonly Int[]): Value {
    if (indices.length !== this.dimensions.length) invalidArgument('Bigarray.get: wrong number of indices');
    return this.element.read(this.cells, this.offsetOf(indices, this.dimensions));
  }

  write(indices: readonly Int[], value: Value): void {
    if (indices.length !== this.dimensions.length) invalidArgument('Bigarray.set: wrong number of indices');
    this.element.write(this.cells, this.offsetOf(indices, this.dimensions), value);
  }

  fill(value: Value): void {
    const { cells, element } = this;
    if (cells.length === 0) return;
    element.write(cells, 0, value);
    if (element.cellsEach === 1) cells.fill(cells[0]);
    else for (let filled = 2; filled < cells.length; filled *= 2) cells.copyWithin(filled, 0, filled);
  }

  copyTo(target: BigArray): void {
    if (this.dimensions.join() !== target.dimensions.join()) invalidArgument('Bigarray.blit: dimension mismatch');
    target.cells.set(this.cells);
  }

  /** A range of the dimension that varies most slowly. */
  sub(start: Int, length: Int): BigArray {
    const dimensions = [...this.dimensions];
    const axis = this.layout === C_LAYOUT ? 0 : dimensions.length - 1;
    const [skipped, kept] = [Number(start) - this.layout, Number(length)];
    if (!(skipped >= 0 && kept >= 0 && skipped + kept <= dimensions[axis]))
      invalidArgument('Bigarray.sub: bad sub-array');
    dimensions[axis] = 1;
    const offset = skipped * elementCount(dimensions);
    dimensions[axis] = kept;
    return this.view(dimensions, offset);
  }

  /** Fixes the dimensions that vary most slowly. */
  slice(indices: readonly Int[]): BigArray {
    const { dimensions, layout } = this;
    if (indices.length > dimensions.length) invalidArgument('Bigarray.slice: too many indices');
    const split = layout === C_LAYOUT ? indices.length : dimensions.length - indices.length;
    const [left, right] = [dimensions.slice(0, split), dimensions.slice(split)];
    const [fixed, kept] = layout === C_LAYOUT ? [left, right] : [right, left];
    const size = elementCount(kept);
    return size === 0 ? outOfBounds() : this.view(kept, this.offsetOf(indices, fixed) * size);
  }

  reshape(wanted: readonly Int[]): BigArray {
    const dimensions = checkedDimensions(wanted, 'Bigarray.reshape');
    if (elementCount(dimensions) !== elementCount(this.dimensions)) invalidArgument('Bigarray.reshape: size mismatch');
    return this.view(dimensions, 0);
  }

  withLayout(layout: number): BigArray {
    return layout === this.layout ? this : new BigArray(this.kind, layout, this.dimensions.toReversed(), this.cells);
  }

  /** As in OCaml, a higher layout, kind or rank comes first. Then the dimensions decide, and then the elements. */
  compareTo(other: BigArray, total: boolean): number {
    const { dimensions, element } = this;
    let result =
      order(other.layout, this.layout) ||
      order(other.kind, this.kind) ||
      order(other.dimensions.length, dimensions.length);
    for (let axis = 0; result === 0 && axis < dimensions.length; axis++)
      result = order(dimensions[axis], other.dimensions[axis]);
    if (result !== 0) return result;
    const [left, right] = [this.cells, other.cells].map((cells) => element.ordered?.(cells) ?? cells);
    for (let index = 0; result === 0 && index < left.length; index++)
      result = compareFloats(left[index] as number, right[index] as number, total);
    return result;
  }

  hash(): number {
    return this.element.hash(this.cells);
  }

  private offsetOf(indices: readonly Int[], dimensions: readonly number[]): number {
    let offset = 0;
    for (let step = 0; step < dimensions.length; step++) {
      const axis = this.layout === C_LAYOUT ? step : dimensions.length - 1 - step;
      const index = Number(indices[axis]) - this.layout;
      if (!(index >= 0 && index < dimensions[axis])) outOfBounds();
      offset = offset * dimensions[axis] + index;
    }
    return offset;
  }

  private view(dimensions: readonly number[], offset: number): BigArray {
    const { cellsEach } = this.element;
    const cells = this.cells.subarray(offset * cellsEach, (offset + elementCount(dimensions)) * cellsEach);
    return new BigArray(this.kind, this.layout, dimensions, cells);
  }
}
