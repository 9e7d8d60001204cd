/** The usual forms of `camlet check`, which are read without yargs, since that takes longer to load than they to run. */

import { type ByteString, decodeText } from '../../diagnostics/text.ts';
import { takeLanguageFlags } from '../../invocation/flags.ts';
import type { Host } from '../../runtime/host.ts';
import { openLibrary } from '../library-file.ts';
import { checkFiles } from './check.ts';

const SWITCHES = ['-i', '--json'];
const SOURCE = /^[^-].*\.mli?$/s;

/** Gives nothing for any other command line. The check gives the exit status. Throws a `UsageError`. */
export function plainCheck(args: readonly ByteString[]): ((host: Host) => number) | undefined {
  if (args[0] !== 'check') return undefined;
  const { language, languageArgs, otherArgs } = takeLanguageFlags(args.slice(1));
  const files = otherArgs.filter((word) => !SWITCHES.includes(word));
  if (files.length === 0 || !files.every((word) => SOURCE.test(word))) return undefined;
  const [i, json] = SWITCHES.map((name) => otherArgs.includes(name));
  return (host) => {
    let status = 0;
    const setStatus = (chosen: number): void => {
      status = chosen;
    };
    const context = { host, library: openLibrary(), language, languageArgs, setStatus };
    checkFiles({ _: ['check'], files: files.map(decodeText), i, json }, context);
    return status;
  };
}
