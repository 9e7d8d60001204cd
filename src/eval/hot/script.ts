/**
 * The text of one piece of specialised code. Nothing that a user wrote is ever part of it: names are numbered, and
 * every value but a plain number reaches the code through a table of constants.
 */

import { LEAST_CALL_WEIGHT } from '../../runtime/driver.ts';
import type { Machine } from '../../runtime/machine.ts';
import { Atom } from '../../runtime/primitives/primitive.ts';
import { FloatBox } from '../../runtime/values.ts';

export class Script {
  readonly lines: string[] = [];
  private readonly constants = new Map<unknown, Atom>();
  private nameCount = 0;

  emit(line: string): void {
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

  constant(value: unknown): Atom {
    if (typeof value === 'number' && Number.isFinite(value)) {
      return new Atom(value < 0 || Object.is(value, -0) ? `(-${-value})` : String(value), true, value);
    }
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

  /** Throws an `EvalError` where generating code is forbidden. */
  instantiate(machine: Machine, parameters: readonly (Atom | string)[]): unknown {
    const body = this.lines.join('\n');
    const names = ['machine', ...[...this.constants.values()].map(String)];
    const values = [machine, ...this.constants.keys()];
    // As parameters that are never assigned, they are constants to V8, and need no check that they are initialised.
    const text = `'use strict';\nreturn (function self(${parameters.join(', ')}) {\nlet $;\n${body}\n});`;
    return new Function(...names, text)(...values);
  }
}
