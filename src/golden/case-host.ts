/** The world as one case sees it: its own folder and input, with all that it prints captured. */

import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { decodeText, encodeUtf8 } from '../diagnostics/text.ts';
import { Halt } from '../runtime/exceptions.ts';
import {
  type FileSystem,
  type Host,
  HostError,
  type Processes,
  type Stream,
  type Termination,
} from '../runtime/host.ts';
import { type Ending, type Job, overTime } from './jobs.ts';

const MEBIBYTE = 1 << 20;
const MAX_OUTPUT = 64 * MEBIBYTE;

/** Children are killed this long before the case's thread would be, since nothing could kill them afterwards. */
const KILLING_MARGIN_MS = 50;

const TOO_MUCH_OUTPUT: Ending = { kind: 'failed', reason: `stopped after printing ${MAX_OUTPUT / MEBIBYTE} MiB` };

class Capture {
  private text = '';

  add(bytes: Uint8Array): void {
    this.text += Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }
}

export class CaseHost {
  readonly stdout = new Capture();
  readonly stderr: Capture;
  /** Set once the case has been stopped, and then the rest of what it does counts for nothing. */
  stopped: Ending | undefined;
  private printed = 0;
  private readonly input: number | undefined;
  private readonly openStreams = new Set<Stream>();
  /** Those that have not been seen to end. */
  private readonly children = new Map<number, Processes>();
  private readonly systems: Host[] = [];
  private readonly deadline: number;

  constructor(
    private readonly job: Job,
    private readonly createSystemHost: () => Host,
  ) {
    const { task } = job;
    this.stderr = task.kind === 'phrases' && task.answersHoldStderr ? this.stdout : new Capture();
    this.input = task.kind === 'program' && task.inputPath ? openSync(task.inputPath, 'r') : undefined;
    this.deadline = performance.now() + job.timeLimitMs;
  }

  /** For one toplevel, which starts in the case's folder. */
  createHost(): Host {
    const system = this.createSystemHost();
    this.systems.push(system);
    const files = system.files as Required<FileSystem>;
    files.changeDirectory(encodeUtf8(dirname(resolve(this.job.path))));
    const { input } = this;
    return {
      ...system,
      stdin: { read: (buffer) => (input === undefined ? 0 : readSync(input, buffer)), inheritable: () => input },
      stdout: { write: (bytes) => this.print(this.stdout, bytes) },
      stderr: { write: (bytes) => this.print(this.stderr, bytes) },
      files: this.watched(files),
      processes: system.processes && this.supervised(system.processes),
      runCommand: this.alone((command) => this.runCommand(command, files.currentDirectory())),
    };
  }

  /** The worker lives on, so it must not be left with the case's files or children. */
  close(): void {
    if (this.input !== undefined) closeSync(this.input);
    for (const [id, processes] of this.children) {
      try {
        processes.signal(id, 'SIGKILL');
      } catch (error) {
        // It has ended by itself.
        if (!(error instanceof HostError)) throw error;
      }
    }
    for (const stream of this.openStreams) stream.close?.();
    for (const { processes } of this.systems) processes?.close?.();
  }

  private stop(ending: Ending): never {
    this.stopped ??= ending;
    throw new Halt('exit');
  }

  private print(capture: Capture, bytes: Uint8Array): void {
    if (this.stopped) return;
    this.printed += bytes.length;
    if (this.printed > MAX_OUTPUT) this.stop(TOO_MUCH_OUTPUT);
    capture.add(bytes);
  }

  /**
   * Cases that run together share folders, and might use one name for a scratch file. So a case is stopped before its
   * first change to the outside world, and is run again from the start when no other is running.
   */
  private alone<Args extends unknown[], Result>(change: (...args: Args) => Result): (...args: Args) => Result {
    return (...args) => (this.job.isAlone ? change(...args) : this.stop({ kind: 'mustRunAlone' }));
  }

  private watched(files: Required<FileSystem>): Required<FileSystem> {
    const open: typeof files.open = (path, options) => this.tracked(files.open(path, options));
    return {
      open: (path, options) => {
        const onlyReads = options.access === 'read' && !options.create && !options.truncate;
        return (onlyReads ? open : this.alone(open))(path, options);
      },
      kind: (path) => files.kind(path),
      readDirectory: (path) => files.readDirectory(path),
      currentDirectory: () => files.currentDirectory(),
      changeDirectory: (path) => files.changeDirectory(path),
      remove: this.alone((path) => files.remove(path)),
      rename: this.alone((from, to) => files.rename(from, to)),
      makeDirectory: this.alone((path, permissions) => files.makeDirectory(path, permissions)),
      removeDirectory: this.alone((path) => files.removeDirectory(path)),
      status: (path, followsLinks) => files.status(path, followsLinks),
      checkAccess: (path, mask) => files.checkAccess(path, mask),
      realPath: (path) => files.realPath(path),
      readLink: (path) => files.readLink(path),
      swapCreationMask: (mask) => files.swapCreationMask(mask),
      makeLink: this.alone((target, path, isSymbolic) => files.makeLink(target, path, isSymbolic)),
      setPermissions: this.alone((path, permissions) => files.setPermissions(path, permissions)),
      setOwner: this.alone((path, user, group) => files.setOwner(path, user, group)),
      setTimes: this.alone((path, accessed, modified) => files.setTimes(path, accessed, modified)),
    };
  }

  /** A case's children share its time limit, and it may signal no other process. */
  private supervised(processes: Processes): Processes {
    const killingTime = this.deadline - KILLING_MARGIN_MS;
    return {
      start: this.alone((request) => {
        const child = processes.start({ ...request, timeLimit: (killingTime - performance.now()) / 1000 });
        this.children.set(child.id, processes);
        const wait = (seconds: number): Termination | undefined => {
          const termination = child.wait(seconds);
          if (termination !== undefined) this.children.delete(child.id);
          return performance.now() >= killingTime ? this.stop(overTime(this.job)) : termination;
        };
        return { id: child.id, wait };
      }),
      pipe: () => {
        const [reader, writer] = processes.pipe();
        return [this.tracked(reader), this.tracked(writer)];
      },
      signal: (id, signal) => {
        if (!this.children.has(id)) throw new HostError('Operation not permitted');
        processes.signal(id, signal);
      },
    };
  }

  private tracked(stream: Stream): Stream {
    const close = stream.close?.bind(stream);
    const setPermissions = stream.setPermissions?.bind(stream);
    stream.setPermissions = setPermissions && this.alone(setPermissions);
    stream.close = () => {
      this.openStreams.delete(stream);
      close?.();
    };
    this.openStreams.add(stream);
    return stream;
  }

  /** A thread cannot be stopped while it waits for a command, so the command has the time limit too. */
  private runCommand(command: string, directory: string): Termination {
    if (command.includes('\0')) throw new HostError('Invalid argument');
    const { stdout, stderr, status, signal, error } = spawnSync(decodeText(command) || ':', {
      shell: true,
      cwd: decodeText(directory),
      stdio: [this.input ?? 'ignore', 'pipe', 'pipe'],
      maxBuffer: MAX_OUTPUT,
      timeout: Math.max(1, Math.ceil(this.deadline - performance.now())),
      killSignal: 'SIGKILL',
    });
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (code === 'ETIMEDOUT') this.stop(overTime(this.job));
    if (code === 'ENOBUFS') this.stop(TOO_MUCH_OUTPUT);
    if (error) throw new HostError(encodeUtf8(error.message));
    this.print(this.stdout, stdout);
    this.print(this.stderr, stderr);
    return status ?? signal ?? 255;
  }
}
