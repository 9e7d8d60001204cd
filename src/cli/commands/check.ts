import type { CommandModule } from 'yargs';
import { UsageError } from '../../toplevel/flags.ts';
import { type CommandContext, withLanguageFlags } from './command.ts';

export function checkCommand(_context: CommandContext): CommandModule {
  return {
    command: 'check <files..>',
    describe: 'Check files without running them',
    builder: withLanguageFlags,
    handler: () => {
      throw new UsageError('check is not written yet');
    },
  };
}
