/** Functions and calls. Recursion always counts down, so every program ends. */
import { arms } from './control.js';
import { irrefutable } from './patterns.js';
import { arrow, BOOL, curried, EXN, INT, option, randomData, randomType, UNIT } from './types.js';

const namesOf = (variables) => variables.map(({ name }) => name).join(' ');
const parametersOf = (scope, variables) => variables.map((variable) => scope.parameter(variable)).join(' ');
const argumentsOf = (scope, types) => types.map((type) => scope.of(type)).join(' ');

/** It takes some of the arguments that its type has, so that calls are partial, exact or beyond its arity. */
export function lambda(scope, type) {
  const { random } = scope;
  if (scope.size >= 1 && random.chance(0.2)) return `((function ${arms(scope, type.from, type.to)}) : ${type.text})`;
  const bound = [];
  const parameters = [];
  let result = type;
  do {
    parameters.push(`(${irrefutable(scope, result.from, bound)} : ${result.from.text})`);
    result = result.to;
  } while (result.form === 'arrow' && random.chance(0.7));
  const body = scope.with(...bound).resized(scope.size * 1.5);
  return `(fun ${parameters.join(' ')} -> ${body.of(result)})`;
}

/** The arguments that take a function to a result of this type, if there are any. */
function argumentsTo(callee, type) {
  if (callee.form !== 'arrow') return undefined;
  const rest = callee.to.text === type.text ? [] : argumentsTo(callee.to, type);
  return rest && [callee.from, ...rest];
}

export function callVariable(scope, type) {
  const found = scope.find((callee) => argumentsTo(callee, type));
  return found && `(${found.name} ${argumentsOf(scope, argumentsTo(found.type, type))})`;
}

export function application(scope, type) {
  const { random } = scope;
  const types = random.several(1, random.chance(0.1) ? 8 : 3, () => randomData(random, 1));
  const [first, ...others] = types;
  const callee = () => scope.of(curried(types, type));
  return random.weighted([
    [4, () => `(${callee()} ${argumentsOf(scope, types)})`],
    [1, () => `((${callee()} ${scope.of(first)}) ${argumentsOf(scope, others)})`],
    [1, () => `(identity ${callee()} ${argumentsOf(scope, types)})`],
    [1, () => `(${scope.of(first)} |> ${scope.of(arrow(first, type))})`],
    [1, () => `(${scope.of(arrow(first, type))} @@ ${scope.of(first)})`],
    [1, () => `(twice ${scope.of(arrow(type, type))} ${scope.of(type)})`],
  ])();
}

/** Lowering inlines it if this stays its only call. */
export function localFunction(scope, type) {
  const { random } = scope;
  const types = random.several(1, 3, () => randomType(random));
  const parameters = scope.declare(types);
  const defined = { name: scope.fresh('local'), type: curried(types, type) };
  const inner = random.chance(0.5) ? scope.with(defined) : scope;
  const definition = `${defined.name} ${parametersOf(scope, parameters)} = ${scope.with(...parameters).of(type)}`;
  const call = `${defined.name} ${argumentsOf(inner, types)}`;
  const use = random.chance(0.3) ? `for _ = 1 to 3 do ${type.printer} (${call}) done; ${inner.of(type)}` : call;
  return `(let ${definition} in ${inner.of(UNIT)}; ${use})`;
}

/** One function or several that call each other, with the name of the first and the types of its arguments. */
export function recursiveDefinition(scope, type) {
  const { random } = scope;
  const names = random.several(1, random.chance(0.3) ? 3 : 1, () => scope.fresh('loop'));
  const repeated = randomData(random, 0);
  const types = random.several(1, 3, () => random.pick([type, repeated, repeated, randomType(random)]));
  const fuel = { name: scope.fresh('fuel'), type: INT };
  const definitions = names.map((name) => {
    const parameters = scope.declare(types);
    const inner = scope.with(fuel, ...parameters).resized(scope.size / names.length);
    // Arguments that only change places catch a loop that assigns its variables one after another.
    const moved = (wanted) => random.pick(parameters.filter((each) => each.type === wanted)).name;
    const next = () => types.map((each) => (random.chance(0.5) ? moved(each) : inner.of(each))).join(' ');
    const call = () => `${random.pick(names)} (${fuel.name} - 1) ${next()}`;
    const [result] = scope.declare([type]);
    const step = random.weighted([
      [4, call],
      [2, () => `(${inner.of(UNIT)}; ${call()})`],
      [2, () => `if ${inner.of(BOOL)} then ${call()} else ${call()}`],
      [1, () => `(try ${call()} with ${arms(inner, EXN, type)})`],
      [1, () => `(match ${inner.of(UNIT)} with () -> ${call()} | exception _ -> ${call()})`],
      [1, () => `(let ${result.name} = ${call()} in ${inner.with(result).of(type)})`],
    ])();
    const shown = parameters.map((each) => `${each.type.printer} ${each.name}; `).join('');
    const header = `${name} ${fuel.name} ${parametersOf(scope, parameters)} : ${type.text}`;
    return `${header} = if ${fuel.name} <= 0 then (${shown}${inner.of(type)}) else ${step}`;
  });
  return { text: `let rec ${definitions.join(' and ')}`, name: names[0], types };
}

