/** The descriptors and files of `Unix`. Ranges are checked by the OCaml code that calls these. */

import { block2, listItems, makeBlock } from '../blocks.ts';
import { bytesOfString } from '../bytes.ts';
import { type Channel, channelTable } from '../channels.ts';
import { BAD_DESCRIPTOR, type Descriptors, NOT_SEEKABLE } from '../descriptors.ts';
import { type FileStatus, type FileSystem, HostError, type Stream } from '../host.ts';
import { granted } from '../host-calls.ts';
import { intOfFloat, low32 } from '../integers.ts';
import type { Machine } from '../machine.ts';
import { checkInterrupt } from '../unix/children.ts';
import { systemCall } from '../unix/system-call.ts';
import { FloatBox, type Int, type Value } from '../values.ts';
import { type PrimitiveTable, primitive, suspending } from './primitive.ts';

/** The constructors of `Unix.open_flag` that have an effect. */
const OPEN_FLAG = {
  writeOnly: 1,
  readWrite: 2,
  nonBlocking: 3,
  append: 4,
  create: 5,
  truncate: 6,
  exclusive: 7,
} as const;

/** The top bits of a mode, in the order of `Unix.file_kind`. */
const FILE_KINDS = [0o10, 0o04, 0o02, 0o06, 0o12, 0o01, 0o14];

const PERMISSION_BITS = 0o7777;
const SECONDS_BETWEEN_POLLS = 0.002;

const descriptorsOf = (machine: Machine): Descriptors => channelTable(machine).descriptors;

function streamWith<Method extends keyof Stream>(
  machine: Machine,
  descriptor: number,
  method: Method,
  reason?: string,
): Required<Pick<Stream, Method>> {
  return granted(descriptorsOf(machine).stream(descriptor), method, reason);
}

function filesWith<Method extends keyof FileSystem>(
  { host }: Machine,
  method: Method,
): Required<Pick<FileSystem, Method>> {
  return granted(host.files, method);
}

function open(machine: Machine, path: string, flagList: Value, permissions: Int): number {
  const flags = listItems(flagList);
  const has = (flag: keyof typeof OPEN_FLAG): boolean => flags.includes(OPEN_FLAG[flag]);
  const writing = has('append') ? 'append' : 'write';
  const stream = filesWith(machine, 'open').open(path, {
    access: has('writeOnly') || has('readWrite') ? writing : 'read',
    alsoReads: has('readWrite'),
    create: has('create'),
    truncate: has('truncate'),
    exclusive: has('exclusive'),
    permissions: low32(permissions) & PERMISSION_BITS,
  });
  const descriptor = descriptorsOf(machine).add(stream);
  descriptorsOf(machine).file(descriptor).isBlocking = !has('nonBlocking');
  return descriptor;
}

function read(machine: Machine, descriptor: number, bytes: Uint8Array, start: number, length: number): number {
  const { stream, isBlocking } = descriptorsOf(machine).file(descriptor);
  if (length === 0) return 0;
  if (!isBlocking && stream.isReady?.() === false) throw new HostError('Resource temporarily unavailable');
  descriptorsOf(machine).beforeRead?.(stream);
  return granted(stream, 'read', BAD_DESCRIPTOR).read(bytes.subarray(start, start + length));
}

function write(machine: Machine, descriptor: number, text: string | Uint8Array, start: number, length: number): void {
  const end = start + length;
  const bytes = typeof text === 'string' ? bytesOfString(text.slice(start, end)) : text.subarray(start, end);
  streamWith(machine, descriptor, 'write', BAD_DESCRIPTOR).write(bytes);
}

/** `origin` is a `Unix.seek_command`. */
function seek(machine: Machine, descriptor: number, distance: Int, origin: number): number {
  const current = streamWith(machine, descriptor, 'position', NOT_SEEKABLE).position();
  const base = origin === 2 ? streamWith(machine, descriptor, 'size', NOT_SEEKABLE).size() : origin * current;
  const offset = base + Number(distance);
  if (!(offset >= 0 && Number.isSafeInteger(offset))) throw new HostError('Invalid argument');
  if (offset !== current) streamWith(machine, descriptor, 'seek', NOT_SEEKABLE).seek(offset);
  return offset;
}

/** At a terminal, Ctrl-C must end the wait for a child that says nothing. */
function interruptible(machine: Machine, pipe: Stream): Stream {
  const { host } = machine;
  const read = pipe.read?.bind(pipe);
  if (!host.takeInterrupt || !read) return pipe;
  pipe.read = (buffer) => {
    while (pipe.isReady?.() === false) {
      checkInterrupt(machine);
      granted(host, 'sleep').sleep(SECONDS_BETWEEN_POLLS);
    }
    return read(buffer);
  };
  return pipe;
}

/** Where a new channel starts. */
function offsetOf(machine: Machine, descriptor: number): number {
  const stream = descriptorsOf(machine).stream(descriptor);
  try {
    return stream.position?.() ?? 0;
  } catch (error) {
    if (error instanceof HostError) return 0;
    throw error;
  }
}

