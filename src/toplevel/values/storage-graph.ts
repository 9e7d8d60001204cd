/** How values are really stored, as plain data. An object is one node, however many others point to it. */

import { blockSize, blockTag, getField, isBlock } from '../../runtime/blocks.ts';
import { isClosure } from '../../runtime/closures.ts';
import { isInt } from '../../runtime/tags.ts';
import {
  BorrowedBytes,
  ExtensionSlot,
  FloatBox,
  FloatRecord,
  FORCED,
  Int32Box,
  Int64Box,
  LazyValue,
  ModuleValue,
  NativeintBox,
  type Value,
} from '../../runtime/values.ts';
import type { ArrayKind } from '../../typing/types/array-kinds.ts';
import { floatText, stringText } from './constant-text.ts';

/** Every field is always there. */
export interface StorageNode {
  /**
   * An `immediate` and a `raw-float` lie in the cell that holds them. A cell points to any other node. New kinds may
   * appear at any time.
   */
  readonly kind:
    | 'immediate'
    | 'raw-float'
    | 'boxed-number'
    | 'string'
    | 'flat-array'
    | 'flat-record'
    | 'boxed-array'
    | 'block'
    | 'other';
  /** Its line in the answer to `#repr`. */
  readonly summary: string;
  /** A number or the start of a string, as OCaml would write it. */
  readonly text: string | null;
  /** How many cells it has. */
  readonly length: number;
  /** What its first cells hold, as indices of nodes: at most 8, and fewer far from a root. */
  readonly parts: readonly number[];
  /** The names of a record's fields, where its type shows them. */
  readonly fields: readonly string[];
  /** The name of an array's kind, where its type shows it. */
  readonly arrayKind: string | null;
  /** Whether that kind is mutable. */
  readonly mutable: boolean | null;
}

export interface StorageGraph {
  /** The index of the node of each value that was asked about. */
  readonly roots: readonly number[];
  readonly nodes: readonly StorageNode[];
}

/** What a value's type adds to its storage. */
export type Guide = (
  value: Value,
) =>
  | { readonly arrayKind?: ArrayKind; readonly fields?: readonly string[]; part(index: number): Guide | undefined }
  | undefined;

const MOST_PARTS = 8;
export const MOST_LEVELS = 8;
/** For each root, not counting raw floats. */
const MOST_VISITS = 200;
const MOST_BYTES = 24;

