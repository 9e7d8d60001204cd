/**
 * Tuples, records and constructors with arguments. There is a class for each small size, since V8 allocates and reads
 * named fields much faster than array elements. No class extends another: a `super` call would slow allocation.
 */
import type { Value } from './values.ts';

/** The fields from this index on are in `rest`. */
export const NAMED_FIELDS = 6;

/** Typed code reads only the fields that the block has, so the type claims them all. */
export interface Block {
  tag: number;
  readonly size: number;
  f0: Value;
  f1: Value;
  f2: Value;
  f3: Value;
  f4: Value;
  f5: Value;
  rest: Value[];
}

export class Block1 {
  constructor(
    public tag: number,
    public f0: Value,
  ) {}

  get size(): number {
    return 1;
  }
}

export class Block2 {
  constructor(
    public tag: number,
    public f0: Value,
    public f1: Value,
  ) {}

  get size(): number {
    return 2;
  }
}

export class Block3 {
  constructor(
    public tag: number,
    public f0: Value,
    public f1: Value,
    public f2: Value,
  ) {}

  get size(): number {
    return 3;
  }
}

class Block4 {
  constructor(
    public tag: number,
    public f0: Value,
    public f1: Value,
    public f2: Value,
    public f3: Value,
  ) {}

  get size(): number {
    return 4;
  }
}

class Block5 {
  constructor(
    public tag: number,
    public f0: Value,
    public f1: Value,
    public f2: Value,
    public f3: Value,
    public f4: Value,
  ) {}

  get size(): number {
    return 5;
  }
}

class Block6 {
  constructor(
    public tag: number,
    public f0: Value,
    public f1: Value,
    public f2: Value,
    public f3: Value,
    public f4: Value,
    public f5: Value,
  ) {}

  get size(): number {
    return 6;
  }
}

export class WideBlock {
  constructor(
    public tag: number,
    public f0: Value,
    public f1: Value,
    public f2: Value,
    public f3: Value,
    public f4: Value,
    public f5: Value,
    public rest: Value[],
  ) {}

  get size(): number {
    return NAMED_FIELDS + this.rest.length;
  }
}

/** The class of the blocks of each size from 1 to `NAMED_FIELDS`. */
export const BLOCK_CLASSES = [Block1, Block2, Block3, Block4, Block5, Block6] as const;

export function isBlock(value: unknown): value is Block {
  return typeof value === 'object' && (value as Partial<Block> | null)?.tag !== undefined;
}

export function block1(tag: number, first: Value): Block {
  return new Block1(tag, first) as Block;
}

export function block2(tag: number, first: Value, second: Value): Block {
  return new Block2(tag, first, second) as Block;
}

/** `fields` is not empty. */
export function makeBlock(tag: number, fields: readonly Value[]): Block {
  switch (fields.length) {
    case 1:
      return new Block1(tag, fields[0]) as Block;
    case 2:
      return new Block2(tag, fields[0], fields[1]) as Block;
    case 3:
      return new Block3(tag, fields[0], fields[1], fields[2]) as Block;
    case 4:
      return new Block4(tag, fields[0], fields[1], fields[2], fields[3]) as Block;
    case 5:
      return new Block5(tag, fields[0], fields[1], fields[2], fields[3], fields[4]) as Block;
    case 6:
      return new Block6(tag, fields[0], fields[1], fields[2], fields[3], fields[4], fields[5]) as Block;
    default:
      return new WideBlock(
        tag,
        fields[0],
        fields[1],
        fields[2],
        fields[3],
        fields[4],
        fields[5],
        fields.slice(NAMED_FIELDS),
      );
  }
}

export function getField(block: Block, index: number): Value {
  switch (index) {
    case 0:
      return block.f0;
    case 1:
      return block.f1;
    case 2:
      return block.f2;
    case 3:
      return block.f3;
    case 4:
      return block.f4;
    case 5:
      return block.f5;
    default:
      return block.rest?.[index - NAMED_FIELDS];
  }
}

export function setField(block: Block, index: number, value: Value): void {
  if (index === 0) block.f0 = value;
  else if (index === 1) block.f1 = value;
  else if (index === 2) block.f2 = value;
  else if (index === 3) block.f3 = value;
  else if (index === 4) block.f4 = value;
  else if (index === 5) block.f5 = value;
  else block.rest[index - NAMED_FIELDS] = value;
}

export function fieldsOf(block: Block): Value[] {
  return Array.from({ length: block.size }, (_, index) => getField(block, index));
}

export function listOf(items: ArrayLike<Value>, tail: Value = 0): Value {
  let list = tail;
  for (let index = items.length - 1; index >= 0; index--) list = block2(0, items[index], list);
  return list;
}

/** A cyclic list raises `Out_of_memory` at once, by Brent's method, where it would otherwise fill the heap. */
export function listItems(list: Value): Value[] {
  const items: Value[] = [];
  let landmark: Value = 0;
  for (let cell = list; cell !== 0; cell = (cell as Block).f1) {
    if (cell === landmark) throw new RangeError('invalid list length');
    const length = items.push((cell as Block).f0);
    if ((length & (length - 1)) === 0) landmark = cell;
  }
  return items;
}

export function optionOf(value: Value | undefined): Value {
  return value === undefined ? 0 : block1(0, value);
}

// V8 specialises a field to the first kind of value that it holds, and throws compiled code away when another kind
// arrives. Showing each field a number and a string now settles it as general before anything is compiled.
for (let size = 1; size <= NAMED_FIELDS + 1; size++) {
  for (const sample of ['', 0]) makeBlock(0, new Array(size).fill(sample));
}
