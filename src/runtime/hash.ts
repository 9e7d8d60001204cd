/**
 * Structural hashing with OCaml's exact results, since they decide the order in which a hash table is traversed.
 * A value is read breadth first, and its words, as OCaml would lay them out, go through MurmurHash3.
 */

import { type Block, blockSize, blockTag, getField, isBlock } from './blocks.ts';
import { substring } from './bytes.ts';
import { isClosure } from './closures.ts';
import { highWord, lowWord } from './numbers/float-bits.ts';
import {
  BorrowedBytes,
  Custom,
  ExtensionSlot,
  FloatBox,
  FloatRecord,
  FORCED,
  type Int,
  Int32Box,
  Int64Box,
  LazyValue,
  ModuleValue,
  NativeintBox,
  type Opaque,
  type Value,
} from './values.ts';

const MOST_VALUES = 256;
const MOST_STRING_BYTES = 16 * 1024 * 1024;

export function mix(hash: number, word: number): number {
  const spread = Math.imul(word, 0xcc9e2d51);
  const merged = hash ^ Math.imul((spread << 15) | (spread >>> 17), 0x1b873593);
  return (Math.imul((merged << 13) | (merged >>> 19), 5) + 0xe6546b64) | 0;
}

function finish(hash: number): number {
  const first = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) & 0x3fffffff;
}

export function foldHalves(word: bigint): number {
  return Number(BigInt.asIntN(32, word ^ (word >> 32n)));
}

/** Folds 64 bits into 32 in a way that leaves a small negative word as it is. */
export function foldSigned(word: bigint): number {
  return word < 0n ? ~foldHalves(word) : foldHalves(word);
}

/** OCaml stores `n` as the word 2n + 1. */
function mixInt(hash: number, n: Int): number {
  if (typeof n !== 'number') return mix(hash, foldSigned(2n * n + 1n));
  const upper = (n | 0) === n ? 0 : Math.floor(n / 0x80000000) ^ (n < 0 ? -1 : 0);
  return mix(hash, ((n << 1) | 1) ^ upper);
}

/** All NaNs hash alike, and so do both zeros. */
export function mixFloat(hash: number, x: number): number {
  if (Number.isNaN(x)) return mix(mix(hash, 1), 0x7ff00000);
  return mix(mix(hash, lowWord(x)), x === 0 ? 0 : highWord(x));
}

function mixString(seed: number, text: string): number {
  const end = Math.min(text.length, MOST_STRING_BYTES);
  let hash = seed;
  let word = 0;
  for (let index = 0; index < end; index++) {
    word |= text.charCodeAt(index) << (8 * (index & 3));
    if ((index & 3) === 3) {
      hash = mix(hash, word);
      word = 0;
    }
  }
  return ((end & 3) === 0 ? hash : mix(hash, word)) ^ text.length;
}

/** The same as `mixString`, kept apart so that each loop sees one kind of storage. */
function mixBytes(seed: number, bytes: Uint8Array): number {
  const end = Math.min(bytes.length, MOST_STRING_BYTES);
  let hash = seed;
  let word = 0;
  for (let index = 0; index < end; index++) {
    word |= bytes[index] << (8 * (index & 3));
    if ((index & 3) === 3) {
      hash = mix(hash, word);
      word = 0;
    }
  }
  return ((end & 3) === 0 ? hash : mix(hash, word)) ^ bytes.length;
}

function mixHeader(hash: number, tag: number, size: number): number {
  return mix(hash, (size << 10) | tag);
}

/** OCaml hashes a function by its address, which no program can rely on. Here all hash alike. */
function mixLeaf(hash: number, value: Value): number {
  if (typeof value === 'bigint') return mixInt(hash, value);
  if (value instanceof FloatBox) return mixFloat(hash, value.value);
  if (value instanceof Uint8Array) return mixBytes(hash, value);
  if (value instanceof BorrowedBytes) return mixString(hash, substring(value));
  if (value instanceof Custom) return mix(hash, value.hash());
  if (value instanceof Int32Box) return mix(hash, value.int32);
  if (value instanceof Int64Box) return mix(hash, foldHalves(value.int64));
  if (value instanceof NativeintBox) return mix(hash, foldSigned(value.nativeint));
  if (value instanceof ExtensionSlot) return mix(hash, value.id);
  if (isClosure(value) || value instanceof LazyValue) return mix(hash, 0);
  return mix(hash, (value as Opaque).id);
}

function hashStructure(meaningful: number, total: number, seed: number, root: Value): number {
  const capacity = total < 0 || total > MOST_VALUES ? MOST_VALUES : total;
  const queue = [root];
  let hash = seed;
  let remaining = meaningful;
  for (let next = 0; next < queue.length && remaining > 0; next++) {
    const value = forwarded(queue[next]);
    if (typeof value === 'number') {
      hash = mixInt(hash, value);
      remaining--;
    } else if (typeof value === 'string') {
      hash = mixString(hash, value);
      remaining--;
    } else if (isBlock(value)) {
      const size = blockSize(value);
      hash = mixHeader(hash, blockTag(value), size);
      for (let index = 0; index < size && queue.length < capacity; index++) queue.push(getField(value, index));
    } else if (Array.isArray(value) || value instanceof ModuleValue) {
      const items = Array.isArray(value) ? value : [...value.components.values()];
      hash = mixHeader(hash, 0, items.length);
      for (let index = 0; index < items.length && queue.length < capacity; index++) queue.push(items[index]);
    } else if (value instanceof Float64Array || value instanceof FloatRecord) {
      const floats = value instanceof FloatRecord ? [value.x0, value.x1, value.x2, value.x3] : value;
      // An empty array is the same block whatever its kind.
      if (value.length === 0) hash = mixHeader(hash, 0, 0);
      for (let index = 0; index < value.length && remaining > 0; index++, remaining--) {
        hash = mixFloat(hash, floats[index]);
      }
    } else {
      hash = mixLeaf(hash, value);
      remaining--;
    }
  }
  return finish(hash);
}

/** A forced lazy value hashes as its result. The bound is for one that is its own result. */
function forwarded(start: Value): Value {
  let value = start;
  for (let hops = 0; value instanceof LazyValue && value.state === FORCED && hops < MOST_VALUES; hops++) {
    value = value.content;
  }
  return value;
}

/** Coordinates are common keys, and need no queue. */
function hashBlock(meaningful: number, total: number, seed: number, block: Block): number {
  const size = blockSize(block);
  if (size > meaningful || size >= total || size >= MOST_VALUES) return hashStructure(meaningful, total, seed, block);
  let hash = mixHeader(seed, blockTag(block), size);
  for (let index = 0; index < size; index++) {
    const field = getField(block, index);
    if (typeof field !== 'number') return hashStructure(meaningful, total, seed, block);
    hash = mixInt(hash, field);
  }
  return finish(hash);
}

/** Reads at most `meaningful` numbers and strings, among the first `total` values reached. */
export function hashValue(meaningful: number, total: number, seed: number, value: Value): number {
  if (meaningful > 0) {
    if (typeof value === 'number') return finish(mixInt(seed, value));
    if (typeof value === 'string') return finish(mixString(seed, value));
  }
  return isBlock(value) ? hashBlock(meaningful, total, seed, value) : hashStructure(meaningful, total, seed, value);
}
