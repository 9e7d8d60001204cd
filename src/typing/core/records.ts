/** Building, reading and updating records. Fields are checked in the order of their declaration. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/expressions.ts';
import type { Expression, LongName } from '../../syntax/tree.ts';
import type { Field } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import type { TypedExpression } from '../typed-tree.ts';
import { instance, instantiator } from '../types/copy.ts';
import { withGeneralStructure } from '../types/levels.ts';
import { ATOMIC_LOCATION, UNIT } from '../types/predefined.ts';
import { GENERIC, named, type Type } from '../types/types.ts';
import { checkArgument } from './arguments.ts';
import { conform, constantType, infer, isInlineRecord, type Position, type Syntax, typed } from './check-expression.ts';
import { chooseField, chooseFields, knownType } from './disambiguation.ts';
import { type Expected, keepsTypesApart, type Origin, principally } from './expected.ts';
import { lastName, reportAlert } from './lookup.ts';
import { instantiateScheme, requirePolymorphic } from './polymorphism.ts';
import { typeTexts, unifyOrBlame } from './type-errors.ts';
import { markUsed } from './usage.ts';

function inferRecord(env: Env, expression: Expression): TypedExpression {
  return principally(env, () => infer(env, expression, { allowsInlineRecord: true }));
}

export function rejectRepeatedFields(sorted: readonly { readonly field: Field }[], location: Location): void {
  const repeated = sorted.find(({ field }, index) => field.index === sorted[index + 1]?.field.index);
  if (repeated) fail(location, messages.repeatedField(repeated.field.name));
}

export function checkRecord(
  env: Env,
  syntax: Syntax<'record'>,
  expected: Expected,
  position: Position,
): TypedExpression {
  const { store } = env;
  const { location } = syntax;
  const base = syntax.base && inferRecord(env, syntax.base);
  if (
    base &&
    syntax.base?.kind === 'identifier' &&
    isInlineRecord(base.type) !== (position.allowsInlineRecord === true && isInlineRecord(expected.type))
  ) {
    fail(base.location, isInlineRecord(base.type) ? messages.inlineRecordEscapes() : messages.inlineRecordExpected());
  }
  const fromContext = knownType(env, 'field', expected.type, location);
  const fromBase = base && knownType(env, 'field', base.type, base.location);
  const known = fromBase && !fromContext?.principal ? fromBase : fromContext;
  let recordType = known ? expected.type : store.variable();
  if (known && known === fromBase) {
    const args = known.entry.declaration.parameters.map(instantiator(store));
    recordType = store.make(named(known.entry.path, args), GENERIC);
  }

  const chosen = chooseFields(env, syntax.fields, known, { complete: !base, use: 'build', location });
  const written = chosen.map(({ field, name, item }) =>
    checkFieldValue(env, field, name, item, recordType, location, expected.origin),
  );
  const type = instance(store, expected.type);
  const blame = { location, subject: { kind: 'expression' } as const, origin: expected.origin };
  unifyOrBlame(env, instance(store, recordType), type, blame);
  rejectRepeatedFields(chosen, location);

  const fields = chosen[0].field.siblings;
  const values = new Array<TypedExpression | undefined>(fields.length).fill(undefined);
  for (const [at, { field }] of chosen.entries()) values[field.index] = written[at];
  const kept = fields.filter(({ index }) => !values[index]);
  if (!base && kept.length > 0) fail(location, messages.missingFields(kept.map(({ name }) => name)));
  if (base) {
    conform({ ...base, type: instance(store, base.type) }, { type: fields[0].record });
    const baseType = instance(store, base.type);
    // A field that is replaced may change the record's parameters; one that is kept ties the two types together.
    for (const { record, declaration } of kept) {
      const [before, after] = [instantiator(store), instantiator(store)];
      unifyOrBlame(env, baseType, before(record), { ...blame, location: base.location });
      unifyOrBlame(env, before(declaration.type), after(declaration.type), blame);
      unifyOrBlame(env, after(record), type, blame);
    }
    if (kept.length === 0) env.context.warn(location, 'useless-record-with', messages.uselessWith());
  }
  return typed({ kind: 'record', fields, values, base }, env, syntax, type);
}

/** `creation` is the record expression's place, and absent for an assignment. */
function checkFieldValue(
  env: Env,
  field: Field,
  name: LongName,
  value: Expression,
  recordType: Type,
  creation?: Location,
  outer?: Origin,
): TypedExpression {
  const { store } = env;
  const { quantified, type: body } = field.declaration;
  const apart = keepsTypesApart(env);
  let variables: readonly Type[] = [];
  const fit = (): Type => {
    const open = (): Type[] => {
      const opened = instantiateScheme(env, { quantified, body }, false);
      variables = opened.variables;
      return [opened.copy(field.record), opened.copy(body)];
    };
    const [record, type] = withGeneralStructure(store, apart, open, (types) => types);
    const blame = { location: name.location, subject: { kind: 'field', name: field.name } as const };
    unifyOrBlame(env, instance(store, record), instance(store, recordType), blame);
    return instance(store, type);
  };
  const checked = store.atLevel(store.level + Number(quantified.length > 0), () => {
    const type = withGeneralStructure(store, apart, fit, (result) => [result]);
    if (field.isPrivate) {
      const [text] = typeTexts(env, recordType);
      fail(creation ?? name.location, creation ? messages.privateType(text) : messages.privateField(field.name, text));
    }
    const origin = { kind: 'field', name: field.name, location: name.location, declared: [body], outer } as const;
    return checkArgument(env, value, { type, origin }, instance(store, type));
  });
  if (quantified.length > 0) requirePolymorphic(env, checked, variables, { quantified, body }, 'field value');
  return checked;
}

