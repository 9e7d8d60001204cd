/**
 * The text of one piece of specialised code. Nothing that a user wrote is ever part of it: names are numbered, and
 * every value but a plain number reaches the code through a table of constants.
 */

import { LEAST_CALL_WEIGHT } from '../../runtime/driver.ts';
import type { Machine } from '../../runtime/machine.ts';
import { Atom } from '../../runtime/primitives/primitive.ts';
import { FloatBox, type Value } from '../../runtime/values.ts';
import type { Routine } from '../routine.ts';

/** What is known of the value that an atom names. */
export type Fact =
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'closure'; readonly routine: Routine; readonly captures?: readonly Atom[] }
  | { readonly kind: 'partial'; readonly callee: Atom; readonly held: readonly Atom[] }
  /** An immutable one. */
  | { readonly kind: 'block'; readonly tag: number; readonly fields: readonly Atom[] }
  | { readonly kind: 'array'; readonly flat: boolean; readonly elements: readonly Atom[] }
  /** A boxed float or `int64`, and what the primitive `opener` gives for it. Or an int, and its `word`. */
  | { readonly kind: 'box'; readonly opener: string; readonly content: Atom };

const VARIABLE = /\bv\d+\b/g;

export class Script {
  readonly lines: string[] = [];
  /** What the function will be known for, unless some term says otherwise. See `Routine`. */
  isShallow = true;
  alwaysReturns = true;
  /** How many terms have been inlined. */
  inlinedSize = 0;
  private readonly constants = new Map<unknown, Atom>();
  private readonly facts = new Map<Atom, Fact>();
  /** The lines that do nothing but make a value, with its variable. */
  private readonly allocations = new Map<number, string>();
  /** The new arrays that no line has mentioned, so that nothing can have changed them. */
  private readonly untouched = new Set<string>();
  private nameCount = 0;

  emit(line: string): void {
    if (this.untouched.size > 0) for (const name of line.match(VARIABLE) ?? []) this.untouched.delete(name);
    this.lines.push(line);
  }

  /** The words of stack that a call holds: until V8 optimises the code, one for each variable. */
  get weight(): number {
    return LEAST_CALL_WEIGHT + this.nameCount;
  }

  freshVariable(isNumber = false): Atom {
    return new Atom(`v${this.nameCount++}`, isNumber);
  }

  freshLabel(): string {
    return `label${this.nameCount++}`;
  }

  /** A `var`, so that a value made in one branch can be named after it, where the others have not gone on. */
  name(expression: Atom | string, isNumber = false): Atom {
    const name = this.freshVariable(isNumber);
    this.emit(`var ${name} = ${expression};`);
    return name;
  }

  /** Makes a value, unless every use of it turns out to be answered by the fact. */
  allocate(fact: Fact, expression: string, fill?: (name: Atom) => string): Atom {
    const name = this.freshVariable();
    this.allocations.set(this.lines.length, name.text);
    this.emit(`var ${name} = ${expression};${fill?.(name) ?? ''}`);
    if (fact.kind === 'array') this.untouched.add(name.text);
    return this.knowing(name, fact);
  }

  knowing(atom: Atom, fact: Fact): Atom {
    this.facts.set(atom, fact);
    return atom;
  }

  factOf(atom: Atom): Fact | undefined {
    return this.facts.get(atom);
  }

  isUntouched(array: Atom): boolean {
    return this.untouched.has(array.text);
  }

  touch(array: Atom): void {
    this.untouched.delete(array.text);
  }

  /** A later line of a loop can run before an earlier one. */
  beginLoop(): void {
    this.untouched.clear();
  }

  /** `constant` for an OCaml value. */
  value(value: Value): Atom {
    return this.knowing(this.constant(value), { kind: 'constant', value });
  }

  constant(value: unknown): Atom {
    if (typeof value === 'number' && Number.isFinite(value)) {
      return new Atom(value < 0 || Object.is(value, -0) ? `(-${-value})` : String(value), true, value);
    }
    if (typeof value === 'bigint') return new Atom(`(${value}n)`);
    // V8 replaces a NaN that it can foresee with its own, whatever the sign. It does not look into arrays.
    if (typeof value === 'number') return new Atom(`${this.constant(Float64Array.of(value))}[0]`, true, value);
    if (value instanceof FloatBox && !Number.isFinite(value.value)) return new Atom(`${this.constant([value])}[0]`);
    let name = this.constants.get(value);
    if (!name) {
      name = new Atom(`k${this.constants.size}`);
      this.constants.set(value, name);
    }
    return name;
  }

  private neededLines(): string[] {
    if (this.allocations.size === 0) return this.lines;
    const used = new Set<string>();
    const needed: string[] = [];
    for (let index = this.lines.length - 1; index >= 0; index--) {
      const made = this.allocations.get(index);
      if (made !== undefined && !used.has(made)) continue;
      for (const name of this.lines[index].match(VARIABLE) ?? []) used.add(name);
      needed.push(this.lines[index]);
    }
    return needed.reverse();
  }

  /** Throws an `EvalError` where generating code is forbidden. */
  instantiate(machine: Machine, parameters: readonly (Atom | string)[], prologue: string): unknown {
    const body = this.neededLines().join('\n');
    const names = ['machine', ...[...this.constants.values()].map(String)];
    const values = [machine, ...this.constants.keys()];
    // As parameters that are never assigned, they are constants to V8, and need no check that they are initialised.
    const text = `'use strict';\nreturn (function self(${parameters.join(', ')}) {\nvar $;\n${prologue}\n${body}\n});`;
    return new Function(...names, text)(...values);
  }
}
