/** The checked standard library, read from its file a unit at a time. `src/build/stdlib.ts` describes the format. */

import { openSync, readSync } from 'node:fs';
import { codeFromJson, type Library } from '../units/compiled-unit.ts';
import { builtFile } from './bundles.ts';

/** A unit's name, and the lengths of its signature and of its code. */
export type IndexEntry = readonly [string, number, number];

export const INDEX_LENGTH_DIGITS = 8;

export function openLibrary(): Library {
  const descriptor = openSync(builtFile('library.data'), 'r');
  const read = (offset: number, length: number): string => {
    const buffer = Buffer.allocUnsafeSlow(length);
    return buffer.toString('latin1', 0, readSync(descriptor, buffer, 0, length, offset));
  };
  const indexLength = Number(read(0, INDEX_LENGTH_DIGITS));
  const index: IndexEntry[] = JSON.parse(read(INDEX_LENGTH_DIGITS, indexLength));
  let end = INDEX_LENGTH_DIGITS + indexLength;
  return new Map(
    index.map(([name, signatureLength, codeLength]) => {
      const start = end;
      end += signatureLength + codeLength;
      const signature = () => JSON.parse(read(start, signatureLength));
      return [name, { signature, code: () => codeFromJson(read(start + signatureLength, codeLength)) }];
    }),
  );
}
