/** MD5 (RFC 1321) and unkeyed BLAKE2b (RFC 7693). */

/** The message, followed by zeros up to a whole number of blocks that holds at least `least` bytes. */
function padded(message: Uint8Array, least: number, blockSize: number): DataView {
  const bytes = new Uint8Array(Math.ceil(least / blockSize) * blockSize);
  bytes.set(message);
  return new DataView(bytes.buffer);
}

function littleEndianBytes(words: ArrayLike<number>, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let index = 0; index < length; index++) bytes[index] = words[index >> 2] >> (8 * (index & 3));
  return bytes;
}

const MD5_SINES = Int32Array.from({ length: 64 }, (_, step) => Math.abs(Math.sin(step + 1)) * 2 ** 32);
const MD5_ROTATIONS = Uint8Array.of(7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21);
const MD5_WORD_ORDER = Uint8Array.from(
  { length: 64 },
  (_, step) => [step, 5 * step + 1, 3 * step + 5, 7 * step][step >> 4] % 16,
);

function md5Scramble(round: number, b: number, c: number, d: number): number {
  if (round === 0) return (b & c) | (~b & d);
  if (round === 1) return (b & d) | (c & ~d);
  return round === 2 ? b ^ c ^ d : c ^ (b | ~d);
}

export function md5(message: Uint8Array): Uint8Array {
  const data = padded(message, message.length + 9, 64);
  data.setUint8(message.length, 0x80);
  data.setUint32(data.byteLength - 8, message.length * 8, true);
  data.setUint32(data.byteLength - 4, message.length / 2 ** 29, true);
  const state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
  for (let block = 0; block < data.byteLength; block += 64) {
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    for (let step = 0; step < 64; step++) {
      const word = data.getInt32(block + 4 * MD5_WORD_ORDER[step], true);
      const sum = (a + md5Scramble(step >> 4, b, c, d) + MD5_SINES[step] + word) | 0;
      const rotation = MD5_ROTATIONS[4 * (step >> 4) + (step & 3)];
      a = d;
      d = c;
      c = b;
      b = (b + ((sum << rotation) | (sum >>> (32 - rotation)))) | 0;
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
  }
  return littleEndianBytes(state, 16);
}

// BLAKE2b's 64-bit word `i` is held as two halves: the low one at index 2i, the high one after it.
const BLAKE_INITIAL = Uint32Array.of(
  ...[0xf3bcc908, 0x6a09e667, 0x84caa73b, 0xbb67ae85, 0xfe94f82b, 0x3c6ef372, 0x5f1d36f1, 0xa54ff53a],
  ...[0xade682d1, 0x510e527f, 0x2b3e6c1f, 0x9b05688c, 0xfb41bd6b, 0x1f83d9ab, 0x137e2179, 0x5be0cd19],
);

/** The order in which each round reads the words of a block, a hexadecimal digit for each. */
const BLAKE_WORD_ORDER = [
  '0123456789abcdef',
  'ea489fd61c02b753',
  'b8c052fdae367194',
  '7931dcbe265a40f8',
  '905724afe1bc683d',
  '2c6a0b834d75fe19',
  'c51fed4a0763928b',
  'db7ec13950f4862a',
  '6fe9b308c2d714a5',
  'a2847615fb9e3cd0',
].map((digits) => Array.from(digits, (digit) => Number.parseInt(digit, 16)));

function addTo(words: Uint32Array, target: number, low: number, high: number): void {
  const sum = words[2 * target] + low;
  words[2 * target] = sum;
  words[2 * target + 1] += high + (sum > 0xffffffff ? 1 : 0);
}

/** `sum += addend`, then `rotated = (rotated xor sum)` rotated right by `count`. */
function addAndRotate(words: Uint32Array, sum: number, addend: number, rotated: number, count: number): void {
  addTo(words, sum, words[2 * addend], words[2 * addend + 1]);
  const swap = count >> 5;
  const low = words[2 * rotated + swap] ^ words[2 * sum + swap];
  const high = words[2 * rotated + 1 - swap] ^ words[2 * sum + 1 - swap];
  words[2 * rotated] = count === 32 ? low : (low >>> count) | (high << -count);
  words[2 * rotated + 1] = count === 32 ? high : (high >>> count) | (low << -count);
}

function blakeRounds(words: Uint32Array, data: DataView, block: number): void {
  for (let round = 0; round < 12; round++) {
    const order = BLAKE_WORD_ORDER[round % 10];
    // The words form a 4 by 4 square. Each of its columns, and then each of its diagonals, takes two steps.
    for (let step = 0; step < 16; step++) {
      const a = (step >> 1) & 3;
      const slant = step >> 3;
      const b = 4 + ((a + slant) & 3);
      const c = 8 + ((a + 2 * slant) & 3);
      const d = 12 + ((a + 3 * slant) & 3);
      const offset = block + 8 * order[step];
      addTo(words, a, data.getUint32(offset, true), data.getUint32(offset + 4, true));
      addAndRotate(words, a, b, d, step % 2 === 0 ? 32 : 16);
      addAndRotate(words, c, d, b, step % 2 === 0 ? 24 : 63);
    }
  }
}

/** `length` is that of the digest, up to 64 bytes. */
export function blake2b(length: number, message: Uint8Array): Uint8Array {
  const data = padded(message, Math.max(message.length, 1), 128);
  const state = BLAKE_INITIAL.slice();
  state[0] ^= 0x01010000 | length;
  const words = new Uint32Array(32);
  for (let block = 0; block < data.byteLength; block += 128) {
    words.set(state);
    words.set(BLAKE_INITIAL, 16);
    words[24] ^= Math.min(block + 128, message.length);
    if (block + 128 === data.byteLength) {
      words[28] = ~words[28];
      words[29] = ~words[29];
    }
    blakeRounds(words, data, block);
    for (let index = 0; index < 16; index++) state[index] ^= words[index] ^ words[index + 16];
  }
  return littleEndianBytes(state, length);
}
