/** Bindings, matches, exceptions, loops and modules. */
import { irrefutable, pattern } from './patterns.js';
import { arrow, BOOL, EXN, INT, isData, list, randomArray, randomData, randomType, tuple, UNIT } from './types.js';
import { literal } from './values.js';

/** The first value of a short `for` loop, and the last: some cross the edge of a representation. */
const RANGES = [
  ['2147483646', '2147483649'],
  ['(-2147483650)', '(-2147483647)'],
  ['9007199254740990', '9007199254740993'],
  ['(max_int - 3)', 'max_int'],
  ['min_int', '(min_int + 3)'],
];

function arm(scope, subject, type, prefix = '') {
  const bound = [];
  const text = pattern(scope, subject, bound);
  const inner = scope.with(...bound);
  const guard = scope.random.chance(0.25) ? ` when ${inner.of(BOOL)}` : '';
  const shown = bound.filter((each) => isData(each.type)).map((each) => `${each.type.printer} ${each.name}; `);
  return `${prefix}${text}${guard} -> ${shown.join('')}${inner.of(type)}`;
}

/** Now and then the arms leave a value unmatched. */
export function arms(scope, subject, type) {
  const { random } = scope;
  const smaller = scope.resized(scope.size * 0.6);
  const cases = random.several(1, subject === EXN ? 2 : 4, () => arm(smaller, subject, type));
  // A closed variant type must not be narrowed by the arms, so they have a last one even then.
  const last = random.chance(0.95) ? `_ -> ${smaller.of(type)}` : `_ when false -> ${smaller.resized(0).of(type)}`;
  return [...cases, last].join(' | ');
}

export function match(scope, type) {
  const { random } = scope;
  const part = () => (random.chance(0.5) && scope.find(isData)?.type) || randomType(random);
  const subject = random.chance(0.3) ? tuple(random.several(2, 3, part)) : part();
  const handler = random.chance(0.25) ? ` | ${arm(scope, EXN, type, 'exception ')}` : '';
  return `(match ${scope.of(subject)} with ${arms(scope, subject, type)}${handler})`;
}

/** The text of `let ... and ...` up to its `in`, and what it binds. */
export function bindings(scope, count, value = (type) => scope.of(type)) {
  const bound = [];
  const texts = Array.from({ length: count }, () => {
    const type = randomType(scope.random);
    return `${irrefutable(scope, type, bound)} = ${value(type)}`;
  });
  return { text: `let ${texts.join(' and ')}`, bound };
}

export function letIn(scope, type) {
  const { random } = scope;
  if (random.chance(0.3)) {
    const [variable] = scope.declare([randomType(random)]);
    const definition = `${variable.name} : ${variable.type.text} = ${scope.expected(variable.type)}`;
    return `(let ${definition} in ${scope.with(variable).of(type)})`;
  }
  const { text, bound } = bindings(scope, random.chance(0.2) ? 2 : 1);
  const inner = scope.with(...bound);
  const observed = bound.length > 0 && random.chance(0.5) && random.pick(bound);
  const prefix = observed ? `${inner.of(UNIT)}; ${observed.type.printer} ${observed.name}; ` : '';
  return `(${text} in ${prefix}${inner.of(type)})`;
}

export function raising(scope, type) {
  const exception = literal(scope, EXN, true);
  if (scope.random.chance(0.15)) return `(assert (${scope.of(BOOL)} || false); ${scope.of(type)})`;
  return `(if ${scope.of(BOOL)} then ${scope.of(type)} else raise ${exception})`;
}

export function handling(scope, type) {
  const { random } = scope;
  const body = () => random.pick([() => scope.of(type), () => raising(scope, type)])();
  return random.weighted([
    [5, () => `(try ${body()} with ${arms(scope, EXN, type)})`],
    [2, () => `(try ${loop(scope, raising)}; ${scope.of(type)} with ${arms(scope, EXN, type)})`],
    [1, () => `(Fun.protect ~finally:(fun () -> say "finally") (fun () -> ${body()}))`],
    [
      1,
      () =>
        `(let exception Local in try if ${scope.of(BOOL)} then raise Local; ${body()} with Local -> ${scope.of(type)})`,
    ],
  ])();
}

