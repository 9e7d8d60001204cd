import { type Block, block1, block2 } from '../blocks.ts';
import { stringOfBytes } from '../bytes.ts';
import { channelTable } from '../channels.ts';
import { Halt, raise } from '../exceptions.ts';
import { type FileKind, type Host, HostError } from '../host.ts';
import { callHost, granted } from '../host-calls.ts';
import { low32 } from '../integers.ts';
import type { Machine } from '../machine.ts';
import { runCommand } from '../unix/children.ts';
import { environmentOf } from '../unix/environment.ts';
import { portableSignal, signalName, swapBehaviour, systemSignal } from '../unix/signals.ts';
import type { Int, Value } from '../values.ts';
import { type Primitive, type PrimitiveTable, primitive, statefulPrimitive } from './primitive.ts';

function createInteractiveFlag(): Block {
  return block1(0, 0);
}

/** Sets `Sys.interactive`, which starts false. */
export function setInteractive(machine: Machine, isInteractive: boolean): void {
  machine.state(createInteractiveFlag).f0 = isInteractive ? 1 : 0;
}

/** Set by `Unix._exit`, for the `do_at_exit` that follows every ending. */
function createExitState(): { isAbrupt: boolean } {
  return { isAbrupt: false };
}

function exit(status: Int): never {
  throw new Halt('exit', low32(status) & 255);
}

function createArgv({ host }: Machine): Value[] {
  return [...(host.argv ?? ['camlet'])];
}

function kindOf(host: Host, path: string): FileKind {
  return granted(host.files, 'kind').kind(path);
}

function fileExists(host: Host, path: string): boolean {
  try {
    kindOf(host, path);
    return true;
  } catch (error) {
    if (error instanceof HostError) return false;
    throw error;
  }
}

/** A request whose first argument, a path or a command, is named in its error. */
function request(
  signature: Primitive['signature'],
  // biome-ignore lint/suspicious/noConfusingVoidType: a request whose result is unit returns nothing
  run: (host: Host, subject: string, second: Int) => Value | boolean | void,
): Primitive {
  return statefulPrimitive(signature, ({ host }) => {
    return (subject: string, second: Int) => callHost(() => run(host, subject, second), subject);
  });
}

export const systemPrimitives = {
  caml_sys_exit: primitive('v>v', exit),
  camlet_unix_exit: statefulPrimitive('v>v', (machine) => (status: Int) => {
    for (const channel of channelTable(machine).outputs) channel.discard();
    machine.state(createExitState).isAbrupt = true;
    exit(status);
  }),
  camlet_take_abrupt_exit: statefulPrimitive('v>b', (machine) => () => {
    const state = machine.state(createExitState);
    const { isAbrupt } = state;
    state.isAbrupt = false;
    return isAbrupt;
  }),
  '%sys_argv': statefulPrimitive('>v', (machine) => () => machine.state(createArgv)),
  camlet_sys_interactive: statefulPrimitive('v>v', (machine) => () => machine.state(createInteractiveFlag)),
  caml_sys_getenv: statefulPrimitive('v>v', (machine) => {
    return (name: string) => callHost(() => environmentOf(machine).get(name)) ?? raise('Not_found');
  }),
  caml_sys_system_command: statefulPrimitive('v>n', (machine) => (command: string) => {
    const termination = callHost(() => runCommand(machine, command), command);
    return typeof termination === 'number' ? termination : 255;
  }),
  camlet_is_windows: statefulPrimitive('v>b', (machine) => () => machine.host.isWindows ?? false),
  caml_runtime_variant: primitive('v>v', () => ''),
  caml_runtime_parameters: primitive('v>v', () => ''),
  /** Handlers run when their signal is sent, so none is ever waiting. */
  '%poll': primitive('v>u', () => {}),
  caml_install_signal_handler: statefulPrimitive(
    'vv>v',
    (machine) => (signal: number, behaviour: Value) => swapBehaviour(machine, signal, behaviour),
  ),
  camlet_signal_name: primitive('v>v', (signal: number) => signalName(signal) ?? ''),
  caml_sys_convert_signal_number: primitive('v>v', systemSignal),
  caml_sys_rev_convert_signal_number: primitive('v>v', portableSignal),
  camlet_heap_words: statefulPrimitive('v>v', ({ host }) => () => {
    const { used, total } = host.heapSize?.() ?? { used: 0, total: 0 };
    return block2(0, Math.ceil(used / 8), Math.ceil(total / 8));
  }),
  caml_sys_time: statefulPrimitive('v>f', ({ host }) => {
    return () => callHost(() => granted(host, 'processorTime').processorTime(), 'Sys.time');
  }),
  camlet_entropy: statefulPrimitive('v>v', ({ host }) => (length: number) => {
    const bytes = new Uint8Array(length);
    callHost(() => granted(host, 'fillRandom').fillRandom(bytes), 'Random.self_init');
    return stringOfBytes(bytes);
  }),

  caml_sys_file_exists: request('v>b', fileExists),
  caml_sys_is_directory: request('v>b', (host, path) => kindOf(host, path) === 'directory'),
  caml_sys_is_regular_file: request('v>b', (host, path) => kindOf(host, path) === 'file'),
  caml_sys_remove: request('v>u', ({ files }, path) => granted(files, 'remove').remove(path)),
  caml_sys_rename: statefulPrimitive('vv>u', ({ host }) => {
    return (from: string, to: string) => callHost(() => granted(host.files, 'rename').rename(from, to));
  }),
  caml_sys_read_directory: request('v>v', ({ files }, path) => [
    ...granted(files, 'readDirectory').readDirectory(path),
  ]),
  caml_sys_mkdir: request('vv>u', ({ files }, path, permissions) =>
    granted(files, 'makeDirectory').makeDirectory(path, low32(permissions) & 0o7777),
  ),
  caml_sys_rmdir: request('v>u', ({ files }, path) => granted(files, 'removeDirectory').removeDirectory(path)),
  caml_sys_chdir: request('v>u', ({ files }, path) => granted(files, 'changeDirectory').changeDirectory(path)),
  caml_sys_getcwd: statefulPrimitive('v>v', ({ host }) => {
    return () => callHost(() => granted(host.files, 'currentDirectory').currentDirectory());
  }),
} satisfies PrimitiveTable;
