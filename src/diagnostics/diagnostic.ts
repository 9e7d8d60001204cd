import type { Location } from './location.ts';
import type { ByteString } from './text.ts';
import type { WarningName } from './warnings.ts';

/** A replacement of source text; an insertion when the location is empty. */
export interface Edit {
  readonly location: Location;
  readonly text: ByteString;
}

/** A second place that explains a diagnostic. */
export interface Note {
  readonly location: Location;
  readonly text: ByteString;
}

/** The outermost constructors of two types: `int` or `list`, `->` for a function, `*` for a tuple, or else empty. */
export interface Heads {
  readonly actual: string;
  readonly expected: string;
}

/** What went wrong, for the search for a repair. It is never shown. */
export type Facts =
  /** `inner` is where the two types part. */
  | (Heads & { readonly kind: 'clash'; readonly inner: Heads })
  | {
      readonly kind: 'unbound';
      readonly namespace: string;
      readonly name: string;
      readonly similar: readonly string[];
    };

/** What a diagnostic says. */
export interface Message {
  /** May run over several lines. */
  readonly text: ByteString;
  readonly notes?: readonly Note[];
  readonly hints?: readonly ByteString[];
  /** Edits that, made together, are expected to mend the fault. */
  readonly edits?: readonly Edit[];
  readonly facts?: Facts;
}

export interface Diagnostic extends Message {
  readonly severity: 'error' | 'warning';
  readonly location: Location;
  /** Set on a warning, and on an error that is a warning made fatal. */
  readonly warning?: WarningName;
  /** Set on the warning that reports an alert: its category, such as `deprecated`. */
  readonly alert?: string;
}

/** Receives each warning that a phase finds, whether or not it is turned on. */
export type WarningSink = (location: Location, warning: WarningName, message: Message) => void;

/** A fault in the user's program. It stops the phase that throws it. */
export class CompileError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(location: Location, message: Message) {
    super(message.text);
    this.diagnostic = { ...message, severity: 'error', location };
  }
}

export function fail(location: Location, message: Message): never {
  throw new CompileError(location, message);
}

/** A broken invariant of camlet itself: never the user's fault, and never catchable from OCaml. */
export class InternalFault extends Error {}
