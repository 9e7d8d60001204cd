/** Chooses between a run or a plain check, which must start quickly, and the other commands. */

import type { Worker } from 'node:worker_threads';
import { type ByteString, encodeUtf8, type UnicodeString } from '../diagnostics/text.ts';
import { parseRunFlags, type RunOptions, UsageError } from '../invocation/flags.ts';
import { refuseUnused, refuseUsage, runWithFlags, writeText } from '../invocation/invocation.ts';
import type { Host } from '../runtime/host.ts';
import { faultText } from '../toplevel/faults.ts';
import { kindOf } from '../units/source-files.ts';
import { builtFile, loadBundle } from './bundles.ts';
import type * as Commands from './commands/index.ts';
import { plainCheck } from './commands/plain-check.ts';
import { WORKER_ROOM } from './engine.ts';
import { receivingScript, sendScript } from './handover.ts';
import { openLibrary } from './library-file.ts';
import { createNodeHost } from './node-host.ts';
import { withCheckedOutput } from './printing.ts';
import { atTerminal } from './repl/interactive.ts';
import { LONGEST_CHECKED, LONGEST_SOURCE } from './trial/forecast.ts';
import { TRIAL_HOT_THRESHOLD, Trial } from './trial/trial.ts';

const COMMANDS = ['check', 'explain', 'test'];
/** A script with one of these names runs as it did before there was such a command. */
const YIELDING_COMMANDS = ['lsp', 'playground'];

function isCommand(word: string, host: Host): boolean {
  return (
    COMMANDS.includes(word) || (YIELDING_COMMANDS.includes(word) && (kindOf(host, word) ?? 'directory') === 'directory')
  );
}

function runFlags(args: readonly ByteString[]): RunOptions {
  return parseRunFlags(args[0] === 'run' ? args.slice(1) : args);
}

function runCommands(args: readonly ByteString[]): Promise<number> {
  return loadBundle<typeof Commands>('commands').runCommands(args);
}

async function dispatch(args: readonly ByteString[], host: Host, isSent?: Int32Array): Promise<number> {
  const check = plainCheck(args);
  if (check) return withCheckedOutput(host, check);
  if (isCommand(args[0], host)) return runCommands(args);
  const flags = runFlags(args);
  if (flags.query === 'help') {
    const [word, ...rest] = flags.programs.length > 0 && flags.argv.join() !== 'run' ? flags.argv : [];
    if (isCommand(word, host)) return runCommands([word, '--help', ...rest]);
    const status = await runCommands(['--help']);
    return word === undefined ? status : refuseUnused(host, word);
  }
  if (flags.query)
    return withCheckedOutput(host, (checked) => runWithFlags(flags, { host: checked, library: new Map() }));
  const isAtTerminal = flags.programs.length === 0 && host.stdin?.isTerminal?.();
  return runWithFlags(flags, {
    library: openLibrary(),
    room: WORKER_ROOM,
    runScript: isSent && receivingScript(isSent),
    ...(isAtTerminal ? atTerminal(host, flags) : { host }),
  });
}

/** For the worker. Gives the exit status. `isSent` is there if the main thread is in `prepare`. */
export async function main(args: readonly UnicodeString[], isSent?: Int32Array): Promise<number> {
  const host = createNodeHost([]);
  try {
    return await dispatch(args.map(encodeUtf8), host, isSent);
  } catch (error) {
    if (error instanceof UsageError) return refuseUsage(host, error.message);
    writeText(host.stderr, faultText(error, host));
    return 2;
  }
}

/** Gives nothing for a command that is not tried. */
function runInTrial(args: readonly ByteString[], trial: Trial): number | undefined {
  const { host } = trial;
  if (isCommand(args[0], host)) return plainCheck(args)?.(host);
  const flags = runFlags(args);
  if (flags.query || flags.programs.length === 0) return undefined;
  return runWithFlags(
    { hotThreshold: TRIAL_HOT_THRESHOLD, ...flags },
    {
      host,
      library: openLibrary(),
      countsSteps: true,
      prepare: (toplevel) => trial.watch(toplevel),
      beforeResult: (_, result) => trial.see(result),
    },
  );
}

/** For the main thread. Gives the exit status, or nothing if the run is left to the worker. */
export function attempt(args: readonly UnicodeString[]): number | undefined {
  const trial = new Trial(createNodeHost([]), args[0] === 'check' ? LONGEST_CHECKED : LONGEST_SOURCE);
  let status: number | undefined;
  try {
    status = runInTrial(args.map(encodeUtf8), trial);
  } catch {
    // Whatever is wrong, the worker will say.
  }
  return status === undefined ? undefined : trial.conclude(status);
}

/** For the main thread, while the worker starts. */
export function prepare(args: readonly UnicodeString[], worker: Pick<Worker, 'postMessage'>): void {
  try {
    sendScript(runFlags(args.map(encodeUtf8)), worker);
  } catch {
    // Whatever is wrong, the worker will say.
  }
}

/** Runs what most runs need of camlet, so that V8 compiles it. It prints nothing. Gives whether all went well. */
export function warmUp(): boolean {
  const script = encodeUtf8(builtFile('warm-up.ml'));
  const stream = { write: () => {}, isTerminal: () => false };
  const host = { ...createNodeHost([]), stdout: stream, stderr: stream };
  const status = runWithFlags(runFlags([script]), { host, library: openLibrary() });
  attempt(['-e', 'ignore (Array.make 1 ("a" ^ "b"))']);
  runInTrial(['check', script], new Trial(host, LONGEST_CHECKED));
  prepare([builtFile('warm-up.ml')], { postMessage: () => {} });
  return status === 0;
}
