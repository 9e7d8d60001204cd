/** Definitions, at the top of a program, in a structure, or under `let`. */
import type { Term } from '../eval/core-tree.ts';
import { boundIdents } from '../typing/patterns/subpatterns.ts';
import type { TypedBinding, TypedExpression, TypedItem } from '../typing/typed-tree.ts';
import { dot, type Ident, STDLIB, samePath, unitPath } from '../typing/types/paths.ts';
import { floatness, runtimeShape } from '../typing/types/representation.ts';
import { failureOf, lower } from './expressions.ts';
import { lowerMatch } from './matching.ts';
import { lowerModule, lowerRecursiveModules } from './modules.ts';
import { lowerRecursiveValues } from './recursion.ts';
import type { Scope } from './scope.ts';
import { constant, letIn, local, primitive, sequence, UNIT_TERM } from './terms.ts';

/** Puts a definition around the term of its scope, once that has been lowered. */
export type Wrapper = (body: Term) => Term;

export interface Place {
  /** A `global` definition is evaluated once, and one in a `functor` once for each application. */
  readonly level: 'global' | 'functor' | 'local';
  /** The path of the structure, which the names of its exceptions start with. */
  readonly prefix?: string;
}

export function compose(wrappers: readonly Wrapper[]): Wrapper {
  return (body) => wrappers.reduceRight((inner, wrap) => wrap(inner), body);
}

export function perform(effect: Term): Wrapper {
  return (body) => sequence([effect, body]);
}

export function qualified({ prefix }: Place, name: string): string {
  return prefix ? `${prefix}.${name}` : name;
}

/** Gives an ident a global or a variable, so that it can be named. The result sets it. */
export function declare(scope: Scope, ident: Ident, place: Place): (value: Term) => Wrapper {
  if (place.level !== 'global') return (value) => (body) => letIn(scope.slotOf(ident), inPlace(value, place), body);
  const index = scope.globals.count++;
  scope.globals.terms.set(ident, { kind: 'global', index });
  return (value) => perform({ kind: 'setGlobal', index, value });
}

export function inPlace(value: Term, { level }: Place): Term {
  return value.kind === 'closure' && level === 'functor'
    ? { ...value, lambda: { ...value.lambda, perInstance: true } }
    : value;
}

export function define(scope: Scope, ident: Ident, value: Term, place: Place): Wrapper {
  // Knowing a constant lets later arithmetic be simplified.
  if (value.kind === 'constant' && (place.level === 'global' || typeof value.value === 'number')) {
    scope.globals.terms.set(ident, value);
    return (body) => body;
  }
  return declare(scope, ident, place)(value);
}

function defineModule(scope: Scope, ident: Ident, value: Term, place: Place): Wrapper {
  const binding = declare(scope, ident, place)(value);
  return place.level === 'global' ? binding : compose([binding, scope.hoistComponents(scope.slotOf(ident))]);
}

/** Lowers the value of a named definition. */
export function lowerNamed<Result>(scope: Scope, name: string | undefined, work: () => Result): Result {
  if (name === undefined) return work();
  scope.owners.push(name);
  const result = work();
  scope.owners.pop();
  return result;
}

export function lowerItem(scope: Scope, item: TypedItem, place: Place): Wrapper {
  switch (item.kind) {
    case 'expression':
      return perform(lower(scope, item.expression));
    case 'values':
      return item.recursive
        ? lowerRecursiveValues(scope, item.bindings, place)
        : compose(item.bindings.map((each) => lowerBinding(scope, each, place)));
    case 'external':
      return define(scope, item.ident, lower(scope, item.value), place);
    case 'extensions':
      return compose(
        item.constructors.map(({ ident, original }) => {
          const slot = original
            ? scope.value(item.env, original)
            : primitive('new_slot', constant(qualified(place, ident.name)));
          return define(scope, ident, slot, place);
        }),
      );
    case 'module': {
      const { ident, module } = item;
      // Paths through an alias are resolved to its target.
      if (module.type.kind === 'alias') return (body) => body;
      const inner = {
        level: place.level,
        prefix: place.level === 'local' && !place.prefix ? undefined : qualified(place, ident.name),
      };
      return defineModule(
        scope,
        ident,
        lowerNamed(scope, ident.name, () => lowerModule(scope, module, inner)),
        place,
      );
    }
    case 'recursiveModules':
      return lowerRecursiveModules(scope, item.bindings, place);
    case 'include': {
      const slot = scope.freshSlot();
      const module = lowerModule(scope, item.module, place);
      const components = item.items.flatMap((each): Wrapper[] => {
        const { kind, ident } = each;
        if (kind === 'type' || kind === 'moduleType' || (kind === 'module' && each.declaration.type.kind === 'alias'))
          return [];
        return [
          (kind === 'module' ? defineModule : define)(
            scope,
            ident,
            scope.component(local(slot), ident.name, kind === 'module'),
            place,
          ),
        ];
      });
      return (body) => letIn(slot, module, compose(components)(body));
    }
  }
}

function lowerBinding(scope: Scope, { pattern, value, total }: TypedBinding, place: Place): Wrapper {
  const isNamed = pattern.kind === 'variable' && (place.level !== 'local' || value.kind === 'function');
  const term = lowerNamed(scope, isNamed ? pattern.ident.name : undefined, () => lower(scope, value));
  if (pattern.kind === 'variable') {
    if (place.level !== 'global') noteVariable(scope, scope.slotOf(pattern.ident), value);
    return define(scope, pattern.ident, term, place);
  }
  const failure = failureOf(scope, { total, location: pattern.location });
  const destructure: Wrapper = (body) => {
    const against = (subject: Term | readonly Term[]): Term => lowerMatch(scope, subject, [{ pattern, body }], failure);
    const isFreshTuple = value.kind === 'tuple' && pattern.kind === 'tuple' && term.kind === 'block';
    return isFreshTuple ? scope.shareAll(term.args, against) : scope.share(term, against);
  };
  if (place.level !== 'global') return destructure;
  const stores = boundIdents(pattern).map((ident) => declare(scope, ident, place)(local(scope.slotOf(ident))));
  return perform(destructure(compose(stores)(UNIT_TERM)));
}

function noteVariable(scope: Scope, slot: number, { env, type, kind }: TypedExpression): void {
  scope.noteType(slot, env, type);
  const shape = kind === 'apply' ? runtimeShape(env, type) : undefined;
  const isRef = shape?.kind === 'named' && samePath(shape.path, REF);
  if (isRef && floatness(env, shape.args[0]) === 'always') scope.floatRefs.add(slot);
}

const REF = dot(unitPath(STDLIB), 'ref');
