/**
 * Recursive calls that specialised code has run as a loop, having done in advance what each would do with its callee's
 * result. They still count as calls, for the bound on depth and in backtraces.
 */

import type { CodePlace, Trail } from './backtrace.ts';
import { type Block, setField } from './blocks.ts';
import { add } from './integers.ts';
import type { Machine } from './machine.ts';
import type { Resumption } from './stack.ts';
import type { Int, Value } from './values.ts';

export interface Folding {
  readonly machine: Machine;
  /** Of each call in the function that is folded. */
  readonly places: readonly (CodePlace | undefined)[];
  /** The field of the last block that awaits the result. Without one, the result is added to a sum. */
  readonly hole: number | undefined;
}

/** Its frame holds the sum, or else the first block and the last. */
export class FoldedCalls implements Resumption {
  readonly weight: number;

  constructor(
    private readonly folding: Folding,
    /** Which calls were made: a digit for each, from 1 to the number of places, which is the base. */
    private readonly path: number,
  ) {
    const base = folding.places.length;
    this.weight = 0;
    if (base === 1) this.weight = path;
    else for (let rest = path; rest > 0; rest = outer(rest, base)) this.weight++;
  }

  places(): CodePlace[] {
    const found: CodePlace[] = [];
    notePlaces(this.folding, this.path, { note: (place) => void (place !== undefined && found.push(place)) });
    return found;
  }

  resume(first: Value, _: number, last: Value, result: Value): Value {
    const { hole } = this.folding;
    if (hole === undefined) return add(first as Int, result as Int);
    setField(last as Block, hole, result);
    return first;
  }

  rescue(): undefined {
    notePlaces(this.folding, this.path, this.folding.machine.trail);
  }
}

/** The path without its innermost call. */
function outer(path: number, base: number): number {
  return ((path - 1) / base) | 0;
}

function notePlaces({ places }: Folding, path: number, trail: Pick<Trail, 'note'>): undefined {
  for (let rest = path; rest > 0; rest = outer(rest, places.length)) trail.note(places[(rest - 1) % places.length]);
}

/** What the loop does about something pending. */
export function leaveFolded(folding: Folding, path: number, first: Value, last: Value): undefined {
  const { machine } = folding;
  if (machine.isRaising === true) return notePlaces(folding, path, machine.trail);
  return path === 0 ? undefined : machine.leave(new FoldedCalls(folding, path), first, last);
}
