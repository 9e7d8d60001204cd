import type { Argv, CommandModule } from 'yargs';
import { loadBundle } from '../bundles.ts';
import type * as LanguageServer from '../language-server.ts';
import { type CommandContext, withLanguageFlags } from './command.ts';

const USAGE = `camlet lsp

Speaks the Language Server Protocol on standard input and output. An editor starts it.
It checks the files as they are typed, and runs nothing.`;

function describeOptions(parser: Argv): Argv {
  return withLanguageFlags(parser)
    .usage(USAGE)
    .option('stdio', { type: 'boolean', describe: 'Accepted, since some editors pass it' });
}

export function lspCommand({ languageArgs, setStatus }: CommandContext): CommandModule {
  return {
    command: 'lsp',
    describe: 'Serve an editor, as a language server',
    builder: describeOptions,
    handler: async () => setStatus(await loadBundle<typeof LanguageServer>('lsp').serveStandardStreams(languageArgs)),
  };
}
