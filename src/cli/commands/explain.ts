import type { CommandModule } from 'yargs';
import { UsageError } from '../../toplevel/flags.ts';
import { type CommandContext, withLanguageFlags } from './command.ts';

export function explainCommand(_context: CommandContext): CommandModule {
  return {
    command: 'explain <file>',
    describe: 'List each literal with its kind, its storage and the reason',
    builder: withLanguageFlags,
    handler: () => {
      throw new UsageError('explain is not written yet');
    },
  };
}
