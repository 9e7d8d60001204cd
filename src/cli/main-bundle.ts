/** Loads dist/main.cjs, which holds the interpreter, with its compiled code. */
import { cacheName, readCache, writeCache } from './code-cache.ts';
import { isNode, nodeFlags } from './engine.ts';
import type * as Main from './main.ts';

/** The file is in ASCII: a comment that holds its hash, and one function of `module`, `require` and `__dirname`. */
export class MainBundle {
  readonly exports: typeof Main;
  readonly cacheName: string;
  readonly isFromCache: boolean;
  private readonly script: import('node:vm').Script;

  constructor(
    readonly file: string,
    require: NodeJS.Require,
    flags: string,
  ) {
    const text = process.getBuiltinModule('node:fs').readFileSync(file, 'latin1');
    this.cacheName = cacheName(text.slice('// '.length, text.indexOf('\n')), flags);
    const cachedData = isNode ? readCache(file, this.cacheName) : undefined;
    this.script = new (process.getBuiltinModule('node:vm').Script)(text, { filename: file, cachedData });
    this.isFromCache = this.script.cachedDataRejected === false;
    const module = { exports: {} };
    this.script.runInThisContext()(module, require, process.getBuiltinModule('node:path').dirname(file));
    this.exports = module.exports as typeof Main;
  }

  /** V8 compiles a function when it first runs, so the warm-up decides what the cache holds. */
  compiledCode(): Buffer {
    this.exports.warmUp();
    return this.script.createCachedData();
  }
}

/** The first run without a cache makes one. */
export function loadMain(folder: string, require: NodeJS.Require): typeof Main {
  const bundle = new MainBundle(`${folder}/main.cjs`, require, nodeFlags());
  if (isNode && !bundle.isFromCache) writeCache(bundle.file, bundle.cacheName, () => bundle.compiledCode());
  return bundle.exports;
}
