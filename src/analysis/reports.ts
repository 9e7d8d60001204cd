/** The results of `check` and `explain` as plain data, for tools. Every field is always there; strings are Unicode. */
import { type DiagnosticData, diagnosticData, type RangeData, rangeData } from '../diagnostics/json.ts';
import { decodeText } from '../diagnostics/text.ts';
import type { CheckResult } from './check.ts';
import type { Explanation, LiteralExplanation } from './explain.ts';
import { reasonText } from './listing.ts';
import type { Reason } from './reasons.ts';

/** Rises only if a field is removed or changes its meaning. New fields, kinds and reasons may appear at any time. */
export const REPORT_VERSION = 1;

interface FileReport {
  readonly file: string;
  /** There is no error. There may be warnings. */
  readonly ok: boolean;
  readonly diagnostics: readonly DiagnosticData[];
}

export interface CheckReport extends FileReport {
  /** The inferred signature, if it was asked for and the file checks. */
  readonly signature: string | null;
}

export interface ReasonData {
  readonly kind: Reason['kind'];
  /** A field's or a constructor's name, or a parameter's label or position from 1. */
  readonly name: string | null;
  /** The annotation, function, field, constructor, pattern or expression that gave the type, in the same file. */
  readonly range: RangeData | null;
  readonly message: string;
}

export interface LiteralData {
  readonly range: RangeData;
  readonly position: 'expression' | 'pattern';
  readonly type: string;
  /** The name of an array kind, or `list`, `sequence`, or `collection` for what a module's functions build. */
  readonly kind: string;
  /** Only array kinds have one. `dynamic` is flat or boxed according to the elements, at run time. */
  readonly storage: 'flat' | 'boxed' | 'dynamic' | null;
  /** The functions that build a `collection`. */
  readonly builders: readonly string[];
  readonly reason: ReasonData;
  /** Null if `-principal` stops at an error before the literal. */
  readonly principal: boolean | null;
}

export interface ExplainReport extends FileReport {
  readonly literals: readonly LiteralData[];
}

function fileReport({ source, ok, diagnostics }: CheckResult): FileReport {
  return { file: decodeText(source.name), ok, diagnostics: diagnostics.map(diagnosticData) };
}

export function checkReport(result: CheckResult, withSignature = true): CheckReport {
  return {
    ...fileReport(result),
    signature: withSignature && result.signature ? decodeText(result.signature()) : null,
  };
}

function literalData(literal: LiteralExplanation): LiteralData {
  const { location, position, type, kind, storage, builders, reason, principal } = literal;
  return {
    range: rangeData(location),
    position,
    type: decodeText(type),
    kind,
    storage: storage ?? null,
    builders: builders.map(decodeText),
    reason: {
      kind: reason.kind,
      name: 'name' in reason ? decodeText(reason.name) : null,
      range: 'location' in reason ? rangeData(reason.location) : null,
      message: decodeText(reasonText(literal)),
    },
    principal: principal ?? null,
  };
}

export function explainReport(explanation: Explanation): ExplainReport {
  return { ...fileReport(explanation), literals: explanation.literals.map(literalData) };
}
