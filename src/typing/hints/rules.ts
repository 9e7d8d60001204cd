import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import type { Hints } from '../literals/hints.ts';
import type { Trials } from './trials.ts';

export function adviceOn(_error: Diagnostic, _trials: Trials): Hints | undefined {
  return undefined;
}
