/** Chooses between a run, which must start quickly, and the other commands. */

import { encodeUtf8, type UnicodeString } from '../diagnostics/text.ts';
import { parseRunFlags, UsageError } from '../invocation/flags.ts';
import { refuseUnused, refuseUsage, runWithFlags, writeText } from '../invocation/invocation.ts';
import type { Host } from '../runtime/host.ts';
import { faultText } from '../toplevel/faults.ts';
import { kindOf } from '../units/source-files.ts';
import { loadBundle } from './bundles.ts';
import type * as Commands from './commands/index.ts';
import { openLibrary } from './library-file.ts';
import { createNodeHost } from './node-host.ts';
import { withCheckedOutput } from './printing.ts';
import { atTerminal } from './repl/interactive.ts';

const COMMANDS = ['check', 'explain', 'test'];
/** A script with one of these names runs as it did before there was such a command. */
const YIELDING_COMMANDS = ['lsp', 'playground'];

function isCommand(word: string, host: Host): boolean {
  return (
    COMMANDS.includes(word) || (YIELDING_COMMANDS.includes(word) && (kindOf(host, word) ?? 'directory') === 'directory')
  );
}

function runCommands(args: readonly string[]): Promise<number> {
  return loadBundle<typeof Commands>('commands').runCommands(args);
}

/** Gives the exit status. */
export async function main(unicodeArgs: readonly UnicodeString[]): Promise<number> {
  const args = unicodeArgs.map(encodeUtf8);
  const host = createNodeHost([]);
  try {
    if (isCommand(args[0], host)) return await runCommands(args);
    const flags = parseRunFlags(args[0] === 'run' ? args.slice(1) : args);
    if (flags.query === 'help') {
      const [word, ...rest] = flags.programs.length > 0 && flags.argv.join() !== 'run' ? flags.argv : [];
      if (isCommand(word, host)) return await runCommands([word, '--help', ...rest]);
      const status = await runCommands(['--help']);
      return word === undefined ? status : refuseUnused(host, word);
    }
    if (flags.query)
      return await withCheckedOutput(host, (checked) => runWithFlags(flags, { host: checked, library: new Map() }));
    const isAtTerminal = flags.programs.length === 0 && host.stdin?.isTerminal?.();
    return runWithFlags(flags, {
      library: openLibrary(),
      ...(isAtTerminal ? atTerminal(host, flags) : { host }),
    });
  } catch (error) {
    if (error instanceof UsageError) return refuseUsage(host, error.message);
    writeText(host.stderr, faultText(error, host));
    return 2;
  }
}
