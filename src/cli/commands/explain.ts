import type { Argv, CommandModule } from 'yargs';
import { explainReport, explainSource, renderExplanations } from '../../analysis/index.ts';
import { usesColor } from '../../invocation/invocation.ts';
import { type CommandContext, withLanguageFlags } from './command.ts';
import { type FileArguments, FileReports, JSON_OPTION } from './file-reports.ts';

const USAGE = `camlet explain FILE...

Lists each array literal and pattern: its type, kind and storage, why it has that kind, and
whether that was principal. List syntax is listed where an extension applies to it.
Nothing is run. After an error, the literals before it are listed, and the status is 2.`;

function describeOptions(parser: Argv): Argv {
  return withLanguageFlags(parser)
    .usage(USAGE)
    .positional('files', { type: 'string', describe: 'The files to explain' })
    .option('json', JSON_OPTION);
}

function explainFiles(args: FileArguments, context: CommandContext): void {
  const { host, language } = context;
  const color = usesColor(language.color, host, host.stdout);
  const reports = new FileReports(context, args);
  reports.paths.forEach((path, index) => {
    const file = reports.read(path);
    const explanation = 'ok' in file ? { ...file, literals: [] } : explainSource(file, reports.options);
    const text = (): string => {
      const { ok, literals } = explanation;
      const listing =
        ok && literals.length === 0 ? `${path} has no array literals.\n` : renderExplanations(literals, { color });
      return index > 0 && listing !== '' ? `\n${listing}` : listing;
    };
    reports.add(explanation, { data: () => explainReport(explanation), text });
  });
  reports.end();
}

export function explainCommand(context: CommandContext): CommandModule {
  return {
    command: 'explain [files..]',
    describe: 'Show what each literal builds, and why',
    builder: describeOptions,
    handler: (args) => explainFiles(args, context),
  };
}
