/**
 * Keeps V8's compiled code between runs: beside the bundle, or else in the user's own cache folder.
 *
 * V8 runs a cache without checking it, so one is read only if nobody else could have written it, and only if it is
 * whole. A file holds its own name as a line, and then the code twice: comparing the two is quicker than even loading
 * one of Node's modules for checksums.
 */
const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

const FORMAT_VERSION = 1;
const NAME = /^code-\d+-.*\.cache$/;
/** In one folder. There is a cache for each version of camlet and of Node, and each choice of Node's flags. */
const MOST_KEPT = 8;
const ROOM_NEEDED = 4 * 2 ** 20;
const COMPARED_AT_ONCE = 65536;
const OTHERS_MAY_WRITE = 0o022;

/** V8 refuses a cache that was made under other flags. */
export function cacheName(bundleHash: string, nodeFlags: string): string {
  let flagsHash = 0;
  for (let at = 0; at < nodeFlags.length; at++) flagsHash = (31 * flagsHash + nodeFlags.charCodeAt(at)) >>> 0;
  return `code-${FORMAT_VERSION}-${bundleHash}-${process.versions.v8}-${process.arch}-${flagsHash}.cache`;
}

function userFolder(): string | undefined {
  const { HOME, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  const usual = HOME && `${HOME}/${process.platform === 'darwin' ? 'Library/Caches' : '.cache'}`;
  const base = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME || usual;
  return base && path.isAbsolute(base) ? `${base}/camlet` : undefined;
}

/** Windows has no such owners or bits. There, only the user's own folder is written to. */
function isOnlyWritableBy(user: number | undefined, { uid, mode }: { uid: number; mode: number }): boolean {
  return process.platform === 'win32' || (uid === user && (mode & OTHERS_MAY_WRITE) === 0);
}

function checkedCode(descriptor: number, size: number, name: string): Buffer | undefined {
  const header = `${name}\n`;
  const length = (size - header.length) / 2;
  if (!Number.isInteger(length) || length <= 0) return undefined;
  const [code, part] = [Buffer.allocUnsafeSlow(length), Buffer.allocUnsafeSlow(COMPARED_AT_ONCE)];
  const read = (buffer: Buffer, count: number): boolean => fs.readSync(descriptor, buffer, 0, count, null) === count;
  if (!read(part, header.length) || part.toString('latin1', 0, header.length) !== header) return undefined;
  if (!read(code, length)) return undefined;
  for (let at = 0; at < length; at += part.length) {
    const count = Math.min(part.length, length - at);
    if (!read(part, count) || part.compare(code, at, at + count, 0, count) !== 0) return undefined;
  }
  return code;
}

/** `trusted` gives one more user whose file will do. */
function readFrom(folder: string, name: string, trusted?: () => number): Buffer | undefined {
  try {
    if (!fs.existsSync(`${folder}/${name}`)) return undefined;
    const descriptor = fs.openSync(`${folder}/${name}`, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      const status = fs.fstatSync(descriptor);
      const isSafe = isOnlyWritableBy(process.geteuid?.(), status) || isOnlyWritableBy(trusted?.(), status);
      return isSafe && status.isFile() ? checkedCode(descriptor, status.size, name) : undefined;
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {
    return undefined;
  }
}

/** Whoever owns the bundle already chooses what runs, so that user's cache beside it is trusted too. */
export function readCache(bundle: string, name: string): Buffer | undefined {
  const beside = readFrom(path.dirname(bundle), name, () => fs.statSync(bundle).uid);
  const folder = beside ? undefined : userFolder();
  return folder ? readFrom(folder, name) : beside;
}

export function cacheContents(name: string, code: Uint8Array): Buffer {
  return Buffer.concat([Buffer.from(`${name}\n`, 'latin1'), code, code]);
}

/** Whether the user alone can write there. Up to `missing` levels are made, within such a folder only. */
function isPrivate(folder: string, missing: number): boolean {
  if (missing > 0 && !fs.existsSync(folder) && isPrivate(path.dirname(folder), missing - 1))
    fs.mkdirSync(folder, { mode: 0o700, recursive: true });
  return isOnlyWritableBy(process.geteuid?.(), fs.statSync(folder));
}

function removeQuietly(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {}
}

/** Also removes what a run that was killed has left. */
function removeOldest(folder: string): void {
  const files = fs.readdirSync(folder).filter((name) => NAME.test(name));
  const dated = files.map((name) => ({ name, time: fs.lstatSync(`${folder}/${name}`).mtimeMs }));
  for (const { name } of dated.sort((a, b) => b.time - a.time).slice(MOST_KEPT)) removeQuietly(`${folder}/${name}`);
}

/** By way of a rename, so that no run reads half a file. */
function writeTo(folder: string, missing: number, name: string, make: () => Uint8Array): boolean {
  const temporary = `${folder}/${name}.${process.pid}-${Math.random().toString(36).slice(2)}.cache`;
  try {
    if (!isPrivate(folder, missing)) return false;
    // Making the code takes time, which is not spent on every run where the disk is read-only or full.
    fs.writeFileSync(temporary, Buffer.alloc(ROOM_NEEDED), { flag: 'wx', mode: 0o644 });
    fs.writeFileSync(temporary, cacheContents(name, make()));
    fs.renameSync(temporary, `${folder}/${name}`);
    removeOldest(folder);
    return true;
  } catch {
    removeQuietly(temporary);
    return false;
  }
}

/** Does nothing if there is no safe place. */
export function writeCache(bundle: string, name: string, make: () => Uint8Array): void {
  if (process.platform !== 'win32' && writeTo(path.dirname(bundle), 0, name, make)) return;
  const folder = userFolder();
  if (folder) writeTo(folder, 2, name, make);
}
