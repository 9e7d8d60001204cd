/** Applications of `external`s. Some are constructs of the core tree, and some are chosen by their arguments' types. */

import { fail } from '../diagnostics/diagnostic.ts';
import type { Location } from '../diagnostics/location.ts';
import * as messages from '../diagnostics/messages/modules.ts';
import type { Term } from '../eval/core-tree.ts';
import type { CodePlace } from '../runtime/backtrace.ts';
import { isDeclarable, mayRaise, PRIMITIVES, type PrimitiveName } from '../runtime/primitives/index.ts';
import type { Primitive } from '../runtime/primitives/primitive.ts';
import type { Env } from '../typing/environment/env.ts';
import type { Path } from '../typing/types/paths.ts';
import { BYTES, FLOAT, INT32, INT64, NATIVEINT, STRING } from '../typing/types/predefined.ts';
import { isImmediate, runtimeShape } from '../typing/types/representation.ts';
import type { Type } from '../typing/types/types.ts';
import { arrayGet, arraySet, storageOf } from './data.ts';
import { LIBRARY_VALUES, SYNONYMS } from './external-synonyms.ts';
import { arithmetic } from './integer-terms.ts';
import type { Scope } from './scope.ts';
import { SOURCE_FACTS } from './source-facts.ts';
import {
  block,
  box,
  call,
  constant,
  FALSE,
  field,
  force,
  ifThenElse,
  libraryValue,
  primitive,
  primitiveAt,
  sequence,
  TRUE,
  UNIT_TERM,
  unbox,
} from './terms.ts';

/** One use of an external, with all its arguments. */
export interface ExternalUse {
  readonly scope: Scope;
  readonly env: Env;
  readonly location: Location;
  readonly args: readonly Term[];
  /** The types of the arguments, and then of the result. */
  readonly types: readonly Type[];
  /** The same in the declaration, of which `types` is an instance. */
  readonly declaredTypes: () => readonly Type[];
}

type Rule = (use: ExternalUse) => Term;

/** `arity` is the fewest arguments that `apply` reads. */
type RuleRows = [name: string, { readonly arity: number; readonly apply: Rule }][];

const SCALAR_COMPARISONS = new Map<PrimitiveName, PrimitiveName>([
  ['%equal', 'scalar_equal'],
  ['%notequal', 'scalar_unequal'],
  ['%lessthan', 'scalar_less'],
  ['%greaterthan', 'scalar_greater'],
  ['%lessequal', 'scalar_at_most'],
  ['%greaterequal', 'scalar_at_least'],
  ['%compare', 'scalar_compare'],
]);

const SCALARS = new Map<Path, (boxed: Term) => Term>([
  [STRING, (text) => text],
  [FLOAT, unbox],
  [INT32, (boxed) => primitive('int32_scalar', boxed)],
  [INT64, bare],
  [NATIVEINT, (boxed) => primitive('nativeint_scalar', boxed)],
]);

function at({ scope, location }: ExternalUse): CodePlace {
  return scope.place(location);
}

function raising({ scope, location }: ExternalUse, exception: Term, again?: boolean): Term {
  return { kind: 'raise', exception, place: scope.place(location, true), again };
}

function comparison(name: PrimitiveName, use: ExternalUse): Term {
  const { env, args, types } = use;
  const scalarName = SCALAR_COMPARISONS.get(name) ?? name;
  const shape = runtimeShape(env, types[0]);
  const path = shape.kind === 'named' ? shape.path : undefined;
  const toScalar = path && SCALARS.get(path);
  if (toScalar)
    return primitive(path === FLOAT && name === '%compare' ? 'float_compare' : scalarName, ...args.map(toScalar));
  if (isImmediate(env, types[0])) return primitive(scalarName, ...args);
  // A constant constructor equals only itself.
  const isAgainstConstant = args.some((term) => term.kind === 'constant' && typeof term.value === 'number');
  if (isAgainstConstant && (name === '%equal' || name === '%notequal'))
    return primitive(name === '%equal' ? '%eq' : '%noteq', ...args);
  return primitiveAt(at(use), name, ...args);
}

function extremum(test: PrimitiveName): Rule {
  return (use) =>
    use.scope.shareAll(use.args, (args) => ifThenElse(comparison(test, { ...use, args }), args[0], args[1]));
}

/** Testing the divisor here lets specialised code raise without a `throw`. */
function division(name: PrimitiveName): Rule {
  return (use) => {
    const { scope, args } = use;
    const [dividend, divisor] = args;
    if (divisor.kind === 'constant' && divisor.value !== 0) return arithmetic(name, dividend, divisor);
    const failure = raising(use, primitive('predefined_slot', constant('Division_by_zero')));
    return scope.share(divisor, (shared) => {
      const quotient = arithmetic(name, dividend, shared);
      // A fused operation takes the dividend's own operands, and raises by itself.
      if (quotient.kind === 'primitive' && quotient.name !== name) return { ...quotient, place: at(use) };
      return scope.share(dividend, (left) => ifThenElse(shared, arithmetic(name, left, shared), failure));
    });
  };
}

