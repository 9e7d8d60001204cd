/** The places that an exception passes on its way out. Noting one costs a store, so it is always done. */

import type { Location } from '../diagnostics/location.ts';

/** A call or a raise in a user's code. */
export interface SourcePlace {
  readonly location: Location;
  /** The enclosing function, with the modules and functions around it. Empty at the top of a phrase. */
  readonly owner: string;
  readonly isRaise?: boolean;
}

/** The standard library has no source at run time, so a place in it is just its function's name. */
export type CodePlace = SourcePlace | string;

export interface Backtrace {
  /** The innermost first. */
  readonly places: readonly CodePlace[];
  /** How many more there were, just before the last `OUTER_PLACES`. */
  readonly omitted: number;
}

const INNER_PLACES = 1024;
export const OUTER_PLACES = 64;

export class Trail {
  /** The innermost places, and then a ring of the latest. */
  private readonly places: CodePlace[] = [];
  private length = 0;
  private hasSourcePlace = false;

  restart(): void {
    this.length = 0;
    this.hasSourcePlace = false;
  }

  note(place: CodePlace | undefined): undefined {
    if (place === undefined) return;
    const index = this.length++;
    this.places[index < INNER_PLACES ? index : INNER_PLACES + (index % OUTER_PLACES)] = place;
    if (typeof place !== 'string') this.hasSourcePlace = true;
  }

  /** A tail call has no frame. It is noted only where it is the user's line that raised, as in `failwith "..."`. */
  noteTailCall(place: SourcePlace): undefined {
    if (!this.hasSourcePlace) this.note(place);
  }

  snapshot(): Backtrace {
    const omitted = Math.max(0, this.length - INNER_PLACES - OUTER_PLACES);
    const places = this.places.slice(0, Math.min(this.length, INNER_PLACES));
    for (let index = INNER_PLACES + omitted; index < this.length; index++)
      places.push(this.places[INNER_PLACES + (index % OUTER_PLACES)]);
    return { places, omitted };
  }
}
