import type { Term } from '../eval/core-tree.ts';
import { boundIdents, splitPattern } from '../typing/patterns/subpatterns.ts';
import type { Cases, TypedCase, TypedExpression, TypedRange } from '../typing/typed-tree.ts';
import { tagHash } from '../typing/types/rows.ts';
import { lowerApplication, lowerVariable } from './applications.ts';
import { lowerCollection, lowerComprehension } from './collections.ts';
import { blockIndex, constantValue, readField, recordOf, writeField } from './data.ts';
import { lowerHandling } from './effects.ts';
import { closureOf, lowerFunction } from './functions.ts';
import { lowerItem } from './items.ts';
import { type Failure, type LoweredCase, lowerMatch } from './matching.ts';
import { lowerModule } from './modules.ts';
import { raiseAt, type Scope } from './scope.ts';
import { block, constant, ifThenElse, letIn, local, primitive, sequence, UNIT_TERM } from './terms.ts';

export type Typed<Kind extends TypedExpression['kind']> = Extract<TypedExpression, { kind: Kind }>;

export function lower(scope: Scope, expression: TypedExpression): Term {
  const each = (part: TypedExpression): Term => lower(scope, part);
  switch (expression.kind) {
    case 'variable':
      return lowerVariable(scope, expression);
    case 'constant':
      return constant(constantValue(expression.constant));
    case 'let': {
      const wrap = lowerItem(scope, expression.item, { level: 'local' });
      return wrap(each(expression.body));
    }
    case 'function':
      return lowerFunction(scope, expression);
    case 'apply':
      return lowerApplication(scope, expression);
    case 'match':
      return lowerMatchExpression(scope, expression);
    case 'try': {
      const onException = (slot: number): Term => lowerHandlers(scope, slot, lowerCases(scope, expression.handlers));
      if (expression.effects.length > 0)
        return lowerHandling(scope, expression.body, { onValue: local, onException }, expression.effects);
      const slot = scope.freshSlot();
      return { kind: 'try', body: each(expression.body), slot, handler: onException(slot) };
    }
    case 'tuple':
      return block(0, expression.items.map(each));
    case 'construct': {
      const { tag, declaration } = expression.variant;
      const args = expression.args.map(each);
      if (declaration.fields || expression.variant.isUnboxed) return args[0];
      if (tag.kind !== 'extension') return tag.kind === 'block' ? block(tag.index, args) : constant(tag.index);
      const slot = scope.value(expression.env, tag.path);
      return args.length === 0 ? slot : block(0, [slot, ...args]);
    }
    case 'tag': {
      const hash = constant(tagHash(expression.tag));
      return expression.argument ? block(0, [hash, each(expression.argument)]) : hash;
    }
    case 'collection':
      return lowerCollection(scope, expression);
    case 'comprehension':
      return lowerComprehension(scope, expression);
    case 'record': {
      const { fields, values, env } = expression;
      return scope.share(expression.base ? each(expression.base) : UNIT_TERM, (base) =>
        recordOf(
          scope,
          env,
          fields,
          values.map((value, index) => (value ? each(value) : readField(fields[index], base))),
        ),
      );
    }
    case 'field':
      if (expression.asLocation) return block(0, [each(expression.record), constant(blockIndex(expression.field))]);
      return readField(expression.field, each(expression.record));
    case 'setField':
      return writeField(expression.field, each(expression.record), each(expression.value));
    case 'if':
      return ifThenElse(
        each(expression.condition),
        each(expression.ifTrue),
        expression.ifFalse ? each(expression.ifFalse) : UNIT_TERM,
      );
    case 'sequence':
      return sequence([...expression.statements, expression.result].map(each));
    case 'while':
      return whileLoop(each(expression.condition), each(expression.body));
    case 'for':
      return lowerRange(scope, expression, () => each(expression.body));
    case 'assert': {
      const condition = each(expression.condition);
      const isSkipped = !scope.options.assertions && condition.kind !== 'constant';
      return isSkipped
        ? UNIT_TERM
        : ifThenElse(condition, UNIT_TERM, raiseAt(scope, 'Assert_failure', expression.place));
    }
    case 'lazy': {
      const body = each(expression.body);
      const isReady =
        ['constant', 'function', 'variable'].includes(expression.body.kind) ||
        (['construct', 'collection'].includes(expression.body.kind) &&
          body.kind === 'constant' &&
          typeof body.value === 'number');
      return isReady
        ? primitive('camlet_lazy_from_val', body)
        : primitive('lazy', closureOf([scope.freshSlot()], body));
    }
    case 'pack':
      return lowerModule(scope, expression.module, { level: 'local' });
    case 'unreachable':
      return raiseAt(scope, 'Match_failure', expression.location);
  }
}