export function checkField(env: Env, syntax: Syntax<'field' | 'atomicLocation'>): TypedExpression {
  const record = inferRecord(env, syntax.record);
  const field = chooseField(env, syntax.name, knownType(env, 'field', record.type, record.location));
  const copy = instantiator(env.store);
  conform(record, { type: copy(field.record) });
  return typed({ kind: 'field', record, field }, env, syntax, copy(field.declaration.type));
}

export function checkAtomicLocation(env: Env, syntax: Syntax<'atomicLocation'>): TypedExpression {
  const read = checkField(env, syntax);
  if (read.kind !== 'field' || !read.field.declaration.atomic)
    fail(syntax.location, messages.notAtomic(lastName(syntax.name)));
  const { record, field } = read;
  if (field.isPrivate) fail(syntax.location, messages.privateField(field.name, ...typeTexts(env, record.type)));
  if (field.declaration.quantified.length > 0) fail(syntax.location, messages.polymorphicAtomic(field.name));
  markUsed(field.declaration.usage, 'write');
  return typed(
    { kind: 'field', record, field, asLocation: true },
    env,
    syntax,
    env.store.make(named(ATOMIC_LOCATION, [read.type])),
  );
}

export function checkSetField(env: Env, syntax: Syntax<'setField'>): TypedExpression {
  const record = inferRecord(env, syntax.record);
  const known = knownType(env, 'field', record.type, record.location);
  const field = chooseField(env, syntax.name, known, 'write');
  const { writingDeprecated } = field.declaration;
  if (writingDeprecated !== undefined)
    reportAlert(
      env.context,
      syntax.name.location,
      'deprecated',
      messages.deprecatedWrite(field.name, writingDeprecated),
    );
  const recordType = known ? record.type : env.store.variable();
  const value = checkFieldValue(env, field, syntax.name, syntax.value, recordType);
  conform(record, { type: recordType });
  if (!field.declaration.mutable) fail(syntax.location, messages.immutableField(field.name));
  return typed({ kind: 'setField', record, field, value }, env, syntax, constantType(env, UNIT));
}
