/** Runs `camlet ARGS` in this process, in a scratch folder, with its streams captured. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { LIBRARY } from '../../generated/library.ts';
import { createNodeHost } from '../../src/cli/node-host.ts';
import { parseRunFlags, UsageError } from '../../src/invocation/flags.ts';
import { refuseUsage, runWithFlags } from '../../src/invocation/invocation.ts';

const ROOT = mkdtempSync(join(tmpdir(), 'camlet-test-'));
process.on('exit', () => rmSync(ROOT, { recursive: true, force: true }));

export const QUIET = ['-noinit', '-noprompt', '-no-version'];

/** `files` maps each path to its contents. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(ROOT, 'case-'));
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}

function statusOf(args, host) {
  try {
    return runWithFlags(parseRunFlags(args), { host, library: LIBRARY });
  } catch (error) {
    if (error instanceof UsageError) return refuseUsage(host, error.message);
    throw error;
  }
}

/** Arguments and output are bytes. `both` is the two output streams in the order written. */
export function invoke(args, { files, input = '', environment = {}, isTerminal = false, host: overrides } = {}) {
  const output = { stdout: '', stderr: '', both: '' };
  const capture = (name) => ({
    isTerminal: () => isTerminal,
    write(bytes) {
      for (const key of [name, 'both']) output[key] += Buffer.from(bytes).toString('latin1');
    },
  });
  let unread = Buffer.from(input);
  const read = (buffer) => {
    const count = unread.copy(buffer);
    unread = unread.subarray(count);
    return count;
  };
  const host = {
    ...createNodeHost([]),
    stdin: { read },
    stdout: capture('stdout'),
    stderr: capture('stderr'),
    environmentVariable: (name) => environment[name],
    ...overrides,
  };
  host.files.changeDirectory(scratchFolder(files));
  const status = statusOf(args, host);
  return { status, ...output };
}

/** The REPL's answers to lines of input, without the last newlines. */
export function answers(lines, options = {}) {
  return invoke(QUIET, { ...options, input: `${lines.join('\n')}\n` }).stdout.trimEnd();
}
