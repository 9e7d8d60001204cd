/** Well-typed `let rec` of values. One that is accepted must never read a value before it is made. */
import { running } from './prelude.js';

const DEFINITIONS = `type node = { label : int; next : node option } type point = { x : float; y : float }
type wrapped = Wrap of int list [@@unboxed] module type Holder = sig val held : int list end
let first = function [] -> 0 | n :: _ -> n`;

/** For each type: a constant, how to show a value, and the forms that build one from `of(type)`. */
const TYPES = {
  int: {
    constant: '1',
    show: (name) => `show_int ${name}`,
    forms: (of) => [
      () => `(first ${of('list')})`,
      () => `(${of('thunk')} ())`,
      () => `(Lazy.force ${of('lazy')})`,
      () => `${of('node')}.label`,
    ],
  },
  float: { constant: '0.5', show: (name) => `show_float ${name}`, forms: (of) => [() => `${of('point')}.x`] },
  list: {
    constant: '[2]',
    show: (name) => `show_int (first ${name}); match ${name} with _ :: rest -> show_int (first rest) | [] -> ()`,
    forms: (of) => [
      () => `(${of('int')} :: ${of('list')})`,
      () => `(3 :: ${of('list')})`,
      () => `(match ${of('wrapped')} with Wrap inner -> inner)`,
      () => `(let module H = (val ${of('module')}) in H.held)`,
    ],
  },
  thunk: {
    constant: '(fun () -> 4)',
    show: (name) => `show_int (${name} ())`,
    forms: (of) => [() => `(fun () -> tick (); ${of('int')})`, () => `((fun ~a:_ () ~b:_ -> 5) ~a:${of('list')} ~b:0)`],
  },
  lazy: {
    constant: '(lazy 6)',
    show: (name) => `show_int (Lazy.force ${name})`,
    forms: (of) => [() => `(lazy ${of('int')})`],
  },
  node: {
    constant: '{ label = 7; next = None }',
    show: (name) => `show_int ${name}.label; Option.iter (fun n -> show_int n.label) ${name}.next`,
    forms: (of) => [
      () => `{ label = ${of('int')}; next = Some ${of('node')} }`,
      () => `{ ${of('node')} with label = 8 }`,
    ],
  },
  point: {
    constant: '{ x = 1.; y = 2. }',
    show: (name) => `show_float ${name}.x`,
    forms: (of) => [() => `{ x = ${of('float')}; y = 0. }`],
  },
  wrapped: {
    constant: '(Wrap [])',
    show: (name) => `let (Wrap l) = ${name} in show_int (first l)`,
    forms: (of) => [() => `(Wrap ${of('list')})`],
  },
  cell: {
    constant: '(ref [9])',
    show: (name) => `show_int (first !${name})`,
    forms: (of) => [() => `(ref ${of('list')})`, () => `{ contents = ${of('list')} }`],
  },
  lists: {
    constant: '[|[0]|]',
    show: (name) => `show_int (first ${name}.(0))`,
    forms: (of) => [() => `[|${of('list')}|]`],
  },
  floats: {
    constant: '[|1.5|]',
    show: (name) => `show_float ${name}.(0)`,
    forms: (of) => [() => `[|${of('float')}|]`],
  },
  module: {
    constant: '(module struct let held = [] end : Holder)',
    show: (name) => `let module H = (val ${name}) in show_int (first H.held)`,
    forms: (of) => [() => `(module struct let held = ${of('list')} end : Holder)`],
  },
};

const ANNOTATIONS = {
  list: 'int list',
  thunk: 'unit -> int',
  lazy: 'int Lazy.t',
  cell: 'int list ref',
  lists: 'int list array',
  floats: 'float array',
  module: '(module Holder)',
};

function randomType(random) {
  return random.pick(random.chance(0.6) ? ['list', 'list', 'thunk', 'int', 'lazy'] : Object.keys(TYPES));
}

function expression(random, variables, type, depth) {
  const known = variables.filter((each) => each.type === type);
  if (depth <= 0) return known.length > 0 && random.chance(0.8) ? random.pick(known).name : TYPES[type].constant;
  const of = (wanted, added = []) => expression(random, [...variables, ...added], wanted, random.below(depth));
  if (random.chance(0.55)) return random.pick(TYPES[type].forms(of))();
  const local = { name: `local${variables.length}`, type: random.pick(variables).type };
  const value = () => of(local.type);
  const body = () => of(type, [local, local]);
  return random.pick([
    () => `(let ${local.name} = ${value()} in ${body()})`,
    () => `(let ${local.name} = ${value()} in ${body()})`,
    () => `(let rec ${local.name} = ${of(local.type, [local])} in ${body()})`,
    () => `(let (${local.name}, _) = (${value()}, 0) in ${body()})`,
    () => `(match ${value()} with ${local.name} -> ${body()})`,
    () => `(let module L = struct let ${local.name} = ${value()} end in let open L in ${body()})`,
    () => `(let open struct let ${local.name} = ${value()} end in ${body()})`,
    () => `(let exception Local in ${of(type)})`,
    () => `(${random.pick(['ignore ', ''])}${value()}; ${of(type)})`,
    () => `(if ${random.pick(['true', `${of('int')} > 0`])} then ${of(type)} else ${of(type)})`,
    () => `(try ${of(type)} with Not_found -> ${of(type)})`,
    () => `(Fun.id ${of(type)})`,
    () => `(for _ = 1 to 1 do ${value()} done; ${of(type)})`,
  ])();
}

export function recursionProgram(random) {
  const definition = () => {
    const variables = random.several(1, 3, (at) => ({ name: 'abc'[at], type: randomType(random) }));
    const bindings = variables.map(
      ({ name, type }) =>
        `${name} : ${ANNOTATIONS[type] ?? type} = ${expression(random, variables, type, random.between(1, 3))}`,
    );
    const shown = variables.map(({ name, type }) => `(${TYPES[type].show(name)})`);
    return running(`let rec ${bindings.join(' and ')} in ${shown.join('; ')}`);
  };
  return [DEFINITIONS.replaceAll('\n', ' '), ...random.several(12, 12, definition)];
}
