/** The commands other than a plain run, and help. This is a bundle of its own, since yargs is slow to load. */

import yargs from 'yargs/yargs';
import { decodeText, encodeUtf8 } from '../../diagnostics/text.ts';
import { takeLanguageFlags, UsageError } from '../../invocation/flags.ts';
import { refuseUsage, writeText } from '../../invocation/invocation.ts';
import { VERSION_LINE } from '../../invocation/version.ts';
import type { Host } from '../../runtime/host.ts';
import { openLibrary } from '../library-file.ts';
import { createNodeHost } from '../node-host.ts';
import { checkCommand } from './check.ts';
import type { CommandContext } from './command.ts';
import { explainCommand } from './explain.ts';
import { lspCommand } from './lsp.ts';
import { RUN_FLAGS_HELP, RUN_USAGE, runCommand } from './run.ts';
import { testCommand } from './test.ts';

const HELP_WIDTH = 100;

/** Left to itself, yargs would take the next word as an unknown flag's value, and then complain that a file is missing. */
function refuseUnknownFlags(args: readonly string[]): (parsed: Record<string, unknown>) => void {
  const flags = args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).filter((word) => /^-./.test(word));
  return (parsed) => {
    const positionals = Object.values(parsed).flat();
    const unknown = flags.find((flag) => positionals.includes(decodeText(flag)));
    if (unknown !== undefined) throw new UsageError(`unknown flag '${unknown}'`);
  };
}

async function dispatch(args: readonly string[], host: Host): Promise<number> {
  const { language, languageArgs, otherArgs } = takeLanguageFlags(args);
  let status = 0;
  const setStatus = (chosen: number): void => {
    status = chosen;
  };
  const context: CommandContext = { host, library: openLibrary(), language, languageArgs, setStatus };
  const parser = yargs()
    .scriptName('camlet')
    .locale('en')
    .usage(RUN_USAGE)
    .command(runCommand)
    .command(checkCommand(context))
    .command(explainCommand(context))
    .command(testCommand(context))
    .command(lspCommand(context))
    .parserConfiguration({
      'short-option-groups': false,
      'parse-positional-numbers': false,
      'unknown-options-as-args': true,
    })
    .middleware(refuseUnknownFlags(otherArgs), true)
    .strict()
    .version(VERSION_LINE)
    .alias('help', 'h')
    .wrap(HELP_WIDTH)
    .fail((problem, error) => {
      throw error && error.name !== 'YError' ? error : new UsageError(encodeUtf8(problem.replace(/\s*\n\s*/g, ' ')));
    });
  if (args[0] === '--help') parser.epilogue(RUN_FLAGS_HELP);
  // Given a callback, yargs neither prints nor exits.
  await parser.parseAsync(otherArgs.map(decodeText), {}, (_error, _argv, output) => {
    if (output) writeText(host.stdout, encodeUtf8(`${output}\n`));
  });
  return status;
}

/** `args` hold bytes. Gives the exit status. */
export async function runCommands(args: readonly string[]): Promise<number> {
  const host = createNodeHost([]);
  try {
    return await dispatch(args, host);
  } catch (error) {
    if (error instanceof UsageError) return refuseUsage(host, error.message);
    throw error;
  }
}