interface Storage extends Pick<StorageNode, 'kind' | 'summary'> {
  readonly text?: string;
  readonly floats?: Float64Array;
  /** The values that it holds. */
  readonly cells?: { readonly count: number; at(index: number): Value };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function flat(kind: Storage['kind'], container: string, floats: Float64Array): Storage {
  const shown = Array.from(floats.subarray(0, MOST_PARTS), floatText);
  if (floats.length > MOST_PARTS) shown.push('...');
  const contents = shown.length > 0 ? `: ${shown.join('; ')}` : '';
  return { kind, summary: `${container} of ${counted(floats.length, 'raw float')}${contents}`, floats };
}

function number(kind: Storage['kind'], noun: string, text: string): Storage {
  return { kind, summary: `${noun} ${text}`, text };
}

function otherSummary(value: Value): string {
  if (value instanceof BorrowedBytes) {
    const { borrowed, length } = value;
    return typeof borrowed === 'string' ? `borrowed string of ${counted(length, 'byte')}` : otherSummary(borrowed);
  }
  if (value instanceof Uint8Array) return `Uint8Array of ${counted(value.length, 'byte')}`;
  if (isClosure(value)) return `closure of ${counted(value.code.arity, 'parameter')}`;
  if (value instanceof ExtensionSlot) return `extension constructor ${value.name}`;
  if (value instanceof LazyValue) return 'lazy value, not yet forced';
  if (value instanceof ModuleValue) return `module of ${counted(value.components.size, 'component')}`;
  return 'opaque value';
}

function storageOf(value: Value): Storage {
  if (typeof value === 'number') return number('immediate', 'immediate', `${value}`);
  if (typeof value === 'bigint') return number('boxed-number', 'bigint', `${value}`);
  if (value instanceof FloatBox) return number('boxed-number', 'boxed float', floatText(value.value));
  if (value instanceof Int32Box) return number('boxed-number', 'boxed int32', `${value.int32}`);
  if (value instanceof Int64Box) return number('boxed-number', 'boxed int64', `${value.int64}`);
  if (value instanceof NativeintBox) return number('boxed-number', 'boxed nativeint', `${value.nativeint}`);
  if (value instanceof Float64Array) return flat('flat-array', 'Float64Array', value);
  if (value instanceof FloatRecord) return flat('flat-record', 'flat record', value.toArray());
  if (typeof value === 'string') {
    // The cut falls between two characters.
    const start = value.slice(0, MOST_BYTES) + /^[\x80-\xbf]{0,3}/.exec(value.slice(MOST_BYTES, MOST_BYTES + 3));
    const text = stringText(start) + (start.length < value.length ? '...' : '');
    return { kind: 'string', summary: `string of ${counted(value.length, 'byte')}`, text };
  }
  if (Array.isArray(value)) {
    const summary = value.length === 0 ? 'empty array' : `boxed array of ${counted(value.length, 'element')}`;
    return { kind: 'boxed-array', summary, cells: { count: value.length, at: (index) => value[index] } };
  }
  if (isBlock(value)) {
    const summary = `block of ${counted(blockSize(value), 'field')}, tag ${blockTag(value)}`;
    return { kind: 'block', summary, cells: { count: blockSize(value), at: (index) => getField(value, index) } };
  }
  if (value instanceof LazyValue && value.state === FORCED) {
    return { kind: 'other', summary: 'lazy value, forced', cells: { count: 1, at: () => value.content } };
  }
  return { kind: 'other', summary: otherSummary(value) };
}

export function storageGraph(values: readonly { readonly value: Value; readonly guide?: Guide }[]): StorageGraph {
  const nodes: (StorageNode & { readonly parts: number[] })[] = [];
  /** `level` is the least depth at which the object has been shown with all the parts that it can have. */
  const seen = new Map<Value, { readonly index: number; level: number }>();
  let visitsLeft = 0;

  const add = ({ kind, summary, text, floats, cells }: Storage, known?: ReturnType<Guide>): number => {
    const { arrayKind, fields = [] } = known ?? {};
    const parts = Array.from(floats?.subarray(0, MOST_PARTS) ?? [], (each) =>
      add(number('raw-float', 'raw float', floatText(each))),
    );
    const node = {
      kind: floats && fields.length > 0 ? 'flat-record' : kind,
      summary,
      text: text ?? null,
      length: floats?.length ?? cells?.count ?? 0,
      parts,
      fields,
      arrayKind: arrayKind?.type.name ?? null,
      mutable: arrayKind?.mutable ?? null,
    };
    return nodes.push(node) - 1;
  };

  const visit = (value: Value, guide: Guide | undefined, level: number): number => {
    visitsLeft--;
    const storage = storageOf(value);
    if (isInt(value) || typeof value === 'string') return add(storage);
    const known = guide?.(value);
    const entry = seen.get(value) ?? { index: add(storage, known), level: MOST_LEVELS };
    seen.set(value, entry);
    const { cells } = storage;
    if (!cells || level >= entry.level) return entry.index;
    entry.level = level;
    const { parts } = nodes[entry.index];
    for (let cell = 0; cell < Math.min(cells.count, MOST_PARTS); cell++) {
      if (visitsLeft > 0) parts[cell] = visit(cells.at(cell), known?.part(cell), level + 1);
      else entry.level = MOST_LEVELS;
    }
    return entry.index;
  };

  const roots = values.map(({ value, guide }) => {
    visitsLeft = MOST_VISITS;
    return visit(value, guide, 0);
  });
  return { roots, nodes };
}
