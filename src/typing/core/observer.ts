/** How tools watch the checker at work. An observer changes nothing that the checker decides. */

import type { Expression, LongName, Pattern } from '../../syntax/tree.ts';
import type { TypingContext } from '../environment/context.ts';
import type { Entries, Namespace } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import type { LiteralDecision } from '../literals/resolve.ts';
import type { TypedExpression } from '../typed-tree.ts';
import type { Type } from '../types/types.ts';
import type { Blame } from './type-errors.ts';

export interface Observer {
  /** Receives how each literal got its kind. */
  literal?(decision: LiteralDecision): void;
  /** Is told of each unification before it is made. Its result is called once that has succeeded. */
  unification?(actual: Type, expected: Type, blame: Blame): () => void;
  /** Receives each expression once it is checked. Its type may be refined later. */
  expression?(env: Env, syntax: Expression, checked: TypedExpression): void;
  /** Receives each pattern once it is checked, with the type of what it matches. */
  pattern?(env: Env, syntax: Pattern, type: Type): void;
  /** Receives what each written name stands for. */
  name?(env: Env, namespace: Namespace, name: LongName, entry: Entries[Namespace]): void;
}

const OBSERVERS = new WeakMap<TypingContext, Observer>();

export function observe(context: TypingContext, observer: Observer): void {
  OBSERVERS.set(context, observer);
}

export function observerOf(context: TypingContext): Observer | undefined {
  return OBSERVERS.get(context);
}
