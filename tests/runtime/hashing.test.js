// Hash values and random numbers are compared with OCaml's, and digests with Node's.
import { createHash } from 'node:crypto';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { block2, listOf } from '../../src/runtime/blocks.ts';
import { blake2b, md5 } from '../../src/runtime/digests.ts';
import { hashValue } from '../../src/runtime/hash.ts';
import { Machine } from '../../src/runtime/machine.ts';
import { randomPrimitives } from '../../src/runtime/primitives/random.ts';
import { FloatBox, FloatRecord } from '../../src/runtime/values.ts';

const test = suite('hashing');

function hash(value) {
  return hashValue(10, 100, 0, value);
}

test('values hash as in OCaml', () => {
  assert.equal([0, -1, 2 ** 40].map(hash), [129913994, 911466517, 268849449]);
  assert.equal(['', 'abc', 'abcde'].map(hash), [0, 767105082, 335633756]);
  assert.is(hash(new FloatBox(Number.NaN)), 841516429);
  assert.is(hash(block2(0, 1, 2)), 1014741498);
  assert.is(hash(listOf([1, 2, 3])), 794519639);
});

test('what OCaml stores alike hashes alike', () => {
  assert.is(hash(Uint8Array.of(97, 98, 99)), hash('abc'));
  assert.is(hash([1, 2]), hash(block2(0, 1, 2)));
  assert.is(hash(new FloatRecord(2, 1, 2, 0, 0)), hash(Float64Array.of(1, 2)));
  assert.is(hash(new Float64Array(0)), hash([]));
});

test('hashing a cycle ends', () => {
  const cycle = block2(0, 7, 0);
  cycle.f1 = cycle;
  assert.is(hash(cycle), hash(listOf(new Array(20).fill(7))));
});

test('digests agree with Node at every length of padding', () => {
  for (let length = 0; length <= 260; length++) {
    const message = Uint8Array.from({ length }, (_, index) => index * 37 + length);
    assert.equal([...md5(message)], [...createHash('md5').update(message).digest()]);
    assert.equal([...blake2b(64, message)], [...createHash('blake2b512').update(message).digest()]);
  }
});

test('the generator draws what OCaml does after Random.init 42', () => {
  const bytes = Buffer.from('9b78ac386cde474922ff2074e1c1975548b2f4809d779272aac8b7ea42275aa2', 'hex');
  const state = Array.from({ length: 8 }, (_, half) => bytes.readInt32LE(4 * half));
  const low32 = randomPrimitives.camlet_random_low32.bind(new Machine({}));
  const drawn = Array.from({ length: 6 }, () => (low32(state) & 0x3fffffff) % 1000);
  assert.equal(drawn, [864, 320, 147, 296, 351, 386]);
});

test.run();
