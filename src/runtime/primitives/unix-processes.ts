/** The clock, the environment and the processes of `Unix`. Those that wait do so briefly: the loops are OCaml's. */

import { type Block, block1, listOf, makeBlock, optionOf } from '../blocks.ts';
import { channelTable } from '../channels.ts';
import { HostError, type ProcessRequest, type Termination } from '../host.ts';
import { granted } from '../host-calls.ts';
import { low32 } from '../integers.ts';
import type { Machine } from '../machine.ts';
import { checkInterrupt, childrenOf, runCommand, startChild, waitForChild } from '../unix/children.ts';
import { environmentOf } from '../unix/environment.ts';
import { signalName, signalNamed } from '../unix/signals.ts';
import { systemCall } from '../unix/system-call.ts';
import { type FloatBox, type Int, UNIT, type Value } from '../values.ts';
import { type PrimitiveTable, suspending } from './primitive.ts';

/** A `Unix.process_status`. */
function statusOf(termination: Termination): Block {
  return typeof termination === 'number' ? block1(0, termination) : block1(1, signalNamed(termination));
}

function start(
  machine: Machine,
  command: ProcessRequest['command'],
  environment: string[],
  standard: number[],
): number {
  const { descriptors } = channelTable(machine);
  const streams = standard.map((descriptor) => descriptors.stream(descriptor));
  return startChild(machine, { command, environment, streams });
}

function wait(machine: Machine, id: number, seconds: number): Value {
  const termination = waitForChild(machine, id, seconds);
  return optionOf(termination === undefined ? undefined : statusOf(termination));
}

function kill({ host }: Machine, id: Int, signal: number): void {
  const name = signalName(signal);
  if (name === undefined && signal !== 0) throw new HostError('Invalid argument');
  granted(host.processes, 'signal').signal(low32(id), name);
}

/** An embedder may have the program wait for the end of its sleep as it does for input. */
function pause(machine: Machine, seconds: FloatBox): Value {
  checkInterrupt(machine);
  granted(machine.host, 'sleep').sleep(seconds.value);
  return UNIT;
}

export const unixProcessPrimitives = {
  camlet_unix_time: systemCall('v>f', ({ host }) => granted(host, 'currentTime').currentTime()),
  camlet_unix_utc_offset: systemCall(
    'f>n',
    (machine, time: number) => (machine.host.utcOffset?.(time, environmentOf(machine).changed('TZ')) ?? 0) | 0,
  ),
  camlet_unix_pause: suspending('v>v', systemCall('v>v', pause).bind),

  camlet_unix_environment: systemCall('v>v', (machine) => environmentOf(machine).bindings()),
  camlet_unix_putenv: systemCall('vv>u', (machine, name: string, value: string) =>
    environmentOf(machine).set(name, value),
  ),
  camlet_unix_identity: systemCall('v>v', ({ host }) => {
    const { process, parent, user, effectiveUser, group, effectiveGroup, hostName } = granted(
      host,
      'identity',
    ).identity();
    return makeBlock(0, [process, parent, user, effectiveUser, group, effectiveGroup, hostName]);
  }),

  camlet_unix_system: systemCall('v>v', (machine, command: string) => statusOf(runCommand(machine, command))),
  camlet_unix_start_shell: systemCall('vvv>n', start),
  camlet_unix_start: systemCall(
    'vvvv>n',
    (machine, program: string, argv: string[], environment: string[], standard: number[]) =>
      start(machine, { program, argv }, environment, standard),
  ),
  camlet_unix_children: systemCall('v>v', (machine) => listOf([...childrenOf(machine).keys()])),
  camlet_unix_wait: systemCall('vf>v', wait),
  camlet_unix_kill: systemCall('vv>u', kill),
} satisfies PrimitiveTable;
