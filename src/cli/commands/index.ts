/** The commands other than a plain run, and help. This is a bundle of its own, since yargs is slow to load. */

import yargs from 'yargs/yargs';
import { type ByteString, decodeText, encodeUtf8 } from '../../diagnostics/text.ts';
import { takeLanguageFlags, UsageError } from '../../invocation/flags.ts';
import { refuseUnused, refuseUsage, writeText } from '../../invocation/invocation.ts';
import { VERSION_LINE } from '../../invocation/version.ts';
import type { Host } from '../../runtime/host.ts';
import { kindOf } from '../../units/source-files.ts';
import { openLibrary } from '../library-file.ts';
import { createNodeHost } from '../node-host.ts';
import { withCheckedOutput } from '../printing.ts';
import { checkCommand } from './check.ts';
import type { CommandContext } from './command.ts';
import { explainCommand } from './explain.ts';
import { lspCommand } from './lsp.ts';
import { playgroundCommand } from './playground.ts';
import { RUN_FLAGS_HELP, RUN_USAGE, runCommand } from './run.ts';
import { testCommand } from './test.ts';
import { checkWords, firstOperand, shielded, unshielded } from './words.ts';

const HELP_WIDTH = 100;

async function dispatch(args: readonly string[], host: Host): Promise<number> {
  const { language, languageArgs, otherArgs } = takeLanguageFlags(args);
  const words = shielded(otherArgs.map(decodeText), (word) => kindOf(host, word) !== undefined);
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
    .command(playgroundCommand(context))
    .parserConfiguration({
      'dot-notation': false,
      'short-option-groups': false,
      'parse-positional-numbers': false,
      'unknown-options-as-args': true,
    })
    .middleware(checkWords(words), true)
    .strict()
    .version(VERSION_LINE)
    .alias('help', 'h')
    .wrap(HELP_WIDTH)
    .fail((problem, error) => {
      throw error && error.name !== 'YError'
        ? error
        : new UsageError(encodeUtf8(unshielded(problem).replace(/\s*\n\s*/g, ' ')));
    });
  if (args[0] === '--help') parser.epilogue(RUN_FLAGS_HELP);
  // Given a callback, yargs neither prints nor exits.
  await parser.parseAsync(words, {}, (_error, parsed, output) => {
    if (!output) return;
    writeText(host.stdout, encodeUtf8(`${output}\n`));
    const unused = firstOperand(parsed);
    if (unused !== undefined) status = refuseUnused(host, encodeUtf8(unused));
  });
  return status;
}

/** `args` hold bytes. Gives the exit status. */
export async function runCommands(args: readonly ByteString[]): Promise<number> {
  const host = createNodeHost([]);
  try {
    return await withCheckedOutput(host, (checked) => dispatch(args, checked));
  } catch (error) {
    if (error instanceof UsageError) return refuseUsage(host, error.message);
    throw error;
  }
}
