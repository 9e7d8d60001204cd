/** Diagnostics as plain data, for tools. Every field is always there, and every string is Unicode. */
import type { Diagnostic } from './diagnostic.ts';
import { type Location, NOWHERE, positionAt, type Source } from './location.ts';
import { decodeText } from './text.ts';
import { WARNING_NUMBERS } from './warnings.ts';

export interface PositionData {
  /** From 1. */
  readonly line: number;
  /** In bytes from the start of the line, as in OCaml's messages. */
  readonly column: number;
  /** In UTF-16 code units from the start of the line, as JavaScript and most editors count. */
  readonly utf16Column: number;
  /** In bytes from the start of the file or phrase. */
  readonly offset: number;
}

/** From `start` up to, but not including, `end`. */
export interface RangeData {
  readonly start: PositionData;
  readonly end: PositionData;
}

/** Both fields are null for something that has no place in any source. */
export interface PlaceData {
  /** `//toplevel//` for a phrase. */
  readonly file: string | null;
  readonly range: RangeData | null;
}

/** A second place that explains a diagnostic. */
export interface NoteData extends PlaceData {
  readonly message: string;
}

/** A replacement of the text in `range`, or an insertion when the range is empty. */
export interface EditData {
  readonly file: string;
  readonly range: RangeData;
  readonly text: string;
}

export interface WarningData {
  readonly number: number;
  readonly name: string;
}

export interface DiagnosticData extends PlaceData {
  /** A warning or an alert that was made fatal is an `error`. */
  readonly severity: 'error' | 'warning';
  /** May run over several lines. */
  readonly message: string;
  readonly warning: WarningData | null;
  /** The category of an alert, such as `deprecated`. */
  readonly alert: string | null;
  readonly notes: readonly NoteData[];
  readonly hints: readonly string[];
  /** Edits that, made together, are expected to mend the fault. Their ranges refer to the unedited text. */
  readonly edits: readonly EditData[];
}

function positionData(source: Source, offset: number): PositionData {
  const { line, column } = positionAt(source, offset);
  return { line, column, utf16Column: decodeText(source.text.slice(offset - column, offset)).length, offset };
}

export function rangeData({ source, start, end }: Location): RangeData {
  return { start: positionData(source, start), end: positionData(source, end) };
}

function placeData(location: Location): PlaceData {
  if (location.source.name === NOWHERE.source.name) return { file: null, range: null };
  return { file: decodeText(location.source.name), range: rangeData(location) };
}

export function diagnosticData(diagnostic: Diagnostic): DiagnosticData {
  const { severity, location, text, warning, alert, notes = [], hints = [], edits = [] } = diagnostic;
  return {
    severity,
    message: decodeText(text),
    ...placeData(location),
    warning: warning && alert === undefined ? { number: WARNING_NUMBERS[warning], name: warning } : null,
    alert: alert === undefined ? null : decodeText(alert),
    notes: notes.map((note) => ({ message: decodeText(note.text), ...placeData(note.location) })),
    hints: hints.map(decodeText),
    edits: edits.map((edit) => ({
      file: decodeText(edit.location.source.name),
      range: rangeData(edit.location),
      text: decodeText(edit.text),
    })),
  };
}
