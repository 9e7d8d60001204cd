/** Blocks and closures in specialised code. */

import { BLOCK_CLASSES, NAMED_FIELDS, WideBlock } from '../../runtime/blocks.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import { Closure } from '../../runtime/values.ts';
import type { TermOf } from '../core-tree.ts';
import { closureOver } from '../routine.ts';
import type { Expression, Generator } from './generator.ts';
import type { Script } from './script.ts';

export function blockText(script: Script, tag: number, fields: readonly Atom[]): string {
  if (fields.length <= NAMED_FIELDS)
    return `new ${script.constant(BLOCK_CLASSES[fields.length - 1])}(${tag}, ${fields.join(', ')})`;
  const [named, rest] = [fields.slice(0, NAMED_FIELDS), fields.slice(NAMED_FIELDS)];
  return `new ${script.constant(WideBlock)}(${tag}, ${named.join(', ')}, [${rest.join(', ')}])`;
}

export function fieldText(block: Atom, index: number): string {
  return `(${block}).${index < NAMED_FIELDS ? `f${index}` : `rest[${index - NAMED_FIELDS}]`}`;
}

export function generateClosure(generator: Generator, { lambda, captures }: TermOf<'closure'>): Expression {
  const { script } = generator;
  const child = generator.routine.child(lambda);
  if (captures.length === 0) return script.constant(closureOver(child.code, []));
  const code = lambda.perInstance ? `${script.constant(child)}.instantiate()` : script.constant(child.code);
  const [a, b = '0', c = '0', ...more] = generator.atoms(captures);
  return `new ${script.constant(Closure)}(${code}, ${a}, ${b}, ${c}, ${more.length > 0 ? `[${more.join(', ')}]` : 'undefined'})`;
}
