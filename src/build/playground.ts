/** Bundles the playground into dist/playground/, as static files. */

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { writeOutput } from './output.ts';

const SOURCE = 'src/playground';
export const PLAYGROUND = 'dist/playground';

/** Gives the paths of the files that went into the bundles. */
export async function buildPlayground(): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    entryPoints: { page: `${SOURCE}/main.ts`, worker: `${SOURCE}/workers/worker.ts`, style: `${SOURCE}/style.css` },
    outdir: PLAYGROUND,
    loader: { '.ml': 'text' },
    bundle: true,
    platform: 'browser',
    target: 'es2022',
    minifyWhitespace: true,
    minifyIdentifiers: true,
    legalComments: 'none',
    logLevel: 'warning',
    metafile: true,
    write: false,
  });
  for (const { path, contents } of outputFiles) writeOutput(`${PLAYGROUND}/${basename(path)}`, contents);
  writeOutput(`${PLAYGROUND}/index.html`, readFileSync(`${SOURCE}/index.html`));
  return Object.keys(metafile.inputs);
}
