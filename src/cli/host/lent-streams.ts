/**
 * Gives streams to a child process, which can only inherit descriptors. A stream may have none to offer: its output is
 * captured, or it was moved by a seek, which Node cannot do to a descriptor. A temporary file then stands in for it.
 */

import { join } from 'node:path';
import type { Stream } from '../../runtime/host.ts';

const fs = process.getBuiltinModule('node:fs');

const CHUNK_SIZE = 65536;

interface Loan {
  readonly descriptor: number | 'ignore';
  /** Brings the stream up to date with what the child did. */
  settle?(): void;
}

/** Calls `use` with a path in a private folder, and then removes both. */
export function withScratchPath<Result>(use: (path: string) => Result): Result {
  const folder = fs.mkdtempSync(join(process.getBuiltinModule('node:os').tmpdir(), 'camlet-'));
  try {
    return use(join(folder, 'stream'));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Gives the number of bytes copied. */
function copy(
  read: (buffer: Buffer, offset: number) => number,
  write: (bytes: Buffer, offset: number) => void,
): number {
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
  let copied = 0;
  for (let count = read(buffer, 0); count > 0; count = read(buffer, copied)) {
    write(buffer.subarray(0, count), copied);
    copied += count;
  }
  return copied;
}

function throughFile(prepare: (file: number) => () => void): Loan {
  const descriptor = withScratchPath((path) => fs.openSync(path, 'w+'));
  const finish = prepare(descriptor);
  const settle = (): void => {
    try {
      finish();
    } finally {
      fs.closeSync(descriptor);
    }
  };
  return { descriptor, settle };
}

function lendInput(stream: Stream): Loan {
  const start = stream.position?.();
  if (start === undefined) return { descriptor: 'ignore' };
  return throughFile((file) => {
    const size = copy(
      (buffer) => stream.read?.(buffer) ?? 0,
      (bytes, offset) => fs.writeSync(file, bytes, 0, bytes.length, offset),
    );
    // The child shares the file's offset, so what can still be read is what it left.
    return () => stream.seek?.(start + size - fs.readFileSync(file).length);
  });
}

function lendOutput(stream: Stream): Loan {
  return throughFile((file) => () => {
    copy(
      (buffer, offset) => fs.readSync(file, buffer, 0, buffer.length, offset),
      (bytes) => stream.write?.(bytes),
    );
  });
}

function lend(stream: Stream, index: number): Loan {
  const descriptor = stream.inheritable?.() ?? (stream.isTerminal?.() ? index : undefined);
  if (descriptor !== undefined) return { descriptor };
  return index === 0 ? lendInput(stream) : lendOutput(stream);
}

/** `streams` are the child's input, output and errors. Call `settle` once, when it has ended. */
export function lendStreams(streams: readonly Stream[]): { stdio: Loan['descriptor'][]; settle(): void } {
  const [input, output] = streams.slice(0, 2).map(lend);
  const loans = [input, output, streams[2] === streams[1] ? { descriptor: output.descriptor } : lend(streams[2], 2)];
  return {
    stdio: loans.map(({ descriptor }) => descriptor),
    settle() {
      for (const loan of loans) loan.settle?.();
    },
  };
}
