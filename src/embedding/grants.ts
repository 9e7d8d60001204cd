/**
 * From an embedder's `Host`, of Unicode strings and whole files, to the runtime's, of bytes and streams.
 *
 * Under `Obj.magic` a program can pass anything as a path or a name, so only true strings and fresh buffers go out.
 */

import { InternalFault } from '../diagnostics/diagnostic.ts';
import { decodeText, encodeUtf8, type UnicodeString } from '../diagnostics/text.ts';
import { bytesOfString } from '../runtime/bytes.ts';
import { isStackOverflow } from '../runtime/exceptions.ts';
import {
  type FileStatus,
  type FileSystem,
  HostError,
  type OpenOptions,
  type Host as RuntimeHost,
  type Stream,
} from '../runtime/host.ts';
import type { Host } from './types.ts';

const NOT_GRANTED = 'Operation not permitted';
const NOTHING = new Uint8Array(0);

function unicode(bytes: unknown): UnicodeString {
  if (typeof bytes !== 'string') throw new InternalFault('a value that is not a string was used as one');
  return decodeText(bytes);
}

/** Anything else counts as nothing: a host that looks a name up in a plain object may find `constructor`. */
function bytesOf(contents: string | Uint8Array | undefined): Uint8Array | undefined {
  if (typeof contents === 'string') return bytesOfString(encodeUtf8(contents));
  return ArrayBuffer.isView(contents) ? contents : undefined;
}

/** Calls the embedder. Only the message of what it throws goes further. */
function ask<Answer>(request: () => Answer): Answer {
  try {
    return request();
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    throw new HostError(encodeUtf8(String((error as Partial<Error> | undefined)?.message ?? error)));
  }
}

/** A host knows only a file's contents. */
function statusOf({ length }: Uint8Array): FileStatus {
  const unknown = { dev: 0, ino: 0, uid: 0, gid: 0, rdev: 0, atimeMs: 0, mtimeMs: 0, ctimeMs: 0 };
  return { ...unknown, mode: 0o100644, nlink: 1, size: length };
}

function readerOf(contents: Uint8Array): Required<Pick<Stream, 'read' | 'seek' | 'position' | 'size' | 'status'>> {
  let offset = 0;
  return {
    read(buffer) {
      const piece = contents.subarray(offset, offset + buffer.length);
      buffer.set(piece);
      offset += piece.length;
      return piece.length;
    },
    seek(target) {
      offset = target;
    },
    position: () => offset,
    size: () => contents.length,
    status: () => statusOf(contents),
  };
}

function filesOf(host: Host): FileSystem {
  const find = (path: string): Uint8Array | undefined => bytesOf(ask(() => host.readFile?.(path)));
  const contentsAt = (path: string): Uint8Array => {
    const contents = find(path);
    if (!contents) throw new HostError(host.readFile ? 'No such file or directory' : NOT_GRANTED);
    return contents;
  };
  const writerAt = (path: string, { access, alsoReads, create, truncate, exclusive }: OpenOptions): Stream => {
    if (!host.writeFile) throw new HostError(NOT_GRANTED);
    if (!create) contentsAt(path);
    if (exclusive && find(path)) throw new HostError('File exists');
    // A host can only replace a file or add to it.
    if (alsoReads || (access === 'write' && !truncate && find(path))) throw new HostError('Operation not supported');
    ask(() => host.writeFile?.(path, NOTHING, !truncate));
    return { write: (bytes) => ask(() => host.writeFile?.(path, bytes.slice(), true)) };
  };
  return {
    open: (path, options) =>
      options.access === 'read' ? readerOf(contentsAt(unicode(path))) : writerAt(unicode(path), options),
    kind(path) {
      contentsAt(unicode(path));
      return 'file';
    },
    status: (path) => statusOf(contentsAt(unicode(path))),
    checkAccess(path, mask) {
      contentsAt(unicode(path));
      if (mask & (host.writeFile ? 1 : 3)) throw new HostError('Permission denied');
    },
  };
}

/** The host has no standard streams, and no sleep: those are the toplevel's to give. */
export function runtimeHostOf(host: Host): RuntimeHost {
  const { argv, runCommand, processorTime, currentTime, fillRandom, shouldInterrupt } = host;
  return {
    argv: argv?.map(encodeUtf8),
    files: filesOf(host),
    environmentVariable(bytes) {
      const name = unicode(bytes);
      const value = ask(() => host.environmentVariable?.(name));
      return typeof value === 'string' ? encodeUtf8(value) : undefined;
    },
    runCommand:
      runCommand &&
      ((bytes) => {
        const command = unicode(bytes);
        return ask(() => runCommand.call(host, command)) | 0;
      }),
    processorTime: processorTime && (() => Number(ask(() => processorTime.call(host)))),
    currentTime: currentTime && (() => Number(ask(() => currentTime.call(host)))),
    fillRandom: fillRandom && ((buffer) => ask(() => fillRandom.call(host, buffer))),
    takeInterrupt: shouldInterrupt?.bind(host),
  };
}
