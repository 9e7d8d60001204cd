import { version } from '../../package.json';

export const VERSION: string = version;

export const VERSION_LINE = `camlet ${VERSION}, for OCaml 5.4`;
