/** The processes that a program has started. These functions throw `HostError`. */

import type { ByteString } from '../bytes.ts';
import { channelTable } from '../channels.ts';
import { Halt } from '../exceptions.ts';
import { type ChildProcess, HostError, type ProcessRequest, type Termination } from '../host.ts';
import { granted } from '../host-calls.ts';
import type { Machine } from '../machine.ts';
import { environmentOf } from './environment.ts';

const SECONDS_BETWEEN_CHECKS = 0.05;

function createChildren(): Map<number, ChildProcess> {
  return new Map();
}

/** Those that have not yet been waited for, by id. */
export function childrenOf(machine: Machine): Map<number, ChildProcess> {
  return machine.state(createChildren);
}

/** A wait takes few steps, so it must ask for itself. */
export function checkInterrupt({ host }: Machine): void {
  if (host.takeInterrupt?.()) throw new Halt('interrupt');
}

export function startChild(machine: Machine, request: ProcessRequest): number {
  const child = granted(machine.host.processes, 'start').start(request);
  childrenOf(machine).set(child.id, child);
  return child.id;
}

/** Gives nothing if the child still runs after so many seconds. */
export function waitForChild(machine: Machine, id: number, seconds: number): Termination | undefined {
  const child = childrenOf(machine).get(id);
  if (!child) throw new HostError('No child processes');
  checkInterrupt(machine);
  const termination = child.wait(seconds);
  if (termination !== undefined) childrenOf(machine).delete(id);
  return termination;
}

/** The host's `runCommand` knows nothing of `Unix.putenv` or `Unix.dup2`, so after those the long way is taken. */
export function runCommand(machine: Machine, command: ByteString): Termination {
  const { host } = machine;
  const { descriptors } = channelTable(machine);
  const environment = environmentOf(machine);
  if (!host.processes || !(descriptors.isRedirected || environment.isChanged))
    return granted(host, 'runCommand').runCommand(command);
  const id = startChild(machine, {
    command,
    environment: environment.bindings(),
    streams: descriptors.standardStreams,
  });
  for (;;) {
    const termination = waitForChild(machine, id, SECONDS_BETWEEN_CHECKS);
    if (termination !== undefined) return termination;
  }
}
