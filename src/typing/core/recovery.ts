/** How an editor makes the checker go on past a fault. With no `Recovery`, the first fault ends the phrase. */

import type { CompileError } from '../../diagnostics/diagnostic.ts';
import type { Expression, SignatureItem, StructureItem } from '../../syntax/tree.ts';
import type { TypingContext } from '../environment/context.ts';
import type { Env } from '../environment/env.ts';
import type { CheckedItem } from '../modules/structures.ts';
import type { TypedExpression } from '../typed-tree.ts';
import type { Expected } from './expected.ts';

export interface Recovery {
  /** Gives what is to stand for an expression that was rejected. */
  expression(error: CompileError, env: Env, syntax: Expression, expected: Expected): TypedExpression;
  /** Each item of a structure is checked through this, which may have another checked in its place. */
  structureItem(env: Env, syntax: StructureItem, check: (syntax: StructureItem) => CheckedItem): CheckedItem;
  signatureItem(env: Env, syntax: SignatureItem, check: (syntax: SignatureItem) => CheckedItem): CheckedItem;
}

const RECOVERIES = new WeakMap<TypingContext, Recovery>();

export function recoverWith(context: TypingContext, recovery: Recovery): void {
  RECOVERIES.set(context, recovery);
}

export function recoveryOf(context: TypingContext): Recovery | undefined {
  return RECOVERIES.get(context);
}
