/**
 * The generator L64X128 of Steele and Vigna's "LXM: Better Splittable Pseudorandom Number Generators (and Almost as
 * Fast)": a linear congruential generator plus xoroshiro128, scrambled. It works on 32-bit halves to avoid bigints.
 */

import { Int64Box } from '../values.ts';
import { type PrimitiveTable, primitive } from './primitive.ts';

/** An OCaml `int array` of signed halves, the low one first, of the four 64-bit words below. */
type State = number[];

const INCREMENT = 0;
const CONGRUENTIAL = 2;
const FIRST = 4;
const SECOND = 6;

const MULTIPLIER_HIGH = 0xd1342543 | 0;
const MULTIPLIER_LOW = 0xde82ef95 | 0;
const SCRAMBLER_HIGH = 0xdaba0b6e | 0;
const SCRAMBLER_LOW = 0xb09322e3 | 0;

/** The high half of a 64-bit product. The product of the low halves is rounded, but by far less than 2^32. */
function productHigh(high: number, low: number, otherHigh: number, otherLow: number): number {
  const carried = ((low >>> 0) * (otherLow >>> 0) - (Math.imul(low, otherLow) >>> 0)) / 2 ** 32 + 0.5;
  return ((carried | 0) + Math.imul(high, otherLow) + Math.imul(low, otherHigh)) | 0;
}

/** The carry out of `a + b`. */
function carry(a: number, b: number): number {
  return ((a & b) | ((a | b) & ~(a + b))) >>> 31;
}

/** Of the 64 bits that the state stands for: the top 53 without a sign, or else the low 32 with one. */
function output(state: State, wantsTop: boolean): number {
  let low = (state[CONGRUENTIAL] + state[FIRST]) | 0;
  let high = (state[CONGRUENTIAL + 1] + state[FIRST + 1] + carry(state[CONGRUENTIAL], state[FIRST])) | 0;
  for (let round = 0; round < 2; round++) {
    const folded = low ^ high;
    high = productHigh(high, folded, SCRAMBLER_HIGH, SCRAMBLER_LOW);
    low = Math.imul(folded, SCRAMBLER_LOW);
  }
  return wantsTop ? (high >>> 0) * 2 ** 21 + ((low ^ high) >>> 11) : low ^ high;
}

function advance(state: State): void {
  const low = Math.imul(state[CONGRUENTIAL], MULTIPLIER_LOW);
  const high = productHigh(state[CONGRUENTIAL + 1], state[CONGRUENTIAL], MULTIPLIER_HIGH, MULTIPLIER_LOW);
  state[CONGRUENTIAL] = (low + state[INCREMENT]) | 0;
  state[CONGRUENTIAL + 1] = (high + state[INCREMENT + 1] + carry(low, state[INCREMENT])) | 0;

  // With mixed = first xor second: first = (first rotl 24) xor mixed xor (mixed lsl 16); second = mixed rotl 37.
  const firstLow = state[FIRST];
  const firstHigh = state[FIRST + 1];
  const mixedLow = firstLow ^ state[SECOND];
  const mixedHigh = firstHigh ^ state[SECOND + 1];
  state[FIRST] = ((firstLow << 24) | (firstHigh >>> 8)) ^ mixedLow ^ (mixedLow << 16);
  state[FIRST + 1] = ((firstHigh << 24) | (firstLow >>> 8)) ^ mixedHigh ^ ((mixedHigh << 16) | (mixedLow >>> 16));
  state[SECOND] = (mixedHigh << 5) | (mixedLow >>> 27);
  state[SECOND + 1] = (mixedLow << 5) | (mixedHigh >>> 27);
}

function draw(state: State, wantsTop: boolean): number {
  const bits = output(state, wantsTop);
  advance(state);
  return bits;
}

export const randomPrimitives = {
  camlet_random_low32: primitive('v>n', (state: State) => draw(state, false)),
  camlet_random_top53: primitive('v>f', (state: State) => draw(state, true)),
  camlet_random_bits64: primitive('v>v', (state: State) => {
    const low = output(state, false) & 0x7ff;
    return new Int64Box(BigInt.asIntN(64, BigInt(draw(state, true)) * 0x800n + BigInt(low)));
  }),
} satisfies PrimitiveTable;
