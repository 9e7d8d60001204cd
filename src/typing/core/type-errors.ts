/** Turns a failed unification into the data of a type error. */

import { fail, type Heads, type Message } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import { type ClashDetail, explanation, type Subject, typeClash } from '../../diagnostics/messages/clashes.ts';
import type { Env } from '../environment/env.ts';
import { literalHints } from '../literals/hints.ts';
import { TypePrinter } from '../printing/type-printer.ts';
import { Clash } from '../types/clash.ts';
import { expandHead, headShape } from '../types/expand.ts';
import { pathText } from '../types/paths.ts';
import { resolve, type Type } from '../types/types.ts';
import { unify } from '../types/unify.ts';
import type { Origin } from './expected.ts';
import { observerOf } from './observer.ts';

/** The texts of some types, with their variables named consistently. */
export function typeTexts<Types extends readonly Type[]>(env: Env, ...types: Types): { [Key in keyof Types]: string } {
  const printer = new TypePrinter(env, types, 'message');
  return types.map((type) => printer.text(type)) as { [Key in keyof Types]: string };
}

/** What was being checked when two types failed to unify. */
export interface Blame {
  readonly location: Location;
  readonly subject: Subject;
  readonly origin?: Origin;
}

export function unifyOrBlame(env: Env, actual: Type, expected: Type, blame: Blame): void {
  try {
    const unified = observerOf(env.context)?.unification?.(actual, expected, blame);
    unify(env, actual, expected);
    unified?.();
  } catch (error) {
    if (error instanceof Clash) fail(blame.location, clashMessage(env, error, blame));
    throw error;
  }
}

function headsOf(env: Env, pair: readonly [Type, Type]): Heads {
  const [actual, expected] = pair.map((type) => {
    const shape = headShape(env, type);
    if (shape.kind === 'named') return pathText(shape.path).replace(/^Stdlib\./, '');
    return shape.kind === 'arrow' ? '->' : shape.kind === 'tuple' ? '*' : '';
  });
  return { actual, expected };
}

export function clashMessage(env: Env, clash: Clash, blame: Blame): Message {
  const { trace, reason } = clash;
  const [actual, expected] = trace[0];
  const innermost = trace[trace.length - 1];
  const shown = [actual, expected, ...innermost];
  const expansions = shown.map((type) => expandHead(env, type));
  const printer = new TypePrinter(env, [...shown, ...expansions], 'message');
  const [actualText, expectedText, ...parts] = shown.map((type, index) => {
    const text = printer.text(type);
    const expansion = expansions[index] === resolve(type) ? text : printer.text(expansions[index]);
    return expansion === text ? text : `${text} = ${expansion}`;
  });
  const detail = (): ClashDetail | undefined => {
    switch (reason.kind) {
      case 'differ':
        return trace.length > 1 ? { kind: 'parts', actual: parts[0], expected: parts[1] } : undefined;
      case 'occurs':
        return { kind: 'occurs', variable: printer.text(reason.variable), within: printer.text(reason.within) };
      case 'escape':
        return { kind: 'escape', name: printer.path('type', reason.path) };
      case 'ambiguous':
        return { kind: 'ambiguous', type: printer.text(reason.type) };
      case 'tags':
        return { ...reason, within: printer.text(reason.within) };
      default:
        return reason;
    }
  };
  const isPlain = reason.kind === 'differ' || reason.kind === 'occurs';
  const message: Message = {
    ...typeClash(blame.subject, actualText, expectedText, detail(), blame.origin?.kind),
    facts: isPlain ? { kind: 'clash', ...headsOf(env, trace[0]), inner: headsOf(env, innermost) } : undefined,
  };
  const extra = literalHints(env, clash, blame);
  return extra ? { ...message, ...extra, hints: [...(message.hints ?? []), ...(extra.hints ?? [])] } : message;
}

/** One sentence on where two types part, for a message that shows them itself. */
export function clashReason(env: Env, { reason, trace }: Clash): string | undefined {
  if (reason.kind === 'tags') return explanation({ ...reason, within: typeTexts(env, reason.within)[0] });
  const innermost = trace.at(-1);
  if (reason.kind !== 'differ' || !innermost) return undefined;
  const [actual, expected] = typeTexts(env, ...innermost);
  return explanation({ kind: 'parts', actual, expected });
}