export function recursion(scope, type) {
  const { text, name, types } = recursiveDefinition(scope, type);
  return `(${text} in ${name} ${scope.random.between(1, 5)} ${argumentsOf(scope, types)})`;
}

/** Recursion that only conses on to its result, or adds to it, which specialised code runs as a loop. */
export function linearRecursion(scope, type) {
  if (type !== INT && type.form !== 'list') return undefined;
  const { random } = scope;
  const name = scope.fresh('linear');
  const fuel = { name: scope.fresh('fuel'), type: INT };
  const types = random.several(1, 2, () => randomType(random));
  const parameters = scope.declare(types);
  const inner = scope.with(fuel, ...parameters).resized(scope.size / 3);
  const step = () => {
    const next = parameters.map((each) => (random.chance(0.6) ? each.name : inner.of(each.type)));
    const [call, x] = [`${name} (${fuel.name} - 1) ${next.join(' ')}`, scope.fresh('item')];
    const sums = [`${x} + ${call}`, `${call} - ${x}`, `(${x} * 3) + ${call} + 1`, `${x} - ${call}`];
    const result = random.pick([call, ...(type === INT ? sums : [`${x} :: ${call}`, `${x} :: ${x} :: ${call}`])]);
    return `(let ${x} = ${inner.of(type === INT ? INT : type.element)} in ${result})`;
  };
  const steps = random.several(1, 3, step).reduce((rest, each) => `if ${inner.of(BOOL)} then ${each} else ${rest}`);
  const body = `if ${fuel.name} <= 0 then ${inner.of(type)} else ${steps}`;
  const call = `${name} ${random.between(1, 6)} ${argumentsOf(scope, types)}`;
  return `(let rec ${name} ${fuel.name} ${parametersOf(scope, parameters)} : ${type.text} = ${body} in ${call})`;
}

/** A function with labelled and optional parameters, given its arguments in any order, at once or in two steps. */
export function labelledCall(scope, type) {
  const { random } = scope;
  const variables = scope.declare(random.several(1, 4, () => randomData(random, 1)));
  const parameters = variables.map((variable, at) => {
    const { name, type: own } = variable;
    const earlier = scope.with(...variables.slice(0, at));
    const labelled = () => `~${name}:${scope.of(own)}`;
    const optional = () => random.pick([labelled, () => `?${name}:${scope.of(option(own))}`, () => ''])();
    return random.pick([
      () => ({ text: `~(${name} : ${own.text})`, argument: labelled() }),
      () => ({ text: `?(${name} : ${own.text} = ${earlier.of(own)})`, argument: optional() }),
    ])();
  });
  const [name, partial] = [scope.fresh('labelled'), scope.fresh('partial')];
  const shown = variables.map((each) => `${each.type.printer} ${each.name}; `).join('');
  const body = `${shown}${scope.with(...variables).of(type)}`;
  const given = random.shuffled(parameters.map(({ argument }) => argument));
  const cut = random.below(given.length + 1);
  const [early, late] = [given.slice(0, cut).join(' '), given.slice(cut).join(' ')];
  const call = random.pick([
    () => `${name} ${early} ${scope.of(UNIT)} ${late}`,
    () => `let ${partial} = ${name} ${early} in say "partial"; ${partial} ${late} ()`,
  ])();
  return `(let ${name} ${parameters.map(({ text }) => text).join(' ')} () = ${body} in ${call})`;
}

export function labelledTuple(scope, type) {
  const { random } = scope;
  scope.program.needsCamlet = true;
  const parts = scope.declare(random.several(2, 3, () => randomData(random, 1)));
  const value = parts.map((part) => `~${part.name}:${scope.of(part.type)}`).join(', ');
  const pattern = `~${namesOf(random.shuffled(parts)).replaceAll(' ', ', ~')}`;
  return `(match (${value}) with (${pattern}) -> ${scope.with(...parts).of(type)})`;
}
