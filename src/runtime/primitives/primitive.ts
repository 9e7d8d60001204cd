import type { Entry } from '../closures.ts';
import { caught, InputNotReady } from '../exceptions.ts';
import type { Machine } from '../machine.ts';
import type { Outcome, Value } from '../values.ts';

/**
 * How each argument and the result travel, as in `'vf>f'`:
 * - `v` is any value, and `f` a raw float.
 * - For an argument, `t` is a string or bytes that is only read. It may arrive as a string even when it is bytes.
 * - For a result, `b` is a JavaScript boolean, `n` an int that is never a bigint, and `u` unit, whatever is returned.
 */
export type Signature = `${string}>${'v' | 'f' | 'b' | 'n' | 'u'}`;

/** Typed OCaml vouches for the arguments, so an implementation declares them as what they are. */
// biome-ignore lint/suspicious/noConfusingVoidType: a primitive whose result is unit returns nothing
export type Implementation = (...args: never[]) => Value | boolean | void;

/** A variable or a constant in generated code, which may therefore be repeated. */
export class Atom {
  constructor(
    readonly text: string,
    /** It is known to hold a JavaScript number. */
    readonly isNumber = false,
    /** The number, if it is a constant. */
    readonly literal?: number,
  ) {}

  toString(): string {
    return this.text;
  }
}

/**
 * JavaScript for specialised code to use in place of a call. `call` is the text of the ordinary call, for the cases
 * that the fast path leaves to it; if the primitive can raise, its result must be that of the whole, which is
 * otherwise never `undefined`. `refer` names a
 * class or a function. The text may use `$` as a scratch variable.
 */
export type FastPath = (args: readonly Atom[], call: string, refer: (value: object) => Atom) => string;

export interface Primitive {
  readonly signature: Signature;
  readonly bind: (machine: Machine) => Implementation;
  readonly fastPath?: FastPath;
  /** The exception that it would throw for these arguments, if that is quick to tell. A `throw` is far slower. */
  readonly objection?: (...args: never[]) => Value | undefined;
  /** It may leave something pending, so it is called as a function is. `bind` gives that function's entry. */
  readonly suspends?: boolean;
}

/** Write `{ ... } satisfies PrimitiveTable`, which keeps the names for `PrimitiveName`. */
export type PrimitiveTable = Readonly<Record<string, Primitive>>;

export function primitive(signature: Signature, run: Implementation, fastPath?: FastPath): Primitive {
  return { signature, bind: () => run, fastPath };
}

/** A primitive that needs its toplevel's state or host. `bind` runs once for each machine, on first use. */
export function statefulPrimitive(signature: Signature, bind: (machine: Machine) => Implementation): Primitive {
  return { signature, bind };
}

/** A primitive that calls OCaml code, and so needs the room. */
export function calling(
  signature: `${string}>v`,
  bind: (machine: Machine) => (self: never, room: number, ...args: never[]) => Outcome,
): Primitive {
  return { signature, bind, suspends: true };
}

/** A primitive of at most five arguments that may suspend the machine, or find that input is not ready. */
export function suspending(signature: `${string}>${'v' | 'n'}`, bind: Primitive['bind']): Primitive {
  const entryFor = (machine: Machine): Entry => {
    const run = bind(machine) as (...args: Value[]) => Outcome;
    return (self, _, a, b, c, d, e) => {
      try {
        return run(a, b, c, d, e);
      } catch (thrown) {
        if (!(thrown instanceof InputNotReady)) return machine.raise(caught(thrown));
        machine.pause = { kind: 'input' };
        return machine.defer(self, ...[a, b, c, d, e].slice(0, self.code.arity));
      }
    };
  };
  return { signature, bind: entryFor, suspends: true };
}

/** A row for each key, under the name `prefix + key + suffix`. */
export function family<Prefix extends string, Key extends string | number, Suffix extends string>(
  [prefix, keys, suffix]: readonly [Prefix, readonly Key[], Suffix],
  row: (key: Key) => Primitive,
): Record<`${Prefix}${Key}${Suffix}`, Primitive> {
  const rows = Object.fromEntries(keys.map((key) => [`${prefix}${key}${suffix}`, row(key)]));
  return rows as Record<`${Prefix}${Key}${Suffix}`, Primitive>;
}

/** A test that the arguments are numbers. */
export function areNumbers(args: readonly Atom[]): string {
  const unknown = new Set(args.filter(({ isNumber }) => !isNumber).map(({ text }) => text));
  return [...unknown].map((text) => `typeof ${text} === 'number'`).join(' && ') || 'true';
}
