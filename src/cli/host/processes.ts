/** Child processes and pipes. Node's modules for them are loaded on first use, since they would slow every start. */

import type { ByteString } from '../../runtime/bytes.ts';
import type { ChildProcess, Processes, ProcessRequest, SignalName, Stream, Termination } from '../../runtime/host.ts';
import type { NodeFileSystem } from './file-system.ts';
import { lendStreams, withScratchPath } from './lent-streams.ts';
import { type BrokenPipes, DescriptorStream } from './streams.ts';
import { Supervisor } from './supervisor.ts';
import { hostError, system, textOfBytes } from './system-calls.ts';

const fs = process.getBuiltinModule('node:fs');

/** Node refuses an empty command. */
function shellLine(command: ByteString): string {
  return textOfBytes(command) || 'exit 0';
}

function variablesOf(environment: readonly ByteString[]): Record<string, string> {
  const bindings = environment.map((binding) => /^(.[^=]*)=(.*)$/s.exec(textOfBytes(binding))?.slice(1) ?? []);
  return Object.fromEntries(bindings.filter(({ length }) => length > 0));
}

/** Node looks for a program along the child's PATH alone. A child that has none is looked for along ours, as in C. */
function programAt(name: ByteString, variables: Record<string, string>): string {
  const program = textOfBytes(name);
  if (process.platform === 'win32' || 'PATH' in variables || program.includes('/')) return program;
  const folders = (process.env.PATH ?? '').split(':').filter((folder) => folder.startsWith('/'));
  return folders.map((folder) => `${folder}/${program}`).find(fs.existsSync) ?? program;
}

export class NodeProcesses implements Processes {
  private supervisor: Supervisor | undefined = undefined;

  constructor(
    private readonly files: NodeFileSystem,
    private readonly brokenPipes: BrokenPipes,
  ) {}

  private get directory(): string | undefined {
    const { directory } = this.files;
    return directory === undefined ? undefined : textOfBytes(directory);
  }

  runCommand(command: ByteString, streams: readonly Stream[]): Termination {
    const { spawnSync } = process.getBuiltinModule('node:child_process');
    return system(() => {
      const { stdio, settle } = lendStreams(streams);
      try {
        const { status, signal, error } = spawnSync(shellLine(command), { shell: true, stdio, cwd: this.directory });
        if (error !== undefined) throw error;
        return status ?? signal ?? 255;
      } finally {
        settle();
      }
    });
  }

  start({ command, environment, streams, timeLimit }: ProcessRequest): ChildProcess {
    const isShell = typeof command === 'string';
    const [argv0, ...args] = isShell ? [] : command.argv.map(textOfBytes);
    const env = variablesOf(environment);
    const { stdio, settle } = system(() => lendStreams(streams));
    this.supervisor ??= new Supervisor();
    try {
      const child = this.supervisor.start(isShell ? shellLine(command) : programAt(command.program, env), args, {
        shell: isShell,
        argv0,
        stdio,
        cwd: this.directory,
        env,
        timeout: timeLimit === undefined ? undefined : Math.max(1, Math.ceil(1000 * timeLimit)),
        killSignal: 'SIGKILL',
      });
      const wait = (seconds: number): Termination | undefined => {
        const termination = child.wait(seconds);
        if (termination !== undefined) system(settle);
        return termination;
      };
      return { id: child.id, wait };
    } catch (error) {
      system(settle);
      throw error;
    }
  }

  /** Node has no call that makes a pipe, so this is a named one whose name is gone. */
  pipe(): readonly [Stream, Stream] {
    if (process.platform === 'win32') throw hostError('ENOSYS');
    const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;
    const openEnds = (path: string): readonly [Stream, Stream] => {
      const { status } = process
        .getBuiltinModule('node:child_process')
        .spawnSync('mkfifo', [path], { stdio: 'ignore' });
      if (status !== 0) throw hostError('ENOSYS');
      // In this order no opening waits for the other end.
      const modes = [O_RDONLY | O_NONBLOCK, O_WRONLY | O_NONBLOCK, O_RDONLY, O_WRONLY];
      const [promptReader, promptWriter, reader, writer] = modes.map((mode) => fs.openSync(path, mode));
      return [
        new DescriptorStream(reader, true, this.brokenPipes, promptReader),
        new DescriptorStream(writer, true, this.brokenPipes, promptWriter),
      ];
    };
    return system(() => withScratchPath(openEnds));
  }

  signal(id: number, signal: SignalName | undefined): void {
    system(() => process.kill(id, signal ?? 0));
  }

  close(): void {
    this.supervisor?.close();
    this.supervisor = undefined;
  }
}
