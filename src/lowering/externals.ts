/** Applications of `external`s. Some are constructs of the core tree, and some are chosen by their arguments' types. */
import { fail } from '../diagnostics/diagnostic.ts';
import { type Location, positionAt } from '../diagnostics/location.ts';
import * as messages from '../diagnostics/messages/modules.ts';
import type { Term } from '../eval/core-tree.ts';
import { PRIMITIVES } from '../runtime/primitives/index.ts';
import type { Env } from '../typing/environment/env.ts';
import type { Path } from '../typing/types/paths.ts';
import { FLOAT, INT32, INT64, NATIVEINT, STRING } from '../typing/types/predefined.ts';
import { isImmediate, runtimeShape } from '../typing/types/representation.ts';
import type { Type } from '../typing/types/types.ts';
import { arrayGet, arraySet, storageOf } from './data.ts';
import { arithmetic } from './integer-terms.ts';
import type { Scope } from './scope.ts';
import {
  block,
  box,
  call,
  constant,
  FALSE,
  field,
  ifThenElse,
  primitive,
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
}

type Rule = (use: ExternalUse) => Term;

const SCALAR_COMPARISONS = new Map([
  ['%equal', '%eq'],
  ['%notequal', '%noteq'],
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
  [INT64, (boxed) => primitive('int64_scalar', boxed)],
  [NATIVEINT, (boxed) => primitive('nativeint_scalar', boxed)],
]);

function comparison(name: string, { env, args, types }: ExternalUse): Term {
  const scalarName = SCALAR_COMPARISONS.get(name) ?? name;
  const shape = runtimeShape(env, types[0]);
  const path = shape.kind === 'named' ? shape.path : undefined;
  const toScalar = path && SCALARS.get(path);
  if (toScalar)
    return primitive(path === FLOAT && name === '%compare' ? 'float_compare' : scalarName, ...args.map(toScalar));
  // A constant constructor equals only itself.
  const isAgainstConstant =
    !scalarName.startsWith('scalar') && args.some((term) => term.kind === 'constant' && typeof term.value === 'number');
  return primitive(isAgainstConstant || isImmediate(env, types[0]) ? scalarName : name, ...args);
}

function extremum(test: string): Rule {
  return (use) =>
    use.scope.shareAll(use.args, (args) => ifThenElse(comparison(test, { ...use, args }), args[0], args[1]));
}

