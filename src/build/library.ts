/** Bundles the library, and gathers its declarations. */

import { buildSync } from 'esbuild';
import { bundleDeclarations } from './declarations.ts';
import { writeOutput } from './output.ts';

const ENTRY = 'src/index.ts';

/** For a browser, so that an import of one of Node's modules fails the build. */
function libraryBundle(): string {
  const options = { bundle: true, platform: 'browser', target: 'es2022', format: 'esm', logLevel: 'warning' } as const;
  return buildSync({ ...options, entryPoints: [ENTRY], write: false }).outputFiles[0].text;
}

export function buildPackage(): void {
  writeOutput('dist/index.mjs', libraryBundle());
  const declarations = bundleDeclarations(ENTRY);
  writeOutput('dist/index.d.mts', declarations);
  // Node can `require` the module, but TypeScript lets CommonJS code see only declarations that are CommonJS too.
  writeOutput('dist/index.d.cts', declarations);
}
