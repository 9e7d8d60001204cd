/** Signals. OCaml numbers the portable ones from -1 down; a positive number is the system's, here taken to be Linux. */

import { invalidArgument, raise } from '../exceptions.ts';
import type { SignalName } from '../host.ts';
import type { Machine } from '../machine.ts';
import type { Value } from '../values.ts';

/** In OCaml's order, with Linux's numbers. */
// biome-ignore format: a table
const SIGNALS = Object.entries({
  ABRT: 6, ALRM: 14, FPE: 8, HUP: 1, ILL: 4, INT: 2, KILL: 9, PIPE: 13, QUIT: 3, SEGV: 11,
  TERM: 15, USR1: 10, USR2: 12, CHLD: 17, CONT: 18, STOP: 19, TSTP: 20, TTIN: 21, TTOU: 22, VTALRM: 26,
  PROF: 27, BUS: 7, POLL: 29, SYS: 31, TRAP: 5, URG: 23, XCPU: 24, XFSZ: 25, IO: 29, WINCH: 28,
});

const HIGHEST_SIGNAL = 64;

/** `Sys.Signal_default`. */
const DEFAULT_BEHAVIOUR = 0;

export function systemSignal(signal: number): number {
  return SIGNALS[-1 - signal]?.[1] ?? signal;
}

export function portableSignal(signal: number): number {
  const index = SIGNALS.findIndex(([, number]) => number === signal);
  return index < 0 ? signal : -1 - index;
}

export function signalName(signal: number): SignalName | undefined {
  const name = SIGNALS[-1 - portableSignal(signal)]?.[0];
  return name === undefined ? undefined : `SIG${name}`;
}

/** 0 for a signal that OCaml has no name for. */
export function signalNamed(wanted: SignalName): number {
  return -1 - SIGNALS.findIndex(([name]) => `SIG${name}` === wanted);
}

function createBehaviours(): Map<number, Value> {
  return new Map();
}

/** A behaviour is a `Sys.signal_behavior`. It is only kept here: OCaml code runs the handlers. */
export function swapBehaviour(machine: Machine, signal: number, behaviour: Value): Value {
  const number = systemSignal(signal);
  if (!(number > 0 && number <= HIGHEST_SIGNAL)) invalidArgument('Sys.signal: unavailable signal');
  const name = signalName(number);
  if (name === 'SIGKILL' || name === 'SIGSTOP') raise('Sys_error', 'Invalid argument');
  if (name === 'SIGPIPE') machine.host.surviveBrokenPipes?.(behaviour !== DEFAULT_BEHAVIOUR);
  const behaviours = machine.state(createBehaviours);
  const previous = behaviours.get(number) ?? DEFAULT_BEHAVIOUR;
  behaviours.set(number, behaviour);
  return previous;
}
