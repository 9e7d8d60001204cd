import { type ChildProcess, fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { sep } from 'node:path';
import type { Argv, CommandModule } from 'yargs';
import { encodeUtf8 } from '../../diagnostics/text.ts';
import { findCases, PathError, type Search } from '../../golden/cases.ts';
import { Report } from '../../golden/report.ts';
import { runCases } from '../../golden/runner.ts';
import { UsageError } from '../../invocation/flags.ts';
import { usesColor, writeText } from '../../invocation/invocation.ts';
import { builtFile } from '../bundles.ts';
import { type CommandContext, withLanguageFlags } from './command.ts';

interface TestArguments {
  readonly paths: string[];
  readonly update?: boolean;
  /** Each of these three is an array when its flag is repeated. */
  readonly filter?: string | string[];
  readonly timeout?: string | string[];
  readonly jobs?: string | string[];
  readonly verbose?: boolean;
  readonly mdx?: boolean;
}

const DEFAULT_TIME_LIMIT_SECONDS = 30;
const MAX_DEFAULT_JOBS = 4;

const USAGE = `camlet test PATH...

Runs each case under the paths, and compares what it prints with what is recorded:
x.ml    a program: x.out holds its output, and x.in, if there is one, its input
x.mlt   a transcript: "# " phrases, each followed by its answer
x.md    Markdown whose ocaml blocks hold "# " phrases
The status is 1 if a case fails or there is none.`;

function describeOptions(parser: Argv): Argv {
  return withLanguageFlags(parser)
    .usage(USAGE)
    .positional('paths', { type: 'string', describe: 'Cases, and folders to search' })
    .option('update', { type: 'boolean', describe: 'Record the answers that differ' })
    .option('filter', { type: 'string', requiresArg: true, describe: 'Run only cases whose path contains this text' })
    .option('timeout', {
      type: 'string',
      requiresArg: true,
      defaultDescription: String(DEFAULT_TIME_LIMIT_SECONDS),
      describe: 'Stop a case after this many seconds',
    })
    .option('jobs', { type: 'string', requiresArg: true, describe: 'How many cases run at once' })
    .option('mdx', { type: 'boolean', describe: 'Read Markdown as mdx does: run every block, and follow labels' })
    .option('verbose', { type: 'boolean', describe: 'List the cases that pass, too' });
}

function search({ paths, filter, mdx }: TestArguments): Search {
  const portable = (path: string): string => path.replaceAll(sep, '/');
  const texts = [filter ?? ''].flat().map(portable);
  try {
    const { cases, helpers } = findCases(paths, (path) => texts.some((text) => portable(path).includes(text)));
    return {
      helpers,
      cases: cases.map((each) => (mdx && each.format === 'markdown' ? { ...each, format: 'mdx' } : each)),
    };
  } catch (error) {
    throw error instanceof PathError ? new UsageError(encodeUtf8(error.message)) : error;
  }
}

/** As with any flag, the last one counts. Told that it is a number, yargs would add a repeated 1 to the one before. */
function lastNumber(given: string | string[] | undefined): number | undefined {
  return given === undefined ? undefined : Number([given].flat().at(-1));
}

/** Gives the exit status. */
async function runTests(args: TestArguments, { host, language, languageArgs }: CommandContext): Promise<number> {
  const { update = false, verbose = false } = args;
  const timeout = lastNumber(args.timeout) ?? DEFAULT_TIME_LIMIT_SECONDS;
  const jobs = lastNumber(args.jobs) ?? Math.min(availableParallelism(), MAX_DEFAULT_JOBS);
  if ([args.filter ?? ''].flat().some((text) => typeof text !== 'string'))
    throw new UsageError('--filter takes a text');
  if (!(Number.isFinite(timeout) && timeout > 0)) throw new UsageError('--timeout takes a number of seconds above 0');
  if (!(Number.isInteger(jobs) && jobs > 0)) throw new UsageError('--jobs takes a whole number above 0');
  const { cases, helpers } = search(args);
  const report = new Report({
    write: (text) => writeText(host.stdout, text),
    color: usesColor(language.color, host, host.stdout),
    showsProgress: Boolean(host.stdout?.isTerminal?.()) && host.environmentVariable?.('TERM') !== 'dumb',
    verbose,
  });
  const startWorker = (): ChildProcess =>
    fork(builtFile('test-worker.cjs'), { stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
  await runCases(cases, { flags: languageArgs, timeLimitMs: timeout * 1000, jobs, update, startWorker }, report);
  report.end(helpers, args.paths);
  return report.counts.failed > 0 || report.caseCount === 0 ? 1 : 0;
}

export function testCommand(context: CommandContext): CommandModule {
  return {
    command: 'test <paths..>',
    describe: 'Compare programs, transcripts and Markdown with their recorded output',
    builder: describeOptions,
    handler: async (args) => context.setStatus(await runTests(args as unknown as TestArguments, context)),
  };
}
