/** `npm run build`: the grammar, then the standard library, then the bundles. */

import { buildCommandLine } from './command-line.ts';
import { buildGrammar } from './grammar.ts';
import { buildPackage } from './library.ts';
import { licences, packagesOf, runtimeDependencies } from './licences.ts';
import { writeOutput } from './output.ts';
import { buildPlayground, PLAYGROUND } from './playground.ts';

buildGrammar();
// The library is checked by camlet itself, which needs the grammar first.
const { buildLibrary } = await import('./stdlib.ts');
const { buildInterfaces } = await import('./interfaces.ts');
buildInterfaces(buildLibrary());
// esbuild bundles the page in a process of its own, meanwhile.
const playground = buildPlayground();
await buildCommandLine();
buildPackage();

// The page holds the language server, and so all the packages that `camlet lsp` does.
const bundled = packagesOf(await playground);
writeOutput(`${PLAYGROUND}/third-party-licences.txt`, licences(bundled));
writeOutput('dist/third-party-licences.txt', licences([...runtimeDependencies(), ...bundled]));
