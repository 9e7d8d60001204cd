/**
 * `let rec`. A value that others must hold before it exists is first allocated as a stand-in of the right shape, and
 * overwritten once it has been evaluated.
 */

import { mapChildren, type Term } from '../eval/core-tree.ts';
import { boundIdents } from '../typing/patterns/subpatterns.ts';
import type { TypedBinding } from '../typing/typed-tree.ts';
import { lower } from './expressions.ts';
import { compose, declare, inPlace, lowerNamed, type Place, perform, type Wrapper } from './items.ts';
import type { Scope } from './scope.ts';
import { buildingForwards } from './tail-constructors.ts';
import { constant, isSameName, mapResults, primitive, UNIT_TERM } from './terms.ts';

export function lowerRecursiveValues(scope: Scope, bindings: readonly TypedBinding[], place: Place): Wrapper {
  const idents = bindings.map(({ pattern }) => boundIdents(pattern)[0]);
  const setters = idents.map((ident) => declare(scope, ident, place));
  const values = bindings.map(({ value, buildsForwards }, index): Term => {
    const build = () => lowerNamed(scope, idents[index].name, () => lower(scope, value));
    const term = value.kind === 'function' ? build() : scope.withoutHoisting(build);
    if (term.kind !== 'closure') return term;
    const names = idents.map((ident) => scope.ident(ident));
    const lambda = buildsForwards ? buildingForwards(scope, term.lambda, names[index], names) : term.lambda;
    return { ...term, lambda: { ...lambda, self: names[index] } };
  });
  // A function finds itself in its frame, and a global where it is kept.
  if (values.every(({ kind }) => kind === 'closure') && (values.length === 1 || place.level === 'global')) {
    return compose(values.map((value, index) => setters[index](value)));
  }
  const standIns = values.map((value) => standInFor(value, new Map()));
  const each = (make: (value: Term, index: number, standIn: Term | undefined) => Wrapper | undefined): Wrapper[] =>
    values.flatMap((value, index) => make(value, index, standIns[index]) ?? []);
  // What has no stand-in may still be named by its like, but only where its value does not matter.
  const absent = idents.filter((_, index) => !standIns[index]).map((ident) => scope.ident(ident));
  const withoutAbsent = (term: Term): Term =>
    absent.some((name) => isSameName(term, name)) ? UNIT_TERM : mapChildren(term, withoutAbsent);
  return compose([
    ...each((_, index, standIn) => standIn && setters[index](standIn)),
    ...each((value, index, standIn) => (standIn ? undefined : setters[index](withoutAbsent(value)))),
    ...each((value, index, standIn) => {
      if (standIn?.kind === 'constant') return perform(value);
      return standIn && perform(primitive('overwrite', scope.ident(idents[index]), inPlace(value, place)));
    }),
  ]);
}

/** A constant stands for itself. */
function standInFor(term: Term, locals: Map<number, Term | undefined>): Term | undefined {
  switch (term.kind) {
    case 'let':
      locals.set(term.slot, term.changedBy ? undefined : standInFor(term.value, locals));
      return standInFor(term.body, locals);
    case 'sequence':
      return standInFor(term.steps[term.steps.length - 1], locals);
    case 'local':
      return locals.get(term.slot);
    case 'constant':
      return term;
    case 'closure':
      return primitive('stand_in_closure');
    case 'block':
      return primitive('stand_in_block', constant(term.tag), constant(term.args.length));
    case 'array':
      return { ...term, args: term.flat ? term.args.map(() => constant(0)) : [] };
    case 'catch':
      // A pattern with alternatives: the body of its `let` is the handler.
      return leavesOnly(term.body) ? standInFor(term.handler, locals) : undefined;
    case 'if':
      // A pattern's test: only one side goes on.
      return term.ifFalse.kind === 'raise' ? standInFor(term.ifTrue, locals) : undefined;
    case 'primitive':
      if (term.name === 'stand_in_closure' || term.name === 'stand_in_block') return term;
      if (term.name === 'float_record')
        return { ...term, args: term.args.map((size, at) => (at === 0 ? size : constant(0))) };
      if (term.name === 'list_of_array') return primitive('stand_in_block', constant(0), constant(2));
      if (term.name === 'structure') return primitive('structure', constant([]), constant([]));
      return term.name === 'lazy' || term.name === 'camlet_lazy_from_val' ? primitive('lazy', UNIT_TERM) : undefined;
    default:
      return undefined;
  }
}

function leavesOnly(term: Term): boolean {
  let hasResult = false;
  mapResults(term, (result) => {
    hasResult = true;
    return result;
  });
  return !hasResult;
}
