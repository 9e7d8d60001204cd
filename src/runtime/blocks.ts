/**
 * Tuples, records and constructors with arguments. A block is a plain object with just the fields that it needs, since V8
 * allocates and reads named fields much faster than array elements. Most blocks have tag 0, which is not stored.
 *
 * Specialised code writes the same literals, and V8 gives literals with the same keys in the same order one shape.
 */
import type { Value } from './values.ts';

/** The fields from this index on are in `rest`. */
export const NAMED_FIELDS = 6;

/** Typed code reads only the fields that the block has, so the type claims them all. */
export interface Block {
  readonly tag?: number;
  f0: Value;
  f1: Value;
  f2: Value;
  f3: Value;
  f4: Value;
  f5: Value;
  rest: Value[];
}

export function isBlock(value: unknown): value is Block {
  return typeof value === 'object' && (value as Partial<Block> | null)?.f0 !== undefined;
}

export function blockTag(block: Block): number {
  return block.tag ?? 0;
}

export function blockSize(block: Block): number {
  if (block.f2 === undefined) return block.f1 === undefined ? 1 : 2;
  if (block.f4 === undefined) return block.f3 === undefined ? 3 : 4;
  return block.f5 === undefined ? 5 : NAMED_FIELDS + (block.rest?.length ?? 0);
}

export function block1(tag: number, f0: Value): Block {
  return (tag === 0 ? { f0 } : { tag, f0 }) as Block;
}

export function block2(tag: number, f0: Value, f1: Value): Block {
  return (tag === 0 ? { f0, f1 } : { tag, f0, f1 }) as Block;
}

export function block3(tag: number, f0: Value, f1: Value, f2: Value): Block {
  return (tag === 0 ? { f0, f1, f2 } : { tag, f0, f1, f2 }) as Block;
}

/** `fields` is not empty. */
export function makeBlock(tag: number, fields: readonly Value[]): Block {
  const { length } = fields;
  const f0 = fields[0];
  if (length <= 2) return length === 1 ? block1(tag, f0) : block2(tag, f0, fields[1]);
  const f1 = fields[1];
  const f2 = fields[2];
  if (length === 3) return block3(tag, f0, f1, f2);
  const f3 = fields[3];
  if (length === 4) return (tag === 0 ? { f0, f1, f2, f3 } : { tag, f0, f1, f2, f3 }) as Block;
  const f4 = fields[4];
  if (length === 5) return (tag === 0 ? { f0, f1, f2, f3, f4 } : { tag, f0, f1, f2, f3, f4 }) as Block;
  const f5 = fields[5];
  if (length === 6) return (tag === 0 ? { f0, f1, f2, f3, f4, f5 } : { tag, f0, f1, f2, f3, f4, f5 }) as Block;
  const rest = fields.slice(NAMED_FIELDS);
  return tag === 0 ? { f0, f1, f2, f3, f4, f5, rest } : { tag, f0, f1, f2, f3, f4, f5, rest };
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
  return Array.from({ length: blockSize(block) }, (_, index) => getField(block, index));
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
  for (const sample of ['', 0]) for (const tag of [0, 1]) makeBlock(tag, new Array(size).fill(sample));
}
