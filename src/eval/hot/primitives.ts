/** Primitives in specialised code. One whose answer follows from what is known of its operands is left out. */

import type { CodePlace } from '../../runtime/backtrace.ts';
import { blockTag, isBlock } from '../../runtime/blocks.ts';
import type { PrimitiveName } from '../../runtime/primitives/index.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import { FloatBox, Int64Box, UNIT } from '../../runtime/values.ts';
import type { TermOf } from '../core-tree.ts';
import type { Expression, Generator } from './generator.ts';
import type { Script } from './script.ts';
import { generateWide } from './wide-integers.ts';

/** The primitives that box a number, each with the one that gives it back. */
const OPENERS = new Map<PrimitiveName, PrimitiveName>([
  ['box', 'unbox'],
  ['int64_box', 'int64_scalar'],
]);

function knownAnswer(script: Script, name: PrimitiveName, [first, second]: readonly Atom[]): Atom | undefined {
  const fact = first && script.factOf(first);
  if (!fact) return undefined;
  if (fact.kind === 'box') return fact.opener === name ? fact.content : undefined;
  const value = fact.kind === 'constant' ? fact.value : undefined;
  switch (name) {
    case 'unbox':
      return value instanceof FloatBox ? script.value(value.value) : undefined;
    case 'int64_scalar':
      return value instanceof Int64Box ? script.value(value.int64) : undefined;
    case 'length':
      // An empty array may be one that a comprehension or a `let rec` goes on to fill.
      return fact.kind === 'array' && fact.elements.length > 0 ? script.value(fact.elements.length) : undefined;
    case 'flat_get':
    case 'boxed_get': {
      const isKnown = fact.kind === 'array' && fact.flat === (name === 'flat_get') && script.isUntouched(first);
      return isKnown && second.literal !== undefined ? fact.elements[second.literal] : undefined;
    }
    case 'is_constant':
      return script.value(Number(typeof value === 'number'));
    case 'block_tag':
      return fact.kind === 'block'
        ? script.value(fact.tag)
        : isBlock(value)
          ? script.value(blockTag(value))
          : undefined;
    case '%eq':
    case 'scalar_equal':
    case '%noteq':
    case 'scalar_unequal':
      if (first.literal === undefined || second.literal === undefined) return undefined;
      return script.value(Number((first.literal === second.literal) === (name === '%eq' || name === 'scalar_equal')));
    default:
      return undefined;
  }
}

/** With a `place`, it gives `undefined` where it would throw. */
export function primitiveText(
  { script, routine }: Generator,
  name: PrimitiveName,
  atoms: readonly Atom[],
  place?: CodePlace,
): string {
  const { run, attempt, fastPath } = routine.evaluator.primitive(name);
  const call = `${script.constant(place === undefined ? run : attempt)}(${atoms.join(', ')})`;
  return fastPath ? fastPath(atoms, call, (value) => script.constant(value)) : call;
}

/** For a `test`, the result of a boolean primitive may stay a JavaScript boolean, and is then text. */
export function generatePrimitive(generator: Generator, term: TermOf<'primitive'>, isTest = false): Expression {
  const { script } = generator;
  const { name, place } = term;
  const { signature } = generator.routine.evaluator.primitive(name);
  const atoms = generator.atoms(term.args);
  const known = knownAnswer(script, name, atoms) ?? generateWide(generator, term, atoms);
  if (known) return known;
  let text = primitiveText(generator, name, atoms, place);
  const opener = OPENERS.get(name);
  if (opener) return script.allocate({ kind: 'box', opener, content: atoms[0] }, text);
  const letter = signature.at(-1);
  if (place !== undefined) {
    const result = script.name(text, letter === 'n' || letter === 'f');
    script.emit(
      `if (${result} === undefined) ${generator.leaving(`machine.trail.note(${script.constant(place)})`, false)}`,
    );
    if (letter !== 'b') return letter === 'u' ? script.value(UNIT) : result;
    text = result.text;
  }
  if (letter === 'u') return generator.effect(text);
  if (letter === 'b') return isTest ? text : script.name(`${text} ? 1 : 0`, true);
  return letter === 'v' ? text : script.name(text, true);
}
