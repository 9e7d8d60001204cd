/** What the parts of the Node host share: its errors, its text, and waiting. */

import type { ByteString } from '../../runtime/bytes.ts';
import { HostError } from '../../runtime/host.ts';

/** C's wording, where it is not just Node's with a capital letter. */
const REASONS: ReadonlyMap<string, string> = new Map([
  ['EBUSY', 'Device or resource busy'],
  ['EEXIST', 'File exists'],
  ['EIO', 'Input/output error'],
  ['EISDIR', 'Is a directory'],
  ['ELOOP', 'Too many levels of symbolic links'],
  ['ENAMETOOLONG', 'File name too long'],
  ['ENFILE', 'Too many open files in system'],
  ['ENOMEM', 'Cannot allocate memory'],
  ['ENOTSUP', 'Operation not supported'],
  ['ESPIPE', 'Illegal seek'],
  ['ETXTBSY', 'Text file busy'],
  ['EXDEV', 'Invalid cross-device link'],
]);

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

export function hostError(code: string): HostError {
  const known = [...process.getBuiltinModule('node:util').getSystemErrorMap().values()];
  const reason = known.find(([name]) => name === code)?.[1] ?? 'invalid argument';
  return new HostError(REASONS.get(code) ?? reason[0].toUpperCase() + reason.slice(1));
}

/** Runs a system call, and throws its failure as a `HostError`. */
export function system<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    const code = errorCode(error);
    // Looking for a file that is not there is common, even at the start of a run.
    if (code === 'ENOENT') throw new HostError('No such file or directory');
    throw code === undefined ? error : hostError(code);
  }
}

export function sleep(seconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000 * seconds);
}

export function bytesOfText(text: string): ByteString {
  return Buffer.from(text, 'utf8').toString('latin1');
}

export function textOfBytes(bytes: ByteString): string {
  return Buffer.from(bytes, 'latin1').toString('utf8');
}
