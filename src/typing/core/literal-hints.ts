/** Explains a clash between two kinds of collection by its cause, which is often a literal far from the error. */
import type { Edit, Message } from '../../diagnostics/diagnostic.ts';
import { type Location, textAt } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/literals.ts';
import type { Env } from '../environment/env.ts';
import { TypePrinter } from '../printing/type-printer.ts';
import type { ArrayKind } from '../types/array-kinds.ts';
import { argumentsIfNamed, expandHead } from '../types/expand.ts';
import { LIST } from '../types/predefined.ts';
import { type DefaultedLiteral, resolve, shapeOf, type Type } from '../types/types.ts';
import { hasBuilder } from './collection-builders.ts';
import { arrayKindOfType } from './literal-kinds.ts';
import type { Blame } from './type-errors.ts';

type Hints = Omit<Message, 'text'>;

function insertion({ source }: Location, at: number, text: string): Edit {
  return { location: { source, start: at, end: at }, text };
}

/** The annotation that gives a literal the head of `type`, and the edits that write it. */
export function annotationEdits(env: Env, location: Location, type: Type): { annotation: string; edits: Edit[] } {
  const shape = shapeOf(arrayKindOfType(env, type) ? expandHead(env, type) : type);
  const printer = new TypePrinter(env, [], 'message');
  const annotation =
    shape.kind === 'named' ? `${shape.args.length > 0 ? '_ ' : ''}${printer.path('type', shape.path)}` : '_';
  const { start, end } = location;
  const edits = textAt(location).startsWith('(')
    ? [insertion(location, end - 1, ` : ${annotation}`)]
    : [insertion(location, start, '('), insertion(location, end, ` : ${annotation})`)];
  return { annotation, edits };
}

/** The edits that turn `[a; b]` into `[|a; b|]`. */
function arrayBracketEdits(location: Location): Edit[] {
  const text = textAt(location);
  const open = location.start + text.indexOf('[') + 1;
  const close = location.start + text.lastIndexOf(']');
  return open === close
    ? [insertion(location, open, '||')]
    : [insertion(location, open, '|'), insertion(location, close, '|')];
}

function defaultedLiteralOf(env: Env, type: Type): DefaultedLiteral | undefined {
  return resolve(type).literal ?? expandHead(env, type).literal;
}

/** `actual` and `expected` are the innermost parts that differ. */
export function literalHints(env: Env, actual: Type, expected: Type, blame: Blame): Hints | undefined {
  const actualKind = arrayKindOfType(env, actual);
  const expectedKind = arrayKindOfType(env, expected);
  const { subject } = blame;
  if (subject.kind === 'expression' && subject.access && actualKind && expectedKind) {
    const hint = accessHint(actualKind, subject.access);
    if (hint) return { hints: [hint] };
  }
  if ('literal' in subject && subject.literal === 'list' && expectedKind && argumentsIfNamed(env, actual, LIST)) {
    return { hints: [messages.listForArray(expectedKind.type.name)], edits: arrayBracketEdits(blame.location) };
  }
  for (const [side, other] of [
    [actual, expected],
    [expected, actual],
  ]) {
    const literal = defaultedLiteralOf(env, side);
    const hints = literal && defaultHints(env, literal, other);
    if (hints) return hints;
  }
  if (!expectedKind || !argumentsIfNamed(env, actual, LIST)) return undefined;
  return { hints: [messages.convertList(expectedKind.module)] };
}

function accessHint(kind: ArrayKind, access: 'get' | 'set' | 'write'): string | undefined {
  if (access !== 'get' && !kind.mutable) return messages.immutable(kind.type.name, kind.module);
  return access === 'write' ? undefined : messages.indexing(kind.type.name, kind.module, access);
}

function defaultHints(env: Env, literal: DefaultedLiteral, wanted: Type): Hints | undefined {
  const { location, brackets } = literal;
  const kind = arrayKindOfType(env, wanted);
  const notes = [{ location, text: messages.becameDefault(brackets) }];
  const listsAreDirected = env.context.settings.extensions.includes('list-literals');
  if (brackets === 'list' && !listsAreDirected) {
    if (!kind) return undefined;
    return { notes, hints: [messages.listForArray(kind.type.name)], edits: arrayBracketEdits(location) };
  }
  if (!kind && !(brackets === 'list' && hasBuilder(env, wanted))) return undefined;
  const { annotation, edits } = annotationEdits(env, location, wanted);
  return { notes, hints: [messages.annotate(textAt(location), annotation)], edits };
}