/** A `Unix.stats`. */
function statsOf({ dev, ino, mode, nlink, uid, gid, rdev, size, atimeMs, mtimeMs, ctimeMs }: FileStatus): Value {
  const kind = Math.max(0, FILE_KINDS.indexOf(mode >> 12));
  return makeBlock(0, [
    ...[dev, ino, kind, mode & PERMISSION_BITS, nlink, uid, gid, rdev, size].map(intOfFloat),
    ...[atimeMs, mtimeMs, ctimeMs].map((time) => new FloatBox(time / 1000)),
  ]);
}

export const unixFilePrimitives = {
  camlet_unix_open: systemCall('vvv>n', open),
  camlet_unix_close: systemCall('v>u', (machine, descriptor: number) => descriptorsOf(machine).close(descriptor)),
  camlet_unix_read: suspending('vvvv>n', systemCall('vvvv>n', read).bind),
  camlet_unix_write: systemCall('vtvv>u', write),
  camlet_unix_seek: systemCall('vvv>n', seek),
  camlet_unix_dup: systemCall('v>n', (machine, descriptor: number) => descriptorsOf(machine).duplicate(descriptor)),
  camlet_unix_dup2: systemCall('vv>u', (machine, source: number, target: number) =>
    descriptorsOf(machine).redirect(source, target),
  ),
  camlet_unix_pipe: systemCall('v>v', (machine) => {
    const [reader, writer] = granted(machine.host.processes, 'pipe').pipe();
    return block2(0, descriptorsOf(machine).add(interruptible(machine, reader)), descriptorsOf(machine).add(writer));
  }),
  camlet_unix_check_open: systemCall(
    'v>u',
    (machine, descriptor: number) => void descriptorsOf(machine).file(descriptor),
  ),
  camlet_unix_set_blocking: systemCall('vv>u', (machine, descriptor: number, isBlocking: number) => {
    descriptorsOf(machine).file(descriptor).isBlocking = isBlocking !== 0;
  }),
  camlet_unix_is_ready: systemCall(
    'v>b',
    (machine, descriptor: number) => descriptorsOf(machine).stream(descriptor).isReady?.() ?? true,
  ),
  camlet_unix_isatty: systemCall('v>b', (machine, descriptor: number) => descriptorsOf(machine).isTerminal(descriptor)),
  camlet_unix_fstat: systemCall('v>v', (machine, descriptor: number) =>
    statsOf(streamWith(machine, descriptor, 'status').status()),
  ),
  camlet_unix_ftruncate: systemCall('vv>u', (machine, descriptor: number, size: Int) =>
    streamWith(machine, descriptor, 'truncate').truncate(Number(size)),
  ),
  camlet_unix_fchmod: systemCall('vv>u', (machine, descriptor: number, permissions: Int) =>
    streamWith(machine, descriptor, 'setPermissions').setPermissions(low32(permissions) & PERMISSION_BITS),
  ),
  camlet_unix_fsync: systemCall('v>u', (machine, descriptor: number) =>
    descriptorsOf(machine).stream(descriptor).synchronise?.(),
  ),

  camlet_unix_in_channel: systemCall('v>v', (machine, descriptor: number) =>
    channelTable(machine).openInput(descriptor, offsetOf(machine, descriptor)),
  ),
  camlet_unix_out_channel: systemCall('v>v', (machine, descriptor: number) =>
    channelTable(machine).openOutput(descriptor, offsetOf(machine, descriptor)),
  ),
  caml_channel_descriptor: primitive('v>n', (channel: Channel) => channel.descriptor),

  camlet_unix_stat: systemCall('vv>v', (machine, path: string, followsLinks: number) =>
    statsOf(filesWith(machine, 'status').status(path, followsLinks !== 0)),
  ),
  camlet_unix_access: systemCall('vv>u', (machine, path: string, mask: number) =>
    filesWith(machine, 'checkAccess').checkAccess(path, mask),
  ),
  camlet_unix_realpath: systemCall('v>v', (machine, path: string) => filesWith(machine, 'realPath').realPath(path)),
  camlet_unix_readlink: systemCall('v>v', (machine, path: string) => filesWith(machine, 'readLink').readLink(path)),
  camlet_unix_link: systemCall('vvv>u', (machine, target: string, path: string, isSymbolic: number) =>
    filesWith(machine, 'makeLink').makeLink(target, path, isSymbolic !== 0),
  ),
  camlet_unix_chmod: systemCall('vv>u', (machine, path: string, permissions: Int) =>
    filesWith(machine, 'setPermissions').setPermissions(path, low32(permissions) & PERMISSION_BITS),
  ),
  camlet_unix_chown: systemCall('vvv>u', (machine, path: string, user: Int, group: Int) =>
    filesWith(machine, 'setOwner').setOwner(path, low32(user), low32(group)),
  ),
  camlet_unix_utimes: systemCall('vff>u', (machine, path: string, accessed: number, modified: number) =>
    filesWith(machine, 'setTimes').setTimes(path, accessed, modified),
  ),
  camlet_unix_umask: systemCall('v>n', (machine, mask: Int) =>
    filesWith(machine, 'swapCreationMask').swapCreationMask(low32(mask) & 0o777),
  ),
} satisfies PrimitiveTable;
