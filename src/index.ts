/** The library's whole public surface. It needs nothing of Node, and every name here is kept for good. */

import { LIBRARY } from '../generated/library.ts';
import type { CheckReport, ExplainReport, LiteralData } from './analysis/reports.ts';
import type { DiagnosticData } from './diagnostics/json.ts';
import { checkText, completionsInText, explainText, typeInText } from './embedding/analysis.ts';
import { createEmbeddedToplevel } from './embedding/embedded-toplevel.ts';
import { OCamlError } from './embedding/ocaml-error.ts';
import type {
  Binding,
  CheckOptions,
  Completions,
  Evaluation,
  Host,
  Toplevel,
  ToplevelOptions,
  TypeAtPosition,
} from './embedding/types.ts';
import type { StorageGraph, StorageNode } from './toplevel/values/storage-graph.ts';

export type {
  Binding,
  CheckOptions,
  CheckReport,
  Completions,
  DiagnosticData as Diagnostic,
  Evaluation,
  ExplainReport,
  Host,
  LiteralData as Literal,
  StorageGraph,
  StorageNode,
  Toplevel,
  ToplevelOptions,
  TypeAtPosition,
};

export { OCamlError };

/** Starts an OCaml toplevel. It reaches no file, process or environment unless `options.host` grants it. */
export function createToplevel(options: ToplevelOptions = {}): Toplevel {
  return createEmbeddedToplevel(LIBRARY, options);
}

/** Checks a file's text without running it, as `camlet check` does. */
export function check(source: string, options: CheckOptions = {}): CheckReport {
  return checkText(LIBRARY, source, options);
}

/** Says what each literal of a file's text builds, and why, as `camlet explain` does. */
export function explain(source: string, options: CheckOptions = {}): ExplainReport {
  return explainText(LIBRARY, source, options);
}

/** The type of what stands at an index of a file's text, or null. It goes on past errors, and runs nothing. */
export function typeAt(source: string, index: number, options: CheckOptions = {}): TypeAtPosition | null {
  return typeInText(LIBRARY, source, index, options);
}

/** What could finish the word that ends at an index of a file's text, which need not parse. It runs nothing. */
export function completionsAt(source: string, index: number, options: CheckOptions = {}): Completions {
  return completionsInText(LIBRARY, source, index, options);
}
