/** Tables of constants are computed in fixed point, with this many bits after the point. */
export const POINT = 120n;
export const ONE = 1n << POINT;

/** Stores an entry as two floats: the nearest one, and what that leaves. */
export function storeParts(table: Float64Array, index: number, fixed: bigint): void {
  const high = Number(fixed);
  table[2 * index] = high / Number(ONE);
  table[2 * index + 1] = Number(fixed - BigInt(high)) / Number(ONE);
}
