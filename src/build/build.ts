/** `npm run build`: the grammar, then the standard library, then the bundles. */
import { buildSync } from 'esbuild';
import { buildGrammar } from './grammar.ts';

buildGrammar();
// The library is checked by camlet itself, which needs the grammar first.
const { buildLibrary } = await import('./stdlib.ts');
buildLibrary();

const common = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' } as const;
buildSync({
  ...common,
  entryPoints: ['src/cli/worker.ts'],
  outfile: 'dist/worker.cjs',
  format: 'cjs',
  define: { 'import.meta.url': '__filename' },
});
buildSync({
  ...common,
  entryPoints: ['src/cli/launcher.ts'],
  outfile: 'dist/camlet.js',
  format: 'esm',
  banner: { js: '#!/usr/bin/env node' },
});