function whileLoop(condition: Term, body: Term): Term {
  return {
    kind: 'loop',
    body: ifThenElse(condition, sequence([body, { kind: 'continue', slots: [], values: [] }]), UNIT_TERM),
  };
}

export function lowerRange(scope: Scope, { index, from, to, ascending }: TypedRange, body: () => Term): Term {
  const slot = index ? scope.slotOf(index) : scope.freshSlot();
  return { kind: 'for', slot, from: lower(scope, from), to: lower(scope, to), step: ascending ? 1 : -1, body: body() };
}

export function lowerCases(scope: Scope, cases: readonly TypedCase[]): LoweredCase[] {
  return cases.map(({ pattern, guard, body }) => ({
    pattern,
    guard: guard && lower(scope, guard),
    body: lower(scope, body),
  }));
}

export function failureOf(scope: Scope, { total, location }: Pick<Cases, 'total' | 'location'>): Failure {
  return { term: raiseAt(scope, 'Match_failure', location), total, location };
}

function lowerHandlers(scope: Scope, slot: number, cases: readonly LoweredCase[]): Term {
  return lowerMatch(scope, local(slot), cases, { term: { kind: 'raise', exception: local(slot), again: true } });
}

function lowerMatchExpression(scope: Scope, { scrutinee, arms, effects }: Typed<'match'>): Term {
  const failure = failureOf(scope, arms);
  if (effects.length > 0) {
    const only = (wanted: 'value' | 'exception'): LoweredCase[] =>
      lowerCases(
        scope,
        arms.cases.flatMap((each) => {
          const pattern = splitPattern(each.pattern, wanted);
          return pattern ? [{ ...each, pattern }] : [];
        }),
      );
    const onValue = (slot: number): Term => lowerMatch(scope, local(slot), only('value'), failure);
    const onException = (slot: number): Term => lowerHandlers(scope, slot, only('exception'));
    return lowerHandling(scope, scrutinee, { onValue, onException }, effects);
  }
  const cases = lowerCases(scope, arms.cases);
  const isMixed = ({ pattern }: LoweredCase): boolean =>
    !!splitPattern(pattern, 'value') && !!splitPattern(pattern, 'exception');
  if (cases.every(({ pattern }) => !splitPattern(pattern, 'exception'))) {
    if (scrutinee.kind !== 'tuple')
      return scope.share(lower(scope, scrutinee), (subject) => lowerMatch(scope, subject, cases, failure));
    // Here alone, OCaml evaluates a tuple's components from left to right.
    const components = scrutinee.items.map((item) => lower(scope, item));
    return scope.shareAll(components.toReversed(), (shared) => lowerMatch(scope, shared.toReversed(), cases, failure));
  }

  // A case for both a value and an exception is written once, outside the `try`, and reached from either side.
  const shared = cases.filter(isMixed).map((each) => ({
    ...each,
    label: scope.freshSlot(),
    outer: boundIdents(each.pattern).map(() => scope.freshSlot()),
  }));
  const casesFor = (wanted: 'value' | 'exception'): LoweredCase[] =>
    cases.flatMap((each) => {
      const pattern = splitPattern(each.pattern, wanted);
      const target = shared.find((candidate) => candidate.pattern === each.pattern);
      if (!pattern || !target) return pattern ? [{ ...each, pattern }] : [];
      const saves = boundIdents(each.pattern).map(
        (ident, at): Term => ({ kind: 'assign', slot: target.outer[at], value: scope.ident(ident) }),
      );
      return [{ pattern, body: sequence([...saves, { kind: 'exit', label: target.label }]) }];
    });
  const slot = scope.freshSlot();
  const success = lowerMatch(scope, local(slot), casesFor('value'), failure);
  const whole: Term = {
    kind: 'try',
    body: lower(scope, scrutinee),
    slot,
    handler: lowerHandlers(scope, slot, casesFor('exception')),
    success,
  };
  return shared.reduce((inner: Term, { pattern, body, label, outer }): Term => {
    const handler = boundIdents(pattern).reduce(
      (term, ident, at) => letIn(scope.slotOf(ident), local(outer[at]), term),
      body,
    );
    return outer.reduce((term: Term, each) => letIn(each, UNIT_TERM, term, 'assign'), {
      kind: 'catch',
      label,
      body: inner,
      handler,
    });
  }, whole);
}