function bare(boxed: Term): Term {
  return boxed.kind === 'primitive' && boxed.name === 'int64_box' ? boxed.args[0] : primitive('int64_scalar', boxed);
}

function int64Division(name: PrimitiveName): Rule {
  return (use) =>
    use.scope.shareAll(use.args.map(bare), ([dividend, divisor]) => {
      const failure = raising(use, primitive('predefined_slot', constant('Division_by_zero')));
      const quotient = primitive('int64_box', primitive(name, dividend, divisor));
      return ifThenElse(primitive('scalar_equal', divisor, constant(0n)), failure, quotient);
    });
}

function increment(step: number): Rule {
  return ({ scope, args }) =>
    scope.share(args[0], (cell) => ({
      kind: 'setField',
      index: 0,
      block: cell,
      value: arithmetic('%addint', field(0, cell, true), constant(step)),
    }));
}

/** An atomic location is a pair of a record and the index of its field. There is one core, so any access is atomic. */
function atLocation(access: (old: Term, write: (value: Term) => Term, args: readonly Term[]) => Term): Rule {
  return ({ scope, args }) =>
    scope.shareAll(args, ([location, ...rest]) => {
      const place = [field(0, location), field(1, location)];
      const write = (value: Term): Term => primitive('%obj_set_field', ...place, value);
      return scope.share(primitive('%obj_field', ...place), (old) => access(old, write, rest));
    });
}

function sourceFact(name: string, describe: (location: Location, scope: Scope) => Term): RuleRows {
  return rule([name], 0, ({ location, scope, args }) =>
    args.length === 0 ? describe(location, scope) : block(0, [describe(location, scope), args[0]]),
  );
}

function rule(names: readonly string[], arity: number, apply: Rule): RuleRows {
  return names.map((name) => [name, { arity, apply }]);
}

function accesses(prefixes: readonly string[], verb: string): string[] {
  return prefixes.flatMap((prefix) => [`%${prefix}_safe_${verb}`, `%${prefix}_unsafe_${verb}`]);
}

const ARRAYS = ['array', 'floatarray'];
const INT_OPERATIONS = [
  '%addint',
  '%subint',
  '%mulint',
  '%andint',
  '%orint',
  '%xorint',
  '%lslint',
  '%lsrint',
  '%asrint',
] as const;

