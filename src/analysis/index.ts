/** What can be learnt of a file without running it. Sources hold bytes; the reports hold Unicode. */
export { type CheckResult, checkSource } from './check.ts';
export { type Explanation, explainSource } from './explain.ts';
export type { AnalysisOptions } from './file-checker.ts';
export { type FixResult, fixSource, fixSources } from './fix.ts';
export { renderExplanations } from './listing.ts';
export { type PlacedType, typeAt } from './live/hover.ts';
export { completionsIn, type Suggestion, type Suggestions } from './live/suggestions.ts';
export {
  type CheckReport,
  checkReport,
  type ExplainReport,
  explainReport,
  type LiteralData,
  REPORT_VERSION,
  type ReasonData,
} from './reports.ts';
