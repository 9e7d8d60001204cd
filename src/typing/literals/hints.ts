/** Explains a clash between two kinds of collection by its cause, which is often a literal far from the error. */
import type { Message } from '../../diagnostics/diagnostic.ts';
import { textAt } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/literals.ts';
import type { LongName } from '../../syntax/tree.ts';
import { lookupStructure } from '../core/lookup.ts';
import type { Blame } from '../core/type-errors.ts';
import type { Env } from '../environment/env.ts';
import { ARRAY_KINDS, type ArrayKind, DEFAULT_ARRAY_KIND } from '../types/array-kinds.ts';
import { type Clash, clashOf } from '../types/clash.ts';
import { instance } from '../types/copy.ts';
import { argumentsIfNamed, expandHead, headShape } from '../types/expand.ts';
import { FLOAT, LIST } from '../types/predefined.ts';
import { named, resolve, type Type } from '../types/types.ts';
import { unify } from '../types/unify.ts';
import { annotationEdits, annotationFor, arrayBracketEdits } from './annotations.ts';
import { arrayKindOfType } from './array-rule.ts';
import { builtElement } from './collection-builders.ts';
import type { TracedLiteral } from './resolve.ts';

export type Hints = Omit<Message, 'text'>;

/** The functions of the mutable kinds that write to their argument, and that the immutable kinds lack. */
export const WRITERS = ['set', 'unsafe_set', 'fill', 'blit', 'map_inplace', 'mapi_inplace', 'shuffle'];

export function literalHints(env: Env, clash: Clash, blame: Blame): Hints | undefined {
  const [actual, expected] = clash.trace[clash.trace.length - 1];
  const { subject, location } = blame;
  const isOutermost = clash.trace.length === 1;
  const written = isOutermost && 'literal' in subject ? subject.literal : undefined;
  const actualKind = arrayKindOfType(env, actual);
  const expectedKind = arrayKindOfType(env, expected);
  if (written === 'list' && expectedKind && textAt(location).includes('[')) {
    return { hints: [messages.listForArray(expectedKind.type.name)], edits: arrayBracketEdits(location) };
  }
  if (written === 'array' && argumentsIfNamed(env, expected, LIST)) return { hints: [messages.arrayForList()] };
  if (written === 'array') return undefined;
  const traced = tracedHints(env, actual, expected);
  if (traced || !isOutermost || !expectedKind) return traced;
  const hint = actualKind
    ? wrongKindHint(actualKind, expectedKind, blame)
    : argumentsIfNamed(env, actual, LIST) &&
      (subject.kind === 'pattern'
        ? messages.consPattern(expectedKind.type.name)
        : messages.convertList(expectedKind.module));
  return hint ? { hints: [hint] } : undefined;
}

/** For the errors that do not come from unifying: a value that misses its signature, or a coercion. */
export function hintsBetween(env: Env, actual: Type, expected: Type): Hints | undefined {
  const { store } = env;
  return store.tentatively(() => {
    const innermost = clashOf(() => unify(env, instance(store, actual), instance(store, expected)))?.trace.at(-1);
    return innermost && tracedHints(env, ...innermost);
  });
}

/** For an unbound `Iarray.set` and its like. */
export function missingWriterHints(env: Env, name: LongName): Hints | undefined {
  if (name.kind !== 'dot' || !WRITERS.includes(name.name)) return undefined;
  const type = lookupStructure(env, name.prefix).findAll('type', 't')[0]?.declaration.manifest;
  const kind = type && arrayKindOfType(env, type);
  return kind && !kind.mutable ? { hints: [messages.immutable(kind.type.name, kind.module)] } : undefined;
}

/** An array of one kind was given to a function of another's. */
function wrongKindHint(given: ArrayKind, wanted: ArrayKind, { subject, origin }: Blame): string | undefined {
  const access = 'access' in subject ? subject.access : undefined;
  const callee = origin?.kind === 'parameter' ? textAt(origin.location) : '';
  const owner = ARRAY_KINDS.find(({ module }) => callee.startsWith(`${module}.`));
  const member = owner === wanted ? callee.slice(wanted.module.length + 1) : '';
  const writes = access === 'set' || access === 'write' || (WRITERS.includes(member) && member !== 'blit');
  if (writes && !given.mutable) return messages.immutable(given.type.name, given.module);
  return access === 'get' || access === 'set' ? messages.indexing(given.type.name, given.module, access) : undefined;
}

function traceOf(env: Env, type: Type): TracedLiteral | undefined {
  // `resolveLiteral` leaves every trace.
  return (resolve(type).literal ?? expandHead(env, type).literal) as TracedLiteral | undefined;
}

function tracedHints(env: Env, actual: Type, expected: Type): Hints | undefined {
  return defaultHints(env, actual, expected) ?? defaultHints(env, expected, actual);
}

/** If `own` is the type of a literal that took its default: how to make it build `wanted`. */
function defaultHints(env: Env, own: Type, wanted: Type): Hints | undefined {
  const literal = traceOf(env, own);
  if (!literal) return undefined;
  const { location, brackets } = literal;
  const kind = arrayKindOfType(env, wanted);
  const takesAnnotation = brackets === 'array' || literal.takesAnnotation;
  const mayBuild = kind || (brackets === 'list' && takesAnnotation && literal.position === 'expression');
  if (!mayBuild || !elementsFit(env, own, wanted)) return undefined;
  const annotation = annotationFor(env, wanted, literal.env);
  if (kind && !takesAnnotation) {
    const edits = arrayBracketEdits(location, kind === DEFAULT_ARRAY_KIND ? undefined : annotation);
    return { notes: [{ location, text: messages.isList() }], hints: [messages.listForArray(kind.type.name)], edits };
  }
  const notes = [{ location, text: messages.becameDefault(brackets, literal.position) }];
  if (!annotation) return { notes, hints: [messages.typeNotInScope()] };
  return {
    notes,
    hints: [messages.annotate(textAt(location), annotation, literal.position)],
    edits: annotationEdits(location, annotation),
  };
}

/** Whether the kind is all that is wrong, here and in the literals inside. If not, no annotation would help. */
function elementsFit(env: Env, own: Type, wanted: Type): boolean {
  return env.store.tentatively(() => {
    const shape = headShape(env, own);
    const kind = arrayKindOfType(env, wanted);
    const element = kind
      ? (argumentsIfNamed(env, wanted, kind.type)?.[0] ?? env.store.make(named(FLOAT)))
      : builtElement(env, wanted);
    if (shape.kind !== 'named' || !element) return false;
    const [one, other] = [shape.args[0], element].map((type) => instance(env.store, type));
    const innermost = clashOf(() => unify(env, one, other))?.trace.at(-1);
    return !innermost || tracedHints(env, ...innermost) !== undefined;
  });
}
