/** Many frames in one array. Deep recursion then takes less memory, and gives the collector far fewer objects to move. */

import type { CodePlace } from './backtrace.ts';
import type { Machine } from './machine.ts';
import { placesOf, type Resumption } from './stack.ts';
import { type Outcome, UNIT, type Value } from './values.ts';

/** The frames that one suspension saves singly, before it starts a pack. */
export const UNPACKED_DEPTH = 32;

const CAPACITY = 256;

/** It stands on the stack as one frame, and resumes its own until one of them suspends. */
export class Pack implements Resumption {
  readonly place = undefined;
  weight = 0;
  /** A resumption and its two values for each frame, the innermost first. */
  private readonly parts = new Array<Resumption | Value>(3 * CAPACITY);
  private next = 0;
  private end = 0;

  constructor(private readonly machine: Machine) {}

  get isFull(): boolean {
    return this.end === 3 * CAPACITY;
  }

  add(resumption: Resumption, first: Value, second: Value): void {
    const { parts, end } = this;
    parts[end] = resumption;
    parts[end + 1] = first;
    parts[end + 2] = second;
    this.end = end + 3;
    this.weight += resumption.weight;
  }

  places(): CodePlace[] {
    return this.parts.flatMap((part, at) => (at >= this.next && at % 3 === 0 ? placesOf(part as Resumption) : []));
  }

  resume(_: Value, room: number, __: Value, result: Value | undefined): Outcome {
    const { machine, parts } = this;
    let outcome = result;
    while (this.next < this.end) {
      if (outcome === undefined && !machine.isRaising) return machine.link(this);
      const at = this.next;
      const resumption = parts[at] as Resumption;
      const first = parts[at + 1] as Value;
      const second = parts[at + 2] as Value;
      parts[at + 1] = parts[at + 2] = UNIT;
      this.next += 3;
      this.weight -= resumption.weight;
      outcome = machine.enterFrame(resumption, first, second, room, outcome);
    }
    return outcome;
  }

  rescue(first: Value, room: number, second: Value): Outcome {
    return this.resume(first, room, second, undefined);
  }
}