/** Testing the divisor here lets specialised code raise without a `throw`. */
function division(name: string): Rule {
  return ({ scope, args: [dividend, divisor] }) =>
    scope.share(divisor, (shared) => {
      const quotient = arithmetic(name, dividend, shared);
      if (shared.kind === 'constant' || quotient.kind !== 'primitive' || quotient.name !== name) return quotient;
      const failure: Term = { kind: 'raise', exception: primitive('predefined_slot', constant('Division_by_zero')) };
      return scope.share(dividend, (left) => ifThenElse(shared, arithmetic(name, left, shared), failure));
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

function sourceFact(describe: (location: Location, scope: Scope) => Term): Rule {
  return ({ location, scope, args }) =>
    args.length === 0 ? describe(location, scope) : block(0, [describe(location, scope), args[0]]);
}

function fileOf({ name, runtimeName }: Location['source']): string {
  return runtimeName ?? name;
}

function span({ source, start, end }: Location): [line: number, from: number, to: number] {
  const { line, column } = positionAt(source, start);
  return [line, column, column + end - start];
}

function moduleName({ source }: Location, { options }: Scope): string {
  const stem = source.name.replace(/^.*[\\/](?=[^/])(?!toplevel\/\/)/, '').replace(/\.[^.]*$/, '');
  return options.unit ?? (source.name.startsWith('//') ? source.name : stem.charAt(0).toUpperCase() + stem.slice(1));
}

function under(names: readonly string[], rule: Rule): [string, Rule][] {
  return names.map((name) => [name, rule]);
}

function accesses(prefixes: readonly string[], verb: string, rule: Rule): [string, Rule][] {
  return under(
    prefixes.flatMap((prefix) => [`%${prefix}_safe_${verb}`, `%${prefix}_unsafe_${verb}`]),
    rule,
  );
}

const ARRAYS = ['array', 'floatarray'];

const RULES = new Map<string, Rule>([
  ...under(['%identity', '%opaque'], ({ args }) => args[0]),
  ['%ignore', ({ args }) => sequence([args[0], UNIT_TERM])],
  ...under(['%raise', '%reraise', '%raise_notrace'], ({ args }) => ({ kind: 'raise', exception: args[0] })),
  ['%raise_with_backtrace', ({ args }) => sequence([args[1], { kind: 'raise', exception: args[0] }])],
  ['%apply', ({ args }) => call(args[0], [args[1]])],
  ['%revapply', ({ args }) => call(args[1], [args[0]])],
  ['%sequand', ({ args }) => ifThenElse(args[0], args[1], FALSE)],
  ['%sequor', ({ args }) => ifThenElse(args[0], TRUE, args[1])],
  ['%boolnot', ({ args }) => ifThenElse(args[0], FALSE, TRUE)],
  ['%negint', ({ args }) => arithmetic('%subint', constant(0), args[0])],
  ['%succint', ({ args }) => arithmetic('%addint', args[0], constant(1))],
  ['%predint', ({ args }) => arithmetic('%subint', args[0], constant(1))],
  ...['add', 'sub', 'mul', 'and', 'or', 'xor', 'lsl', 'lsr', 'asr'].map((operation): [string, Rule] => [
    `%${operation}int`,
    ({ args }) => arithmetic(`%${operation}int`, args[0], args[1]),
  ]),
  ...[...SCALAR_COMPARISONS.keys()].map((name): [string, Rule] => [name, (use) => comparison(name, use)]),
  ['%divint', division('%divint')],
  ['%modint', division('%modint')],
  ['%min', extremum('%lessequal')],
  ['%max', extremum('%greaterequal')],
  ['%makemutable', ({ args }) => block(0, args, true)],
  ['%field0', ({ args }) => field(0, args[0], true)],
  ['%field1', ({ args }) => field(1, args[0], true)],
  ['%setfield0', ({ args }) => ({ kind: 'setField', index: 0, block: args[0], value: args[1] })],
  ['%incr', increment(1)],
  ['%decr', increment(-1)],
  ...under(['%array_length', '%floatarray_length', '%string_length', '%bytes_length'], ({ args }) =>
    primitive('length', args[0]),
  ),
  ...accesses(ARRAYS, 'get', ({ env, args, types }) => arrayGet(storageOf(env, types[0], types[2]), args[0], args[1])),
  ...accesses(ARRAYS, 'set', ({ env, args, types }) =>
    arraySet(storageOf(env, types[0], types[2]), args[0], args[1], args[2]),
  ),
  ...accesses(['string'], 'get', ({ args }) => primitive('string_get', ...args)),
  ...accesses(['bytes'], 'get', ({ args }) => primitive('bytes_get', ...args)),
  ...accesses(['bytes'], 'set', ({ args }) => primitive('bytes_set', ...args)),
  ['%loc_FILE', sourceFact(({ source }) => constant(fileOf(source)))],
  ['%loc_LINE', sourceFact((location) => constant(span(location)[0]))],
  ['%loc_POS', sourceFact((location) => block(0, [fileOf(location.source), ...span(location)].map(constant)))],
  ['%loc_MODULE', sourceFact((location, scope) => constant(moduleName(location, scope)))],
  [
    '%loc_FUNCTION',
    sourceFact((_, scope) => constant([scope.options.unit ?? [], scope.owners].flat().join('.') || '<unknown>')),
  ],
  [
    '%loc_LOC',
    sourceFact((location) => {
      const [line, from, to] = span(location);
      return constant(`File "${fileOf(location.source)}", line ${line}, characters ${from}-${to}`);
    }),
  ],
]);

/** The fewest arguments that each rule reads. */
function ruleArity(name: string): number {
  if (name.startsWith('%loc_')) return 0;
  if (name.endsWith('safe_set')) return 3;
  return /identity|opaque|ignore|raise$|notrace|not$|negint|succ|pred|mutable|%field|cr$|length/.test(name) ? 1 : 2;
}

export function applyExternal(name: string, use: ExternalUse): Term {
  const rule = RULES.get(name);
  if (rule && use.args.length >= ruleArity(name)) return rule(use);
  // The primitives that only lowering may name have no prefix: they trust their operands entirely.
  const signature = /^(%|caml)/.test(name) ? PRIMITIVES.get(name)?.signature : undefined;
  if (signature?.indexOf('>') !== use.args.length) return fail(use.location, messages.unknownPrimitive(name));
  const result = primitive(
    name,
    ...use.args.map((argument, index) => (signature[index] === 'f' ? unbox(argument) : argument)),
  );
  return signature.endsWith('f') ? box(result) : result;
}
