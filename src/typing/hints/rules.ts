/** The mistakes that are looked for, and in what order. */

import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import type { Hints } from '../literals/hints.ts';
import { collectionAdvice, kindModule } from './collections.ts';
import * as calls from './mistakes/calls.ts';
import * as data from './mistakes/data.ts';
import * as layout from './mistakes/layout.ts';
import * as names from './mistakes/names.ts';
import * as operators from './mistakes/operators.ts';
import { references } from './mistakes/references.ts';
import { hintsFor } from './report.ts';
import { type Rule, search } from './search.ts';
import { Site } from './site.ts';
import type { Trials } from './trials.ts';

/** Several repairs may check. Those that the text itself speaks for come first, and those that fit almost anything last. */
const RULES: readonly Rule[] = [
  layout.runOnLine,
  layout.scopeOfLet,
  data.commasForSemicolons,
  kindModule,
  names.otherName,
  names.foreignConstruct,
  names.strictInequality,
  names.missingModule,
  names.misspelling,
  names.typeArgumentAfter,
  names.typeParameter,
  calls.operatorSection,
  calls.tupleForArguments,
  calls.negativeArgument,
  data.wrongIndexing,
  data.bracketedCons,
  data.immutableField,
  data.constructorWithoutArgument,
  layout.nestedMatch,
  operators.wrongCondition,
  references,
  calls.missingUnit,
  calls.callAsArgument,
  calls.operationAsArgument,
  calls.argumentsForTuple,
  calls.swappedArguments,
  operators.wrongBasicType,
  operators.consOrAppend,
  layout.runOnStatement,
  calls.valueForFunction,
  calls.impliedProduct,
  layout.missingElse,
  data.options,
  data.unlikeAlternatives,
  data.wrongTool,
  calls.skippedArgument,
];

/** What is to replace the error's own notes, hints and edits. */
export function adviceOn(error: Diagnostic, trials: Trials): Hints | undefined {
  const site = new Site(error, trials, 'phrase');
  if (site.items.length === 0) return undefined;
  const advice = collectionAdvice(trials, site);
  if (advice) return advice;
  for (const rule of RULES) {
    const repairs = search(trials, rule, site, 'phrase');
    if (repairs) return hintsFor(error, repairs);
  }
  return names.whyUnbound(site);
}
