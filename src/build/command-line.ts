/** Bundles the `camlet` command into dist/. */
import { type BuildOptions, buildSync } from 'esbuild';
import { writeOutput } from './output.ts';

function bundle(entry: string, options: BuildOptions = {}): string {
  const common: BuildOptions = { bundle: true, platform: 'node', target: 'node20', format: 'cjs', logLevel: 'warning' };
  return buildSync({ ...common, ...options, entryPoints: [entry], write: false }).outputFiles[0].text;
}

export function buildCommandLine(): void {
  writeOutput('dist/commands.cjs', bundle('src/cli/commands/index.ts'));
  writeOutput('dist/worker.cjs', bundle('src/cli/worker.ts'));
  writeOutput('dist/test-worker.cjs', bundle('src/cli/test-worker.ts'));
  const banner = { js: '#!/usr/bin/env node' };
  writeOutput('dist/camlet.js', bundle('src/cli/launcher.ts', { format: 'esm', banner }), 0o755);
}