const RULES = new Map(
  [
    rule(['%identity', '%opaque'], 1, ({ args }) => args[0]),
    rule(['%ignore'], 1, ({ args }) => sequence([args[0], UNIT_TERM])),
    rule(['%raise', '%raise_notrace'], 1, (use) => raising(use, use.args[0])),
    rule(['%reraise'], 1, (use) => raising(use, use.args[0], true)),
    rule(['%raise_with_backtrace'], 2, (use) =>
      use.scope.shareAll(use.args, (args) =>
        sequence([primitive('camlet_restore_backtrace', ...args), raising(use, args[0], true)]),
      ),
    ),
    rule(['%lazy_force'], 1, (use) => use.scope.share(use.args[0], (lazy) => force(lazy, at(use)))),
    rule(['%apply'], 2, (use) => call(use.args[0], [use.args[1]], at(use))),
    rule(['%revapply'], 2, (use) => call(use.args[1], [use.args[0]], at(use))),
    rule(['%sequand'], 2, ({ args }) => ifThenElse(args[0], args[1], FALSE)),
    rule(['%sequor'], 2, ({ args }) => ifThenElse(args[0], TRUE, args[1])),
    rule(['%boolnot'], 1, ({ args }) => ifThenElse(args[0], FALSE, TRUE)),
    rule(['%negint'], 1, ({ args }) => arithmetic('%subint', constant(0), args[0])),
    rule(['%succint'], 1, ({ args }) => arithmetic('%addint', args[0], constant(1))),
    rule(['%predint'], 1, ({ args }) => arithmetic('%subint', args[0], constant(1))),
    ...INT_OPERATIONS.map((name) => rule([name], 2, ({ args }) => arithmetic(name, args[0], args[1]))),
    ...[...SCALAR_COMPARISONS.keys()].map((name) => rule([name], 2, (use) => comparison(name, use))),
    rule(['%divint'], 2, division('%divint')),
    rule(['%modint'], 2, division('%modint')),
    ...(['add', 'sub', 'mul', 'and', 'or', 'xor'] as const).map((name) =>
      rule([`%int64_${name}`], 2, ({ args }) => primitive('int64_box', primitive(`int64_${name}`, ...args.map(bare)))),
    ),
    ...(['lsl', 'asr', 'lsr'] as const).map((name) =>
      rule([`%int64_${name}`], 2, ({ args }) =>
        primitive('int64_box', primitive(`int64_${name}`, bare(args[0]), args[1])),
      ),
    ),
    rule(['%int64_of_int'], 1, ({ args }) => primitive('int64_box', primitive('int64_of_int', args[0]))),
    rule(['%int64_to_int'], 1, ({ args }) => primitive('int64_to_int', bare(args[0]))),
    rule(['%int64_neg'], 1, ({ args }) => primitive('int64_box', primitive('int64_sub', constant(0n), bare(args[0])))),
    rule(['caml_int64_compare'], 2, ({ args }) => primitive('scalar_compare', ...args.map(bare))),
    rule(['%int64_div'], 2, int64Division('int64_quotient')),
    rule(['%int64_mod'], 2, int64Division('int64_remainder')),
    rule(['%min'], 2, extremum('%lessequal')),
    rule(['%max'], 2, extremum('%greaterequal')),
    rule(['%makemutable'], 1, ({ args }) => block(0, args, true)),
    rule(['%field0'], 1, ({ args }) => field(0, args[0], true)),
    rule(['%field1'], 1, ({ args }) => field(1, args[0], true)),
    rule(['%setfield0'], 2, ({ args }) => ({ kind: 'setField', index: 0, block: args[0], value: args[1] })),
    rule(
      ['%atomic_load_loc'],
      1,
      atLocation((old) => old),
    ),
    rule(
      ['%atomic_exchange_loc'],
      2,
      atLocation((old, write, [value]) => sequence([write(value), old])),
    ),
    rule(
      ['%atomic_cas_loc'],
      3,
      atLocation((old, write, [seen, value]) =>
        ifThenElse(primitive('%eq', old, seen), sequence([write(value), TRUE]), FALSE),
      ),
    ),
    rule(
      ['%atomic_fetch_add_loc'],
      2,
      atLocation((old, write, [step]) => sequence([write(arithmetic('%addint', old, step)), old])),
    ),
    rule(['%incr'], 1, increment(1)),
    rule(['%decr'], 1, increment(-1)),
    rule(['%array_length', '%floatarray_length', '%string_length', '%bytes_length'], 1, ({ args }) =>
      primitive('length', args[0]),
    ),
    rule(accesses(ARRAYS, 'get'), 2, ({ scope, location, env, args, types }) =>
      arrayGet(storageOf(env, types[0], types[2]), args[0], args[1], scope.place(location)),
    ),
    rule(accesses(ARRAYS, 'set'), 3, ({ scope, location, env, args, types }) =>
      arraySet(storageOf(env, types[0], types[2]), args[0], args[1], args[2], scope.place(location)),
    ),
    rule(accesses(['string'], 'get'), 2, (use) => primitiveAt(at(use), 'string_get', ...use.args)),
    rule(accesses(['bytes'], 'get'), 2, (use) => primitiveAt(at(use), 'bytes_get', ...use.args)),
    rule(accesses(['bytes'], 'set'), 3, (use) => primitiveAt(at(use), 'bytes_set', ...use.args)),
    ...Object.entries(SOURCE_FACTS).map(([name, describe]) => sourceFact(name, describe)),
  ].flat(),
);

function libraryCall(name: string, use: ExternalUse): Term | undefined {
  const { args } = use;
  const wanted = LIBRARY_VALUES.get(name);
  if (!wanted || args.length !== Math.max(wanted.arity, 1)) return undefined;
  const value = libraryValue(wanted.unit, wanted.name);
  return wanted.arity === 0 ? sequence([args[0], value]) : call(value, args, at(use));
}

/** An argument as its letter in the primitive's signature wants it. */
function operand({ env, args, declaredTypes }: ExternalUse, index: number, letter: string): Term {
  if (letter === 'f') return unbox(args[index]);
  const shape = runtimeShape(env, declaredTypes()[index]);
  const path = shape.kind === 'named' ? shape.path : undefined;
  if (letter === 't') return path === STRING ? args[index] : primitive('readable', args[index]);
  return path === BYTES ? primitive('writable', args[index]) : args[index];
}

export function applyExternal(written: string, use: ExternalUse): Term {
  const name = SYNONYMS.get(written) ?? written;
  const known = RULES.get(name);
  if (known && use.args.length >= known.arity) return known.apply(use);
  if (!isDeclarable(name) || PRIMITIVES[name].signature.indexOf('>') !== use.args.length)
    return libraryCall(name, use) ?? fail(use.location, messages.unknownPrimitive(written));
  const { signature, suspends }: Primitive = PRIMITIVES[name];
  const operands = use.args.map((_, index) => operand(use, index, signature[index]));
  if (suspends) return call(primitive(name), operands, at(use));
  const result = primitiveAt(mayRaise(name) ? at(use) : undefined, name, ...operands);
  return signature.endsWith('f') ? box(result) : result;
}
