/** `camlet [run] [FILE.ml]`. A run never waits for yargs to load, so this only describes it: see `../main.ts`. */

import type { CommandModule } from 'yargs';
import { LANGUAGE_FLAGS, RUN_FLAGS } from '../../invocation/flags.ts';
import { flagsHelp } from './command.ts';

export const RUN_USAGE = `Usage:
  camlet [FLAGS] FILE.ml [ARGS]   Run a script; ARGS are its own
  camlet [FLAGS]                  Start the REPL
  camlet COMMAND --help           Describe a command`;

export const RUN_FLAGS_HELP = `${flagsHelp('Run flags', RUN_FLAGS)}\n\n${flagsHelp('Language flags', LANGUAGE_FLAGS)}`;

export const runCommand: CommandModule = {
  command: 'run [file] [args..]',
  describe: 'Run a script, or start the REPL (the default)',
  handler: () => {},
};
