import { chmodSync, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Replaces a file by way of a rename, so that it is never half written. Its mode is kept, and so is a link to it. */
export function writeAtomically(path: string, contents: Uint8Array): void {
  const isPresent = existsSync(path);
  const target = isPresent ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    writeFileSync(temporary, contents, { flush: true });
    if (isPresent) chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}
