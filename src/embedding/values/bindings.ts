/** Finds and makes the toplevel's definitions for JavaScript, at types that have no variables. */

import { CompileError } from '../../diagnostics/diagnostic.ts';
import { NOWHERE, TOPLEVEL_SOURCE_NAME } from '../../diagnostics/location.ts';
import { decodeText } from '../../diagnostics/text.ts';
import { type Block, setField } from '../../runtime/blocks.ts';
import type { Value } from '../../runtime/values.ts';
import { parseSignature, parseStructure } from '../../syntax/parse.ts';
import type { CheckedPhrase, Session } from '../../toplevel/session.ts';
import { translateValueType } from '../../typing/core/annotations.ts';
import { lookup } from '../../typing/core/lookup.ts';
import type { Env } from '../../typing/environment/env.ts';
import { TypePrinter } from '../../typing/printing/type-printer.ts';
import { instance } from '../../typing/types/copy.ts';
import type { Signature } from '../../typing/types/declarations.ts';
import { generalize } from '../../typing/types/levels.ts';
import { flattenRow, isExact } from '../../typing/types/rows.ts';
import { isMoreGeneral } from '../../typing/types/subsumption.ts';
import { freeVariables, visitTypes } from '../../typing/types/traversal.ts';
import { GENERIC, named, type Row, type RowField, type Type } from '../../typing/types/types.ts';
import { tryUnify } from '../../typing/types/unify.ts';
import { refuse, sourceOf } from '../options.ts';

/** Keywords pass this test, and are refused by the parser. */
const VALUE_NAME = /^(?!(_|true|false)$)[\p{Ll}_][\p{L}\d_']*$/u;

const sourceOfPhrase = (text: string) => sourceOf(text, TOPLEVEL_SOURCE_NAME);
const ignoreWarning = (): void => {};
const typeText = (env: Env, type: Type): string => decodeText(new TypePrinter(env, [type], 'scheme').text(type));

/** An error in what the embedder wrote is its own mistake, and leaves no trace in the types. */
function checking<Result>({ context }: Session, subject: string, work: () => Result): Result {
  try {
    return context.store.transaction(() => context.withDelayedChecks(work));
  } catch (error) {
    if (error instanceof CompileError) refuse(`${subject}: ${decodeText(error.diagnostic.text)}`);
    throw error;
  }
}

export function typeOfText(session: Session, text: string): Type {
  if (typeof text !== 'string') refuse('a type must be a string');
  return checking(session, `the type '${text}'`, () => {
    const [item, another] = parseSignature(sourceOfPhrase(`val x : ${text}`), ignoreWarning);
    if (item.kind !== 'value' || another) refuse(`'${text}' is not a type`);
    return translateValueType(session.env, item.type);
  });
}

/** The phrase that gives the value of a name, which may be in a module, or a primitive. It has not run. */
export function phraseOfName(session: Session, name: string): CheckedPhrase & { readonly type: Type } {
  if (typeof name !== 'string') refuse('a name must be a string');
  return checking(session, `'${name}'`, () => {
    const [item, another] = parseStructure(sourceOfPhrase(name), ignoreWarning);
    if (item?.kind !== 'expression' || item.expression.kind !== 'identifier' || another) {
      refuse(`'${name}' is not the name of an OCaml value`);
    }
    lookup(session.env, 'value', item.expression.name);
    return (session.check([item]) as CheckedPhrase & { type: Type }) ?? refuse(`'${name}' has an alert that is fatal`);
  });
}

/** Every tag that the row allows, and no other. */
function exactRow({ fields }: Row, more: Type): Row {
  const decided = (field: RowField): RowField =>
    field.kind === 'possible' ? { kind: 'present', argument: field.args[0] } : field;
  return { fields: new Map([...fields].map(([tag, field]) => [tag, decided(field)])), more, closed: true };
}

/** An instance in which each variant has just its tags, and each other variable is a new abstract type, `$1` and on. */
function withoutVariables(env: Env, scheme: Type): Type {
  const { store } = env;
  const type = store.deeper(() => {
    const copy = instance(store, scheme);
    visitTypes([copy], (node) => {
      const row = node.shape.kind === 'variant' ? flattenRow(node.shape.row) : undefined;
      if (!row || isExact(row)) return;
      tryUnify(env, node, store.make({ kind: 'variant', row: exactRow(row, store.make({ kind: 'end' })) }));
    });
    for (const [index, variable] of freeVariables([copy]).entries()) {
      store.link(variable, store.make(named(store.ident(`$${index + 1}`))));
    }
    return copy;
  });
  generalize(store, type);
  return type;
}

/** The type at which JavaScript sees a value. As an annotation would, `wanted` settles a weak type for good. */
export function typeSeen(session: Session, name: string, declared: Type, wanted: Type | undefined): Type {
  const { env } = session;
  return checking(session, `'${name}'`, () => {
    if (wanted && !isMoreGeneral(env, declared, wanted)) {
      refuse(`${name} has the type ${typeText(env, declared)}, and cannot be used as ${typeText(env, wanted)}`);
    }
    if (!wanted && freeVariables([declared]).some(({ level }) => level !== GENERIC)) {
      refuse(`${name} has the weak type ${typeText(env, declared)}: give get the type that it should have`);
    }
    return withoutVariables(env, wanted ?? declared);
  });
}

function runText(session: Session, text: string): Signature | undefined {
  const items = session.attempt(() => parseStructure(sourceOfPhrase(text), ignoreWarning));
  const phrase = items && session.check(items);
  if (phrase) session.run(phrase);
  return phrase?.signature;
}

/**
 * Defines a name. The value has that type, which the checker cannot know. So the definition is checked as an `Obj.t`,
 * in the `initial` scope, where the program has changed the meaning of no name.
 */
export function bind(session: Session, initial: Env, name: string, type: Type, value: Value): void {
  const { env } = session;
  let defined: Signature | undefined;
  try {
    session.env = initial;
    session.machine.setBudget(Number.POSITIVE_INFINITY);
    const [cell] = runText(session, 'let cell = ref (Obj.repr 0)') as Signature;
    setField(session.valueAt(cell.ident) as Block, 0, value);
    defined = typeof name === 'string' && VALUE_NAME.test(name) ? runText(session, `let ${name} = !cell`) : undefined;
  } finally {
    session.env = env;
  }
  if (!defined) refuse(`'${name}' is not the name of an OCaml value`);
  session.env = env.add({ kind: 'value', ident: defined[0].ident, declaration: { type, location: NOWHERE } });
}
