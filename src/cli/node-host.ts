/** The host of the command line, which grants everything. It uses only calls that work in a worker thread. */
import type { ByteString } from '../runtime/bytes.ts';
import type { Host, Identity } from '../runtime/host.ts';
import { NodeFileSystem } from './host/file-system.ts';
import { NodeProcesses } from './host/processes.ts';
import { DescriptorStream, standardOutput } from './host/streams.ts';
import { bytesOfText, sleep, textOfBytes } from './host/system-calls.ts';

const IS_WINDOWS = process.platform === 'win32';

/** Windows ignores the case of a name, but a worker's copy of the environment does not. */
export function variableIn(variables: NodeJS.ProcessEnv, name: string, ignoresCase: boolean): string | undefined {
  const key = ignoresCase ? Object.keys(variables).find((each) => each.toUpperCase() === name.toUpperCase()) : name;
  return key !== undefined && !key.includes('\0') && Object.hasOwn(variables, key) ? variables[key] : undefined;
}

function environmentVariable(name: ByteString): ByteString | undefined {
  const value = variableIn(process.env, textOfBytes(name), IS_WINDOWS);
  return value === undefined ? undefined : bytesOfText(value);
}

function processorTime(): number {
  const usage = process.cpuUsage();
  return (usage.user + usage.system) / 1e6;
}

/** `Date` counts only milliseconds. The finer clock is used for as long as it agrees: it ignores adjustments. */
function currentTime(): number {
  const fine = performance.timeOrigin + performance.now();
  const coarse = Date.now();
  return (Math.abs(fine - coarse) < 1000 ? fine : coarse) / 1000;
}

function utcOffset(time: number, zone?: ByteString): number {
  if (zone === undefined) return -60 * new Date(1000 * time).getTimezoneOffset();
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone: zone.replace(/^:/, ''), timeZoneName: 'longOffset' });
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(1000 * time)) ?? [];
    return (sign === '-' ? -60 : 60) * (60 * Number(hours) + Number(minutes));
  } catch (error) {
    // As in C, a zone that is not known is UTC.
    if (error instanceof RangeError) return 0;
    throw error;
  }
}

/** Windows has no numbers for users and groups, and OCaml gives 1 there. */
function identity(): Identity {
  return {
    process: process.pid,
    parent: process.ppid,
    user: process.getuid?.() ?? 1,
    effectiveUser: process.geteuid?.() ?? 1,
    group: process.getgid?.() ?? 1,
    effectiveGroup: process.getegid?.() ?? 1,
    hostName: bytesOfText(process.getBuiltinModule('node:os').hostname()),
  };
}

/** `argv` is ordinary Unicode text, as in `process.argv`. OCaml code sees it in UTF-8. */
export function createNodeHost(argv: string[]): Host {
  const brokenPipes = { areSurvived: false };
  const stdin = new DescriptorStream(0, false, brokenPipes);
  const [stdout, stderr] = [standardOutput(1, brokenPipes), standardOutput(2, brokenPipes)];
  const files = new NodeFileSystem(brokenPipes);
  const processes = new NodeProcesses(files, brokenPipes);
  return {
    stdin,
    stdout,
    stderr,
    files,
    processes,
    isWindows: IS_WINDOWS,
    argv: argv.map(bytesOfText),
    environmentVariable,
    environment: () => Object.entries(process.env).map(([name, value]) => bytesOfText(`${name}=${value}`)),
    runCommand: (command) => processes.runCommand(command, [stdin, stdout, stderr]),
    identity,
    processorTime,
    currentTime,
    utcOffset,
    sleep,
    fillRandom: (buffer) => void crypto.getRandomValues(buffer),
    heapSize() {
      const { heapUsed, heapTotal } = process.memoryUsage();
      return { used: heapUsed, total: heapTotal };
    },
    surviveBrokenPipes(survives) {
      brokenPipes.areSurvived = survives;
    },
  };
}
