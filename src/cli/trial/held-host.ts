/** A host that leaves no trace: it makes the calls that only look, and hands over what is written. */

import type { FileSystem, Host, OpenOptions, Stream } from '../../runtime/host.ts';

export interface Holder {
  /** Is called in place of anything that could leave a trace, or whose answer depends on one. */
  abandon(): never;
  /** Is called in place of a write to standard output or error. */
  hold(stream: Stream, bytes: Uint8Array): void;
  /** Is called before a regular file is opened for reading. */
  beforeReading(size: number): void;
}

// Whatever is not listed counts as an effect, so a call that is added to `Host` is safe.
const OF_HOST: readonly (keyof Host)[] = [
  'environmentVariable',
  'environment',
  'identity',
  'currentTime',
  'utcOffset',
  'processorTime',
  'fillRandom',
];
const OF_FILES: readonly (keyof FileSystem)[] = [
  'kind',
  'status',
  'checkAccess',
  'readDirectory',
  'currentDirectory',
  'realPath',
  'readLink',
];
const OF_STANDARD_STREAM: readonly (keyof Stream)[] = ['isTerminal'];
const OF_FILE_BEING_READ: readonly (keyof Stream)[] = ['read', 'seek', 'position', 'size', 'status', 'close'];

const FILE_TYPE = 0o170000;
const REGULAR_FILE = 0o100000;

export function heldHost(host: Host, holder: Holder): Host {
  const restricted = <Owner extends object>(
    owner: Owner,
    harmless: readonly (keyof Owner)[],
    replaced: Partial<Owner> = {},
  ): Owner =>
    new Proxy(owner, {
      get(_, key) {
        const name = key as keyof Owner;
        const member = owner[name];
        if (Object.hasOwn(replaced, name) || typeof member !== 'function') return replaced[name] ?? member;
        return harmless.includes(name) ? member.bind(owner) : () => holder.abandon();
      },
    });

  const output = (stream: Stream): Stream =>
    restricted(stream, OF_STANDARD_STREAM, { write: (bytes) => holder.hold(stream, bytes) });

  // Even to open a pipe or a device may change it.
  const open = (path: string, options: OpenOptions): Stream => {
    const files = host.files as Required<FileSystem>;
    if (options.access !== 'read' || options.create || options.truncate) holder.abandon();
    const { mode, size } = files.status(path, true);
    if ((mode & FILE_TYPE) !== REGULAR_FILE) holder.abandon();
    holder.beforeReading(size);
    return restricted(files.open(path, options), OF_FILE_BEING_READ);
  };

  return restricted(host, OF_HOST, {
    stdin: host.stdin && restricted(host.stdin, OF_STANDARD_STREAM),
    stdout: host.stdout && output(host.stdout),
    stderr: host.stderr && output(host.stderr),
    files: host.files && restricted(host.files, OF_FILES, { open }),
    processes: host.processes && restricted(host.processes, []),
  });
}
