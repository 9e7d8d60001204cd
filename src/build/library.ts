/** What the package holds beside the command: the library, its declarations, and the licences of what is bundled. */

import { readdirSync, readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { bundleDeclarations } from './declarations.ts';
import { writeOutput } from './output.ts';

const ENTRY = 'src/index.ts';

interface Lock {
  readonly packages: Readonly<Record<string, { version: string; license: string; dev?: boolean }>>;
}

/** For a browser, so that an import of one of Node's modules fails the build. */
function libraryBundle(): string {
  const options = { bundle: true, platform: 'browser', target: 'es2022', format: 'esm', logLevel: 'warning' } as const;
  return buildSync({ ...options, entryPoints: [ENTRY], write: false }).outputFiles[0].text;
}

function licences(): string {
  const { packages }: Lock = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const notices = Object.entries(packages)
    .filter(([folder, { dev }]) => folder !== '' && !dev)
    .map(([folder, { version, license }]) => {
      const files = readdirSync(folder).filter((name) => /^licen[cs]e/i.test(name));
      const texts = files.map((name) => readFileSync(`${folder}/${name}`, 'utf8').trim());
      return [`==== ${folder.split('node_modules/').at(-1)} ${version} (${license}) ====`, ...texts].join('\n\n');
    });
  return `${["The files in this folder hold code from camlet's dependencies, whose licences follow.", ...notices].join('\n\n')}\n`;
}

export function buildPackage(): void {
  writeOutput('dist/index.mjs', libraryBundle());
  const declarations = bundleDeclarations(ENTRY);
  writeOutput('dist/index.d.mts', declarations);
  // Node can `require` the module, but TypeScript lets CommonJS code see only declarations that are CommonJS too.
  writeOutput('dist/index.d.cts', declarations);
  writeOutput('dist/third-party-licences.txt', licences());
}
