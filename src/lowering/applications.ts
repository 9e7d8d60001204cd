import type { Term } from '../eval/core-tree.ts';
import type { CodePlace } from '../runtime/backtrace.ts';
import { isShortCircuit } from '../typing/core/tail-calls.ts';
import type { Env } from '../typing/environment/env.ts';
import type { TypedExpression } from '../typing/typed-tree.ts';
import { runtimeShape } from '../typing/types/representation.ts';
import type { Type } from '../typing/types/types.ts';
import { lower, type Typed } from './expressions.ts';
import { applyExternal, type ExternalUse } from './externals.ts';
import { closureOf } from './functions.ts';
import type { Scope } from './scope.ts';
import { call, local } from './terms.ts';

/** The types of a function's first parameters, and then of what is left. */
function typesOf(env: Env, type: Type, arity: number): Type[] {
  const types: Type[] = [];
  let rest = type;
  for (
    let shape = runtimeShape(env, rest);
    shape.kind === 'arrow' && types.length < arity;
    shape = runtimeShape(env, rest)
  ) {
    types.push(shape.from);
    rest = shape.to;
  }
  return [...types, rest];
}

function typesAt(external: TypedExpression, arity: number): Pick<ExternalUse, 'types' | 'declaredTypes'> {
  const { env, type } = external;
  const declared = (external.kind === 'variable' && external.declaredType) || type;
  return { types: typesOf(env, type, arity), declaredTypes: () => typesOf(env, declared, arity) };
}

export function lowerVariable(scope: Scope, variable: Typed<'variable'>): Term {
  const { primitive, env, path, location } = variable;
  if (!primitive) return scope.value(env, path);
  const slots = Array.from({ length: primitive.arity }, () => scope.freshSlot());
  const use = { scope, env, location, args: slots.map(local), ...typesAt(variable, primitive.arity) };
  const body = applyExternal(primitive.names[0], use);
  return slots.length === 0 ? body : closureOf(slots, body);
}

interface Argument {
  readonly term?: Term;
  readonly optional?: boolean;
}

export function lowerApplication(scope: Scope, application: Typed<'apply'>): Term {
  const { callee, args, env, location } = application;
  // `(f a) b` is `f a b`, as OCaml has it: this is what makes `b |> f a` a single call.
  if (callee.kind === 'apply' && callee.args.every(({ value }) => value) && !isShortCircuit(callee.callee)) {
    return lowerApplication(scope, { ...application, callee: callee.callee, args: [...callee.args, ...args] });
  }
  const lowered = args.map(({ value, optional }) => ({ term: value && lower(scope, value), optional }));
  const primitive = callee.kind === 'variable' ? callee.primitive : undefined;
  const given = primitive ? lowered.slice(0, primitive.arity).flatMap(({ term }) => term ?? []) : [];
  const place = scope.place(location);
  if (!primitive || given.length < primitive.arity) return applyArguments(scope, lower(scope, callee), lowered, place);
  const result = applyExternal(primitive.names[0], {
    scope,
    env,
    location,
    args: given,
    ...typesAt(callee, primitive.arity),
  });
  return applyArguments(scope, result, lowered.slice(primitive.arity), place);
}

/** Each missing argument makes a function that waits for it. The arguments after it are evaluated now. */
function applyArguments(scope: Scope, callee: Term, args: readonly Argument[], place: CodePlace): Term {
  const terms = (some: readonly Argument[]): Term[] => some.flatMap(({ term }) => term ?? []);
  const gap = args.findIndex(({ term }) => !term);
  if (gap < 0) return call(callee, terms(args), place);
  // Optional arguments alone do not start the call.
  const start = args.slice(0, gap).every(({ optional }) => optional) ? 0 : gap;
  const waiting = args.slice(start);
  return scope.shareAll([call(callee, terms(args.slice(0, start)), place), ...terms(waiting)], ([first, ...shared]) => {
    const given = shared.values();
    // `held` are the arguments that `partial` has not had yet.
    const from = (index: number, partial: Term, held: Term[], areOptional: boolean): Term => {
      if (index === waiting.length) return call(partial, held, place);
      const { term, optional = false } = waiting[index];
      if (!term && !areOptional) return scope.share(call(partial, held, place), (next) => from(index, next, [], true));
      const slot = scope.freshSlot();
      held.push((term && given.next().value) ?? local(slot));
      const rest = from(index + 1, partial, held, areOptional && optional);
      return term ? rest : closureOf([slot], rest);
    };
    return from(0, first, [], true);
  });
}
