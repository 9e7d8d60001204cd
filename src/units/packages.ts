/** The packages that come with OCaml and that camlet has built in. Asking for one is accepted, and changes nothing. */

export const BUILT_IN_PACKAGES: readonly string[] = ['str', 'unix', 'threads'];

/** Other names for those, and packages that only stand for a part of the standard library. */
const OTHER_NAMES = ['threads.posix', 'stdlib', 'stdlib-shims', 'bigarray', 'bytes', 'seq', 'uchar'];

export function isBuiltInPackage(name: string): boolean {
  return BUILT_IN_PACKAGES.includes(name) || OTHER_NAMES.includes(name);
}

export function isCompiledFile(path: string): boolean {
  return /\.(cma|cmo|cmxa|cmxs|cmx)$/.test(path);
}

/** As `str.cma` and `+threads/threads.cma` are. */
export function isBuiltInArchive(path: string): boolean {
  return isBuiltInPackage(/([^\\/]*)\.(?:cma|cmxa|cmxs)$/.exec(path)?.[1] ?? '');
}
