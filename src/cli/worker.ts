/** The worker's first file. It is tiny, so that all the rest can come from the code cache. */
import { builtFile, CachedBundle } from './bundles.ts';
import type * as Main from './main.ts';

const { main } = new CachedBundle<typeof Main>(builtFile('main.cjs'), require).exports;
main(process.argv.slice(2)).then((status) => process.exit(status));
