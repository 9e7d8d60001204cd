/** Bundles the `camlet` command into dist/. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { type BuildOptions, buildSync } from 'esbuild';
import { cacheContents } from '../cli/code-cache.ts';
import { MainBundle } from '../cli/main-bundle.ts';
import { writeOutput } from './output.ts';

const MAIN = 'dist/main.cjs';

/** `npm run build -- --readable` keeps the names, for profiles and backtraces. */
const isMinified = !process.argv.includes('--readable');

const OPTIONS: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  minifyWhitespace: isMinified,
  minifyIdentifiers: isMinified,
  logLevel: 'warning',
};

function bundle(entry: string, options: BuildOptions = {}): string {
  return buildSync({ ...OPTIONS, ...options, entryPoints: [entry], write: false }).outputFiles[0].text;
}

/** In the form that `MainBundle` loads. */
function cacheable(code: string): string {
  // esbuild leaves the characters of regular expressions as they are.
  const ascii = code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 28);
  return `// ${hash}\n(function (module, require, __dirname) {\n${ascii}})\n`;
}

function buildCodeCache(): void {
  for (const name of readdirSync('dist')) if (name.endsWith('.cache')) rmSync(`dist/${name}`, { force: true });
  const main = new MainBundle(resolve(MAIN), createRequire(import.meta.url), process.env.NODE_OPTIONS?.trim() ?? '');
  if (!main.exports.warmUp()) throw new Error('the warm-up script failed');
  writeOutput(`dist/${main.cacheName}`, cacheContents(main.cacheName, main.compiledCode()));
}

export async function buildCommandLine(): Promise<void> {
  // Node takes longer to start its loader of ES modules than camlet takes to check a short script.
  writeOutput('dist/package.json', '{ "type": "commonjs" }\n');
  writeOutput('dist/commands.cjs', bundle('src/cli/commands/index.ts'));
  writeOutput('dist/lsp.cjs', bundle('src/cli/language-server.ts'));
  writeOutput('dist/test-worker.cjs', bundle('src/cli/test-worker.ts'));
  writeOutput(MAIN, cacheable(bundle('src/cli/main.ts')));
  writeOutput('dist/worker.cjs', bundle('src/cli/worker.ts'));
  writeOutput('dist/camlet.js', bundle('src/cli/launcher.ts', { banner: { js: '#!/usr/bin/env node' } }), 0o755);
  writeOutput('dist/warm-up.ml', readFileSync('src/build/warm-up.ml'));
  buildCodeCache();
}
