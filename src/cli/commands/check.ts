import { accessSync, constants, readFileSync } from 'node:fs';
import type { Argv, CommandModule } from 'yargs';
import { type CheckResult, checkReport, checkSource, type FixResult, fixSource } from '../../analysis/index.ts';
import { positionAt } from '../../diagnostics/location.ts';
import { count } from '../../diagnostics/messages/wording.ts';
import { decodeText, encodeUtf8 } from '../../diagnostics/text.ts';
import { writeAtomically } from '../../golden/atomic-write.ts';
import { systemReason } from '../../golden/cases.ts';
import { encodeSource, isFile, type SourceFile } from '../../units/source-files.ts';
import { type CommandContext, withLanguageFlags } from './command.ts';
import { type FileArguments, FileReports, failure, JSON_OPTION } from './file-reports.ts';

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
    .option('fix', { type: 'boolean', describe: 'Annotate literals, if that makes the file check' });
}

/** Gives the reason if it fails. */
function save({ host }: CommandContext, original: SourceFile, text: string): string | undefined {
  const path = decodeText(original.name);
  if (!isFile(host, original.name)) return 'it is not a regular file';
  try {
    // A rename would replace even a read-only file.
    accessSync(path, constants.W_OK);
    if (!readFileSync(path).equals(encodeSource(original))) return 'it changed while it was being checked';
    writeAtomically(path, encodeSource({ text, encoding: original.encoding }));
    return undefined;
  } catch (error) {
    return encodeUtf8(systemReason(error));
  }
}

function fixFile(context: CommandContext, reports: FileReports, file: SourceFile): FixResult {
  const fix = fixSource(file, reports.options);
  const problem = fix.annotations > 0 && save(context, file, fix.result.source.text);
  return problem ? { result: failure(file.name, `Cannot write ${file.name}: ${problem}.`), annotations: 0 } : fix;
}

function fixRemark(path: string, { annotations, obstacle }: FixResult): string | undefined {
  if (annotations > 0) return `${path}: annotated ${count(annotations, 'literal')}.`;
  if (!obstacle) return undefined;
  const { source, start } = obstacle.location;
  const place = `line ${positionAt(source, start).line}${source.name === path ? '' : ` of ${source.name}`}`;
  return `${path}: not changed. With the annotations, there would still be an error on ${place}.`;
}

function checkFiles(args: CheckArguments, context: CommandContext): void {
  const reports = new FileReports(context, args);
  const signatureOf = ({ source, signature }: CheckResult): string => {
    if (!args.i || !signature) return '';
    return (reports.paths.length > 1 ? `(* ${source.name} *)\n` : '') + signature();
  };
  for (const path of reports.paths) {
    const file = reports.read(path);
    const fix = args.fix && !('ok' in file) ? fixFile(context, reports, file) : undefined;
    const result = fix?.result ?? ('ok' in file ? file : checkSource(file, reports.options));
    const data = () => ({ ...checkReport(result, args.i === true), annotationsAdded: fix?.annotations ?? 0 });
    reports.add(result, { data, text: () => signatureOf(result) });
    const remark = fix && fixRemark(path, fix);
    if (remark) reports.remark(remark);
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
