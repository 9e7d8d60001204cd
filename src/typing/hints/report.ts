/** Turns repairs that work into the hints of a diagnostic. */

import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { typeNameHints } from '../../diagnostics/messages/clashes.ts';
import { repairHints } from '../../diagnostics/messages/repairs.ts';
import type { Hints } from '../literals/hints.ts';
import { editsOf, type Repair } from './search.ts';

export function hintsFor({ location, text, facts }: Diagnostic, repairs: readonly Repair[]): Hints {
  const [{ notes = [], isSelfEvident }] = repairs;
  const edits = repairs.some(({ isProbe }) => isProbe) ? [] : editsOf(repairs);
  const causes = repairs.map(({ cause }) => cause);
  return {
    notes,
    edits,
    hints: [...(facts ? typeNameHints(text) : []), ...repairHints(causes, isSelfEvident ? [] : edits, location)],
  };
}