export function loop(scope, makeBody = (inner) => `${inner.of(UNIT)}; ${inner.of(UNIT)}`) {
  const { random } = scope;
  const body = (inner) => makeBody(inner, UNIT);
  const [counter] = scope.declare([INT]);
  const counted = () => {
    const [low, high] = random.chance(0.2) ? random.pick(RANGES) : [`(${scope.of(INT)} land 1)`, `(note 0 4)`];
    const range = random.chance(0.7) ? `${low} to ${high}` : `${high} downto ${low}`;
    return `(for ${counter.name} = ${range} do ${body(scope.with(counter))} done)`;
  };
  const conditional = () => {
    const left = scope.fresh('left');
    const condition = `!${left} > 0 && (!${left} > 1 || ${scope.of(BOOL)})`;
    return `(let ${left} = ref 4 in while ${condition} do decr ${left}; ${body(scope)} done)`;
  };
  const iterated = () => {
    const items = randomArray(random, randomData(random, 1));
    const [item] = scope.declare([items.element]);
    return `(${items.kind.module}.iter (fun ${scope.parameter(item)} -> ${body(scope.with(item))}) ${scope.expected(items)})`;
  };
  return random.pick([counted, counted, conditional, iterated])();
}

/** Each closure must keep the variables of its own turn. */
export function closuresInLoop(scope) {
  const { random } = scope;
  const saved = scope.fresh('saved');
  const result = randomData(random, 0);
  const [counter, local] = scope.declare([INT, randomData(random, 1)]);
  const inner = scope.with(counter);
  const closure = `(fun () -> show_int ${counter.name}; ${inner.with(local).of(result)})`;
  const turn = `let ${local.name} = ${inner.of(local.type)} in ${saved} := ${closure} :: !${saved}`;
  const again = scope.fresh('again');
  const turns = random.pick([
    `for ${counter.name} = 0 to 3 do ${turn} done`,
    `(let rec ${again} ${counter.name} = if ${counter.name} < 4 then ((${turn}); ${again} (${counter.name} + 1)) in ${again} 0)`,
  ]);
  return `(let ${saved} = ref [] in ${turns}; List.iter (fun f -> ${result.printer} (f ())) !${saved})`;
}

export function fold(scope, type) {
  const element = randomData(scope.random, 0);
  const step = scope.of(arrow(type, arrow(element, type)));
  if (scope.random.chance(0.3)) return `(List.fold_left ${step} ${scope.of(type)} (few ${scope.of(list(element))}))`;
  const items = randomArray(scope.random, element);
  return `(${items.kind.module}.fold_left ${step} ${scope.of(type)} ${scope.expected(items)})`;
}

/** A functor and two applications of it, as definitions that each start with `module`, and what they bring in. */
export function functorDefinitions(scope, type) {
  const [given, input] = [randomData(scope.random, 1), randomData(scope.random, 0)];
  const [maker, parameter] = [scope.fresh('Make'), scope.fresh('Given')];
  const state = { name: scope.fresh('state'), type: randomType(scope.random) };
  const inner = scope.with({ name: `${parameter}.given`, type: given });
  const run = arrow(input, type);
  const body = `let ${state.name} = ${inner.of(state.type)} let run = ${literal(inner.with(state), run, false)}`;
  const instances = [scope.fresh('Instance'), scope.fresh('Instance')];
  const argument = () => `struct let unused = 0 let given = ${scope.of(given)} end`;
  return {
    texts: [
      `module ${maker} (${parameter} : sig val given : ${given.text} end) = struct ${body} end`,
      ...instances.map((name) => `module ${name} = ${maker} (${argument()})`),
    ],
    bound: instances.map((name) => ({ name: `${name}.run`, type: run })),
  };
}

export function localModule(scope, type) {
  if (scope.random.chance(0.5)) {
    const { texts, bound } = functorDefinitions(scope, type);
    const [first, second] = bound.map(({ name, type: run }) => `${name} ${scope.with(...bound).of(run.from)}`);
    return `(${texts.map((text) => `let ${text} in `).join('')}${type.printer} (${first}); ${second})`;
  }
  const name = scope.fresh('Local');
  const { text, bound } = bindings(scope, 2);
  if (scope.random.chance(0.5)) return `(let open struct ${text} end in ${scope.with(...bound).of(type)})`;
  const qualified = bound.map((variable) => ({ ...variable, name: `${name}.${variable.name}` }));
  return `(let module ${name} = struct ${text} end in ${scope.with(...qualified).of(type)})`;
}
