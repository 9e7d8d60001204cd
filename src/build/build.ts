/** `npm run build`: the grammar, then the standard library, then the bundles. */
import { buildCommandLine } from './command-line.ts';
import { buildGrammar } from './grammar.ts';
import { buildPackage } from './library.ts';

buildGrammar();
// The library is checked by camlet itself, which needs the grammar first.
const { buildLibrary } = await import('./stdlib.ts');
const { buildInterfaces } = await import('./interfaces.ts');
buildInterfaces(buildLibrary());
await buildCommandLine();
buildPackage();
