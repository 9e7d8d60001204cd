import nativePath, { type PlatformPath } from 'node:path';
import {
  type FileKind,
  type FileStatus,
  type FileSystem,
  HostError,
  type OpenOptions,
  type Stream,
} from '../../runtime/host.ts';
import { type BrokenPipes, DescriptorStream } from './streams.ts';
import { system } from './system-calls.ts';

const fs = process.getBuiltinModule('node:fs');

function openFlags({ access, alsoReads, create, truncate, exclusive }: OpenOptions): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_TRUNC, O_EXCL } = fs.constants;
  const writing = alsoReads ? O_RDWR : O_WRONLY;
  const accessFlags = { read: O_RDONLY, write: writing, append: writing | O_APPEND }[access];
  return accessFlags | (create ? O_CREAT : 0) | (truncate ? O_TRUNC : 0) | (exclusive ? O_EXCL : 0);
}

/** What a path means in a directory. Windows settles `..` and drives by the text alone; Unix must follow links. */
export function pathWithin(directory: string, path: string, rules: PlatformPath = nativePath): string {
  if (rules.sep === '\\') return rules.resolve(directory, path);
  return rules.isAbsolute(path) ? path : `${directory}/${path}`;
}

/** A worker can change neither the process's directory nor its creation mask, so both are kept here. */
export class NodeFileSystem implements FileSystem {
  directory: string | undefined = undefined;
  private mask: number | undefined = undefined;

  constructor(private readonly brokenPipes: BrokenPipes) {}

  open(path: string, options: OpenOptions): Stream {
    const create = (place: Buffer, permissions: number): number => fs.openSync(place, openFlags(options), permissions);
    return new DescriptorStream(this.creating(path, options.permissions, create), true, this.brokenPipes);
  }

  kind(path: string): FileKind {
    // Every run looks for files that are not there, and Node's own error is slow to make.
    const status = system(() => fs.statSync(this.locate(path), { throwIfNoEntry: false }));
    if (!status) throw new HostError(this.whyMissing(path));
    if (status.isFile()) return 'file';
    return status.isDirectory() ? 'directory' : 'other';
  }

  status(path: string, followsLinks: boolean): FileStatus {
    return system(() => (followsLinks ? fs.statSync(this.locate(path)) : fs.lstatSync(this.locate(path))));
  }

  checkAccess(path: string, mask: number): void {
    system(() => fs.accessSync(this.locate(path), mask));
  }

  remove(path: string): void {
    system(() => fs.unlinkSync(this.locate(path)));
  }

  rename(from: string, to: string): void {
    system(() => fs.renameSync(this.locate(from), this.locate(to)));
  }

  readDirectory(path: string): string[] {
    return system(() => fs.readdirSync(this.locate(path), 'latin1'));
  }

  makeDirectory(path: string, permissions: number): void {
    this.creating(path, permissions, fs.mkdirSync);
  }

  removeDirectory(path: string): void {
    system(() => fs.rmdirSync(this.locate(path)));
  }

  currentDirectory(): string {
    return this.realPath('.');
  }

  changeDirectory(path: string): void {
    if (this.kind(path) !== 'directory') throw new HostError('Not a directory');
    this.checkAccess(path, fs.constants.X_OK);
    this.directory = this.realPath(path);
  }

  realPath(path: string): string {
    return system(() => fs.realpathSync.native(this.locate(path), 'latin1'));
  }

  readLink(path: string): string {
    return system(() => fs.readlinkSync(this.locate(path), 'latin1'));
  }

  makeLink(target: string, path: string, isSymbolic: boolean): void {
    const place = this.locate(path);
    system(() =>
      isSymbolic ? fs.symlinkSync(Buffer.from(target, 'latin1'), place) : fs.linkSync(this.locate(target), place),
    );
  }

  setPermissions(path: string, permissions: number): void {
    system(() => fs.chmodSync(this.locate(path), permissions));
  }

  setOwner(path: string, user: number, group: number): void {
    system(() => fs.chownSync(this.locate(path), user, group));
  }

  setTimes(path: string, accessed: number, modified: number): void {
    // Node takes a negative number for the present, but reads one in a string as it is.
    system(() => fs.utimesSync(this.locate(path), String(accessed), String(modified)));
  }

  swapCreationMask(mask: number): number {
    const previous = this.mask ?? process.umask();
    this.mask = mask;
    return previous;
  }

  /** Asked not to throw, some versions of Node also keep quiet about a file in the place of a folder. */
  private whyMissing(path: string): string {
    const folder = nativePath.dirname(`${path}.`);
    if (folder !== path && this.kind(folder) !== 'directory') return 'Not a directory';
    return 'No such file or directory';
  }

  /** The process's own mask still applies, so what it took from a new file is given back. */
  private creating<Result>(
    path: string,
    wanted: number,
    create: (place: Buffer, permissions: number) => Result,
  ): Result {
    const place = this.locate(path);
    const permissions = wanted & ~(this.mask ?? 0);
    const isOverruled = this.mask !== undefined && (permissions & process.umask()) !== 0 && !fs.existsSync(place);
    const result = system(() => create(place, permissions));
    if (isOverruled) this.setPermissions(path, permissions);
    return result;
  }

  private locate(path: string): Buffer {
    if (path === '' || path.includes('\0')) throw new HostError('No such file or directory');
    return Buffer.from(this.directory === undefined ? path : pathWithin(this.directory, path), 'latin1');
  }
}
