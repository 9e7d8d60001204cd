import type { CommandModule } from 'yargs';
import { UsageError } from '../../toplevel/flags.ts';
import { type CommandContext, withLanguageFlags } from './command.ts';

export function testCommand(_context: CommandContext): CommandModule {
  return {
    command: 'test <paths..>',
    describe: 'Compare programs, transcripts and Markdown with their recorded output',
    builder: withLanguageFlags,
    handler: () => {
      throw new UsageError('test is not written yet');
    },
  };
}
