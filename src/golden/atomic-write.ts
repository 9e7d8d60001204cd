import { chmodSync, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/**
 * Replaces files by way of renames, so that none is ever half written, and none changes until all have been written.
 * A file's mode is kept, and so is a link to it.
 */
export function writeAtomically(files: readonly { readonly path: string; readonly contents: Uint8Array }[]): void {
  const staged: { readonly temporary: string; readonly target: string }[] = [];
  try {
    for (const { path, contents } of files) {
      const isPresent = existsSync(path);
      const target = isPresent ? realpathSync(path) : path;
      const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.${staged.length}.tmp`);
      staged.push({ temporary, target });
      writeFileSync(temporary, contents, { flush: true });
      if (isPresent) chmodSync(temporary, statSync(target).mode);
    }
    for (const { temporary, target } of staged) renameSync(temporary, target);
  } finally {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
  }
}
