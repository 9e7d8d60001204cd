/** Finds and loads the files that the build puts in dist/. */
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/** Works only from within a bundle. */
export function builtFile(name: string): string {
  return `${__dirname}/${name}`;
}

export function loadBundle<Exports>(name: string): Exports {
  return require(builtFile(`${name}.cjs`));
}

/** V8 checks a cache against the length of the source alone. So both start with the same line, a hash of the source. */
function cacheOf(path: string, firstLine: string): Buffer | undefined {
  try {
    const cache = readFileSync(`${path}.cache`);
    return cache.toString('latin1', 0, firstLine.length) === firstLine ? cache.subarray(firstLine.length) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A bundle, in ASCII, that is one function of `module`, `require` and `__dirname`. Its compiled code is taken from the
 * file beside it, unless that is missing, stale, or from another version of Node.
 */
export class CachedBundle<Exports> {
  readonly exports: Exports;
  private readonly firstLine: string;
  private readonly script: Script;

  constructor(path: string, require: NodeJS.Require) {
    const text = readFileSync(path, 'latin1');
    this.firstLine = text.slice(0, text.indexOf('\n') + 1);
    this.script = new Script(text, { filename: path, cachedData: cacheOf(path, this.firstLine) });
    const module = { exports: {} };
    this.script.runInThisContext()(module, require, dirname(path));
    this.exports = module.exports as Exports;
  }

  /** The contents of a cache with every function that has run so far. */
  createCache(): Buffer {
    return Buffer.concat([Buffer.from(this.firstLine, 'latin1'), this.script.createCachedData()]);
  }
}
