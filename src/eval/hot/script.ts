/**
 * The text of one piece of specialised code. Nothing that a user wrote is ever part of it: names are numbered, and
 * every value but a plain number reaches the code through a table of constants.
 */
import * as blocks from '../../runtime/blocks.ts';
import { caught } from '../../runtime/exceptions.ts';
import type { Machine } from '../../runtime/machine.ts';
import { Closure, FloatBox, FloatRecord, Int32Box, Int64Box, NativeintBox } from '../../runtime/values.ts';

/** What generated code and fast paths may name, beside `machine`. */
const SUPPORT = new Map<string, unknown>(
  Object.entries({ ...blocks, Closure, FloatBox, FloatRecord, Int32Box, Int64Box, NativeintBox, caught }),
);

export class Script {
  readonly lines: string[] = [];
  private readonly constants = new Map<unknown, string>();
  private nameCount = 0;

  emit(line: string): void {
    this.lines.push(line);
  }

  /** A name that starts with `n` promises to hold a number. */
  freshName(prefix: 'n' | 'v' | 'label'): string {
    return `${prefix}${this.nameCount++}`;
  }

  constant(value: unknown): string {
    if (typeof value === 'number' && Number.isFinite(value)) {
      return value < 0 || Object.is(value, -0) ? `(-${-value})` : String(value);
    }
    let name = this.constants.get(value);
    if (!name) {
      name = `k${this.constants.size}`;
      this.constants.set(value, name);
    }
    return name;
  }

  /** Throws an `EvalError` where generating code is forbidden. */
  instantiate(machine: Machine, parameters: readonly string[]): unknown {
    const body = this.lines.join('\n');
    const support = [...SUPPORT].filter(([name]) => body.includes(name));
    const names = ['machine', ...support.map(([name]) => name), ...this.constants.values()];
    const values = [machine, ...support.map(([, value]) => value), ...this.constants.keys()];
    // As parameters that are never assigned, they are constants to V8, and need no check that they are initialised.
    const text = `'use strict';\nreturn (function self(${parameters.join(', ')}) {\nlet $;\n${body}\n});`;
    return new Function(...names, text)(...values);
  }
}
