import type { Argv, CommandModule } from 'yargs';
import { type CheckResult, checkSource } from '../../analysis/check.ts';
import { checkReport } from '../../analysis/reports.ts';
import { diagnosticData } from '../../diagnostics/json.ts';
import { decodeText } from '../../diagnostics/text.ts';
import type { SourceFile } from '../../units/source-files.ts';
import { type CommandContext, withLanguageFlags } from './command.ts';
import { type FileArguments, FileReports, JSON_OPTION } from './file-reports.ts';
import { fixFiles, fixRemark } from './fixing.ts';

interface CheckArguments extends FileArguments {
  readonly i?: boolean;
  readonly fix?: boolean;
}

const USAGE = `camlet check FILE...

Checks each .ml or .mli file as a script would be checked, and runs nothing.
An x.ml is also checked against the x.mli beside it. The status is 2 if there is an error.`;

function describeOptions(parser: Argv): Argv {
  return withLanguageFlags(parser)
    .usage(USAGE)
    .positional('files', { type: 'string', describe: 'The files to check' })
    .option('i', { type: 'boolean', describe: 'Print the inferred signature' })
    .option('json', JSON_OPTION)
    .option('fix', { type: 'boolean', describe: 'Annotate literals, if that makes the files check' });
}

export function checkFiles(args: CheckArguments, context: CommandContext): void {
  const reports = new FileReports(context, args);
  const signatureOf = ({ source, signature }: CheckResult): string => {
    if (!args.i || !signature) return '';
    return (reports.paths.length > 1 ? `(* ${source.name} *)\n` : '') + signature();
  };
  const files = reports.paths.map((path) => reports.read(path));
  const readable = files.filter((file): file is SourceFile => !('ok' in file));
  const fixes = args.fix ? fixFiles(readable, reports.options) : undefined;
  for (const file of files) {
    const fix = 'ok' in file ? undefined : fixes?.get(file);
    const result = fix?.result ?? ('ok' in file ? file : checkSource(file, reports.options));
    const data = () => ({
      ...checkReport(result, args.i === true),
      annotationsAdded: fix?.annotations ?? 0,
      obstacle: fix?.obstacle && diagnosticData(fix.obstacle),
      filesToAdd: fix?.filesToAdd?.map(decodeText),
    });
    reports.add(result, { data, text: () => signatureOf(result) });
    const remark = fix && fixRemark(fix);
    if (remark) reports.remark(remark, fix.obstacle);
  }
  reports.end();
}

export function checkCommand(context: CommandContext): CommandModule {
  return {
    command: 'check [files..]',
    describe: 'Check files without running them',
    builder: describeOptions,
    handler: (args) => checkFiles(args, context),
  };
}
