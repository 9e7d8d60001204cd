import { bytesOfString, stringOfBytes } from '../bytes.ts';
import { blake2b, md5 } from '../digests.ts';
import { hashValue } from '../hash.ts';
import { low32 } from '../integers.ts';
import type { Int, Value } from '../values.ts';
import { type PrimitiveTable, primitive } from './primitive.ts';

export const hashingPrimitives = {
  caml_hash: primitive('vvvv>n', (meaningful: Int, total: Int, seed: Int, value: Value) =>
    hashValue(Number(meaningful), Number(total), low32(seed), value),
  ),
  camlet_md5: primitive('v>v', (text: string) => stringOfBytes(md5(bytesOfString(text)))),
  camlet_blake2b: primitive('vv>v', (length: number, text: string) =>
    stringOfBytes(blake2b(length, bytesOfString(text))),
  ),
} satisfies PrimitiveTable;
