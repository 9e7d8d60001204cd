/** An OCaml exception is thrown as the value itself, never as an `Error`: no stack is captured. */

import { type Block, block2 } from './blocks.ts';
import { ExtensionSlot, type Value } from './values.ts';

const PREDEFINED_NAMES = [
  'Out_of_memory',
  'Sys_error',
  'Failure',
  'Invalid_argument',
  'End_of_file',
  'Division_by_zero',
  'Not_found',
  'Match_failure',
  'Stack_overflow',
  'Sys_blocked_io',
  'Assert_failure',
  'Undefined_recursive_module',
] as const;

export type PredefinedException = (typeof PREDEFINED_NAMES)[number];

/** The ids are OCaml's: they decide how these exceptions compare and hash. Every toplevel shares them. */
export const predefinedExceptions = Object.fromEntries(
  PREDEFINED_NAMES.map((name, index) => [name, Object.freeze(new ExtensionSlot(name, -1 - index))]),
) as Readonly<Record<PredefinedException, ExtensionSlot>>;

export function raise(name: PredefinedException, argument?: Value): never {
  const slot = predefinedExceptions[name];
  throw argument === undefined ? slot : block2(0, slot, argument);
}

export function failWith(text: string): never {
  raise('Failure', text);
}

export function invalidArgument(text: string): never {
  raise('Invalid_argument', text);
}

export function outOfBoundsException(): Value {
  return block2(0, predefinedExceptions.Invalid_argument, 'index out of bounds');
}

export function outOfBounds(): never {
  throw outOfBoundsException();
}

export function slotOf(extension: Value): ExtensionSlot {
  return extension instanceof ExtensionSlot ? extension : ((extension as Block).f0 as ExtensionSlot);
}

/** Ends the running program. OCaml handlers do not see it. */
export class Halt extends Error {
  constructor(
    readonly reason: 'exit' | 'interrupt' | 'budget',
    readonly status = 0,
  ) {
    super(reason);
  }
}

/** A stream throws this when it has no input yet and the machine can pause. The read is made again afterwards. */
export class InputNotReady extends Error {}

/** How many have been caught on this thread. Work during which this grows might end otherwise on a larger stack. */
export const stackOverflows = { count: 0 };

export function isStackOverflow(thrown: unknown): boolean {
  // No regular expression: compiling one needs stack, and there may be none left.
  const isOne =
    thrown instanceof Error && (thrown.message.includes('call stack') || thrown.message.includes('too much recursion'));
  if (isOne) stackOverflows.count++;
  return isOne;
}

/** The OCaml exception for whatever was thrown. Anything else, a `Halt` or a fault, is thrown again. */
export function caught(thrown: unknown): Value {
  if (!(thrown instanceof Error)) return thrown as Value;
  if (isStackOverflow(thrown)) return predefinedExceptions.Stack_overflow;
  if (
    thrown instanceof RangeError &&
    /invalid .*length|allocation failed|out of memory|safe magnitude/i.test(thrown.message)
  ) {
    return predefinedExceptions.Out_of_memory;
  }
  throw thrown;
}
