/** The worker's first file. It is small, so that all the rest can come from the code cache. */
import { loadMain } from './main-bundle.ts';

loadMain(__dirname, require)
  .main(process.argv.slice(2))
  .then((status) => process.exit(status));
