/** Statements of a fixed shape around random expressions, for the parts of lowering that free choice seldom reaches. */
import { constantPattern } from './patterns.js';
import { arrow, BOOL, CHAR, FLOAT, INT, list, randomArray, randomData, STRING, UNIT } from './types.js';

/** Long enough for the machine to unwind its tail calls several times. */
const TAIL_CALLS = 1500;

function deepTailCalls(scope) {
  const { random } = scope;
  const type = randomData(random, 0);
  const [ping, pong, left] = [scope.fresh('ping'), scope.fresh('pong'), scope.fresh('left')];
  const [kept] = scope.declare([type]);
  const inner = scope.with(kept);
  const next = `(${left} - 1) ${kept.name}`;
  const hop = random.pick([
    `${ping} ${next}`,
    `identity ${ping} ${next}`,
    `(identity (${ping} (${left} - 1))) ${kept.name}`,
  ]);
  const turn = `if ${left} mod 700 = 0 then ${pong} ${left} ${inner.of(type)} else ${pong} ${left} ${kept.name}`;
  const header = `${left} (${kept.name} : ${type.text})`;
  const definitions = `${ping} ${header} = if ${left} = 0 then ${inner.of(type)} else ${turn} and ${pong} ${header} = ${hop}`;
  return `(let rec ${definitions} in ${type.printer} (${ping} ${TAIL_CALLS} ${scope.of(type)}))`;
}

function recursiveValues(scope) {
  const type = randomData(scope.random, 0);
  const [ring, other, peek, delayed] = ['ring', 'other', 'peek', 'delayed'].map((stem) => scope.fresh(stem));
  const bindings = scope.random.shuffled([
    `${ring} = ${scope.of(type)} :: ${other}`,
    `${other} = (${scope.of(UNIT)}; ${scope.of(type)} :: ${ring})`,
    `${peek} n = List.nth ${ring} n`,
    `${delayed} = lazy (${peek} 3)`,
  ]);
  return `(let rec ${bindings.join(' and ')} in ${type.printer} (${peek} 2); ${type.printer} (Lazy.force ${delayed}))`;
}

function buildingForwards(scope) {
  const type = randomData(scope.random, 0);
  const [build, left] = [scope.fresh('build'), scope.fresh('left')];
  const element = scope.with({ name: left, type: INT }).of(type);
  const body = `if ${left} = 0 then [] else (note ${left} ${element}) :: ${build} (${left} - 1)`;
  return `(let${scope.random.pick(['[@tail_mod_cons]', ''])} rec ${build} ${left} = ${body} in ${list(type).printer} (${build} 3))`;
}

function longLiteral(scope) {
  const { random } = scope;
  const element = randomData(random, 0);
  const type = random.chance(0.5) ? list(element) : randomArray(random, element);
  const elements = random.several(15, 19, () => scope.resized(0.5).of(element)).join('; ');
  return `(${type.printer} ${type.form === 'list' ? `[${elements}]` : `[|${elements}|]`})`;
}

function wideMatch(scope) {
  const { random } = scope;
  const type = random.pick([INT, INT, STRING, CHAR, FLOAT]);
  const keys = random.several(5, 12, () => constantPattern(scope, type));
  const cases = keys.map((key, at) => (random.chance(0.3) ? key : `${key} -> ${at}`)).join(' | ');
  const subjects = [scope.of(type), ...random.shuffled(keys).slice(0, 4)].join('; ');
  return `(List.iter (fun key -> show_int (match key with ${cases} | _ -> -1)) [${subjects}])`;
}

/** One function, at a type that is stored flat and at another. */
function polymorphicArrays(scope) {
  const { random } = scope;
  const { name, module, mutable } = randomArray(random, INT).kind;
  const [work, other] = [scope.fresh('work'), randomData(random, 1)];
  const made = random.pick([
    '[|y; x|]',
    `${module}.init 2 (fun _ -> x)`,
    `${module}.map identity [|x; y|]`,
    `${module}.append [||] [|x; y|]`,
  ]);
  const change = mutable ? `${module}.set items 1 y; ` : '';
  const definition = `${work} x y = let items : _ ${name} = ${made} in ${change}items`;
  const use = (type) => `${type.printer} (${module}.get (${work} ${scope.of(type)} ${scope.of(type)}) 1)`;
  return `(let ${definition} in ${random.shuffled([FLOAT, other, FLOAT]).map(use).join('; ')})`;
}

function inlineRecord(scope) {
  const type = randomData(scope.random, 0);
  const [module, value] = [scope.fresh('Records'), scope.fresh('value')];
  const fields = `{ mutable held : ${type.text}; other : float }`;
  const definition = `${scope.random.pick(['type t = Absent |', 'type t =', 'exception'])} Inline of ${fields}`;
  const built = `${module}.Inline { other = ${scope.of(FLOAT)}; held = ${scope.of(type)} }`;
  const show = `${type.printer} ${value}.held`;
  const body = `${show}; ${value}.held <- ${scope.of(type)}; ${show}`;
  return `(let module ${module} = struct ${definition} end in match ${built} with ${module}.Inline ${value} -> ${body})`;
}

function firstClassModule(scope) {
  const type = randomData(scope.random, 1);
  const [outer, unpacked] = [scope.fresh('Outer'), scope.fresh('Unpacked')];
  const signature = `module type S = sig type t val start : t val step : t -> t val show : t -> unit end`;
  const packed = (own) =>
    `(module struct type t = ${own.text} let show = ${own.printer} let step = ${scope.of(arrow(own, own))} ` +
    `let start = ${scope.of(own)} end : ${outer}.S)`;
  const chosen = `if ${scope.of(BOOL)} then ${packed(type)} else ${packed(FLOAT)}`;
  const use = `${unpacked}.(Array.iter show (Array.map step [|start; step start|]))`;
  return `(let module ${outer} = struct ${signature} end in let module ${unpacked} = (val ${chosen}) in ${use})`;
}

const IDIOMS = [
  deepTailCalls,
  recursiveValues,
  buildingForwards,
  longLiteral,
  wideMatch,
  polymorphicArrays,
  inlineRecord,
  firstClassModule,
];

export function idiom(scope) {
  return scope.random.pick(IDIOMS)(scope);
}
