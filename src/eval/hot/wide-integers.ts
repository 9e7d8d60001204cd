/**
 * Arithmetic that wraps at 63 bits, in the forms of `BigInt` that V8 turns into machine words. A result stays in that
 * form for the next operation, and is brought back to an int only where something else uses it.
 */

import { big, lowHalf, normal } from '../../runtime/integers.ts';
import type { PrimitiveName } from '../../runtime/primitives/index.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import type { TermOf } from '../core-tree.ts';
import type { Generator } from './generator.ts';
import type { Script } from './script.ts';

const OPERATORS: Partial<Record<PrimitiveName, string>> = {
  '%addint': '+',
  '%subint': '-',
  '%mulint': '*',
  '%andint': '&',
  '%orint': '|',
  '%xorint': '^',
  '%lslint': '<<',
  '%asrint': '>>',
  '%lsrint': '>>>',
};

function wordOf(script: Script, atom: Atom): Atom | undefined {
  const fact = script.factOf(atom);
  return fact?.kind === 'box' && fact.opener === 'word' ? fact.content : undefined;
}

function asWord(script: Script, atom: Atom): Atom {
  const fact = script.factOf(atom);
  if (fact?.kind === 'constant' && (typeof fact.value === 'bigint' || Number.isSafeInteger(fact.value)))
    return script.constant(BigInt(fact.value as number));
  return wordOf(script, atom) ?? script.name(`BigInt.asIntN(64, ${script.constant(big)}(${atom}))`);
}

/** Gives nothing unless the operation is one whose numbers are wide. */
export function generateWide(
  { script, routine }: Generator,
  term: TermOf<'primitive'>,
  atoms: readonly Atom[],
): Atom | undefined {
  const [a, b] = atoms;
  const word = a && wordOf(script, a);
  if (term.name === 'low32') return word && script.name(`${script.constant(lowHalf)}(${word})`, true);
  const operator = OPERATORS[term.name];
  if (!operator) return undefined;
  const isShift = operator.length > 1;
  if (isShift && !(b.literal !== undefined && b.literal >= 0 && b.literal < 63)) return undefined;
  const lead = routine.evaluator.tallies.get(term)?.lead;
  if (lead === undefined ? !word && !wordOf(script, b) : lead <= 0) return undefined;
  const [left, right] = [asWord(script, a), asWord(script, b)];
  const exact = operator === '>>>' ? `BigInt.asUintN(63, ${left}) >> ${right}` : `${left} ${operator} ${right}`;
  const content = script.name(`BigInt.asIntN(63, ${exact})`);
  return script.allocate({ kind: 'box', opener: 'word', content }, `${script.constant(normal)}(${content})`);
}
