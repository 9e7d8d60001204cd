/** Effects and their handlers. A continuation runs at most once, and a handler's own effects go outwards, so all end. */
import { arms, loop } from './control.js';
import { BOOL, EXN, FLOAT, INT, randomData, STRING, UNIT } from './types.js';
import { literal } from './values.js';

const EFFECTS = [
  { name: 'Ask', from: INT, to: INT },
  { name: 'Scale', from: FLOAT, to: FLOAT },
  { name: 'Tell', from: STRING, to: UNIT },
];

export const EFFECTS_PRELUDE = `
type _ Effect.t += ${EFFECTS.map(({ name, from, to }) => `${name} : ${from.text} -> ${to.text} Effect.t`).join(' | ')}
type _ Effect.t += Pass : 'a -> 'a Effect.t
let show_exn = function
  | Effect.Unhandled _ -> say "Unhandled"
  | Effect.Continuation_already_resumed -> say "already resumed"
  | e -> show_exn e
let attempt times show work = attempt times Fun.id (fun turn -> try show (work turn) with e -> show_exn e)
let answering work =
  try work () with
  | effect Ask n, k -> say "ask"; Effect.Deep.continue k (n + 1)
  | effect Scale x, k -> say "scale"; Effect.Deep.continue k (x *. 2.)
  | effect Tell s, k -> show_string s; Effect.Deep.continue k ()
  | effect Pass x, k -> say "pass"; Effect.Deep.continue k x
module Int_map = Map.Make (Int)
`;

export function perform(scope, type) {
  const effect = scope.random.chance(0.8) && EFFECTS.find(({ to }) => to === type);
  return `(Effect.perform (${effect ? `${effect.name} ${scope.of(effect.from)}` : `Pass ${scope.of(type)}`}))`;
}

/** Code that is sure to perform, mostly what the handler around it handles. */
function performing(scope, type, { name, from, to }) {
  const once = (inner) => `${to.printer} (Effect.perform (${name} ${inner.of(from)}))`;
  const first = scope.random.pick([
    () => once(scope),
    () => `${once(scope)}; ${once(scope)}`,
    () => loop(scope, once),
    () => `(try ${once(scope)} with ${arms(scope, EXN, UNIT)})`,
    () => `Fun.protect ~finally:(fun () -> say "finally") (fun () -> ${once(scope)})`,
    () => suspendedStatement(scope),
  ])();
  return `(${first}; ${scope.of(type)})`;
}

/** What a handler does with its continuation. `resume` and `abort` give the text for a value and for an exception. */
function response(scope, type, effect, resume, abort) {
  // Under the effect's equation, a variable whose type is not yet known would be ambiguous.
  const resumed = () => resume(`(${scope.of(effect.to)} : ${effect.to.text})`);
  const [result] = scope.declare([type]);
  return scope.random.weighted([
    [4, resumed],
    [2, () => `(${scope.of(UNIT)}; ${resumed()})`],
    [3, () => `(let ${result.name} = ${resumed()} in ${type.printer} ${result.name}; ${scope.with(result).of(type)})`],
    [2, () => abort(literal(scope, EXN, true))],
    [1, () => scope.of(type)],
    [1, () => `(if ${scope.of(BOOL)} then ${resumed()} else ${abort('Exit')})`],
    [1, () => `(try ${resumed()} with ${arms(scope, EXN, type)})`],
    [1, () => `(answering (fun () -> ${resumed()}))`],
    [0.5, () => `(${type.printer} ${resumed()}; ${resumed()})`],
  ])();
}

/** The pattern of an effect, the name of its continuation, and a body that uses both. */
function clause(scope, type, effect, resumers) {
  const [argument] = scope.declare([effect.from]);
  const k = scope.fresh('k');
  const deep = ['continue', 'discontinue'].map((verb) => (value) => `(Effect.Deep.${verb} ${k} ${value})`);
  const body = response(scope.with(argument), type, effect, ...(resumers?.(k) ?? deep));
  return { pattern: `${effect.name} ${argument.name}`, k, body: `${effect.from.printer} ${argument.name}; ${body}` };
}

function withSyntax(scope, type, effects) {
  const { random } = scope;
  const cases = effects.map((effect) => {
    const { pattern, k, body } = clause(scope, type, effect);
    return `effect ${pattern}, ${k}${random.chance(0.15) ? ` when ${scope.with({ name: pattern.split(' ')[1] }).of(BOOL)}` : ''} -> ${body}`;
  });
  if (random.chance(0.4)) {
    const exceptions = random.chance(0.4) ? ` | ${arms(scope, EXN, type)}` : '';
    return `(try ${performing(scope, type, effects[0])} with ${cases.join(' | ')}${exceptions})`;
  }
  const [value] = scope.declare([randomData(random, 1)]);
  const returned = `${value.name} -> ${value.type.printer} ${value.name}; ${scope.with(value).of(type)}`;
  const raised = random.chance(0.4) ? [`exception _ -> ${scope.of(type)}`] : [];
  return `(match ${performing(scope, value.type, effects[0])} with ${[returned, ...raised, ...cases].join(' | ')})`;
}

function handlerRecord(scope, type, effects, module, resumers) {
  const cases = effects.map((effect) => {
    const { pattern, k, body } = clause(scope, type, effect, resumers);
    return `${pattern} -> Some (fun (${k} : (c, ${type.text}) ${module}.continuation) -> ${body})`;
  });
  const effect = scope.fresh('performed');
  const effc = `fun (type c) (${effect} : c Effect.t) -> match ${effect} with ${cases.join(' | ')} | _ -> None`;
  const exnc = scope.random.chance(0.5) ? 'raise' : `(function ${arms(scope, EXN, type)})`;
  return `{ ${module}.retc = (fun v -> say "returned"; v); exnc = ${exnc}; effc = (${effc}) }`;
}

function deep(scope, type, effects) {
  const body = `(fun () -> ${performing(scope, type, effects[0])})`;
  return `(Effect.Deep.match_with ${body} () ${handlerRecord(scope, type, effects, 'Effect.Deep')})`;
}

/** Two handlers that take turns, or one that puts itself back. */
function shallow(scope, type, effects) {
  const names = scope.random.several(1, 2, () => scope.fresh('handler'));
  const resumers = (k) =>
    ['continue', 'discontinue'].map(
      (verb) => (value) => `(Effect.Shallow.${verb}_with ${k} ${value} (${scope.random.pick(names)} ()))`,
    );
  const smaller = scope.resized(scope.size / names.length);
  const handlers = names.map(
    (name) =>
      `${name} () : (${type.text}, ${type.text}) Effect.Shallow.handler = ${handlerRecord(smaller, type, effects, 'Effect.Shallow', resumers)}`,
  );
  const fiber = `(Effect.Shallow.fiber (fun () -> ${performing(scope, type, effects[0])}))`;
  return `(let rec ${handlers.join(' and ')} in Effect.Shallow.continue_with ${fiber} () (${names[0]} ()))`;
}

export function handler(scope, type) {
  const { random } = scope;
  const effects = random.shuffled(EFFECTS).slice(0, random.between(1, 2));
  return random.pick([withSyntax, withSyntax, deep, shallow])(scope.resized(scope.size * 0.7), type, effects);
}

/** Continuations that outlive their handlers, and take turns. */
export function scheduler(scope) {
  const { random } = scope;
  const [queue, effect] = [scope.fresh('queue'), random.pick(EFFECTS)];
  const suspend = `effect ${effect.name} x, k -> Queue.push (fun () -> ${effect.from.printer} x; Effect.Deep.continue k (${effect.to === UNIT ? '' : 'x'})) ${queue}`;
  const tasks = random.several(2, 3, () => `(try ${performing(scope, UNIT, effect)} with ${suspend})`);
  return `(let ${queue} = Queue.create () in ${tasks.join('; ')}; while not (Queue.is_empty ${queue}) do Queue.pop ${queue} () done)`;
}

/** Each calls `f : int -> int` from inside the library. */
const CALLERS = [
  (f) => `show_list show_int (List.map ${f} [1; 2; 3])`,
  (f) => `Array.iter show_int (Array.init 3 ${f})`,
  (f) => `Array.iter show_float (Array.map (fun n -> float (${f} n)) [|1; 2|])`,
  (f) => `show_string (String.init 2 (fun n -> Char.chr (${f} n land 127)))`,
  (f) => `Int_map.iter (fun _ -> show_int) (Int_map.map ${f} (Int_map.of_list [1, 2; 3, 4]))`,
  (f) => `Hashtbl.iter (fun n () -> show_int (${f} n)) (Hashtbl.of_seq (List.to_seq [1, (); 2, ()]))`,
  (f) => `Seq.iter show_int (Seq.map ${f} (Seq.init 2 Fun.id))`,
  (f) => `say (Printf.sprintf "%d%a%d" 1 (fun () n -> string_of_int (${f} n)) 2 3)`,
  (f) => `show_int (Lazy.force (lazy (${f} 1)))`,
];

/** A statement that is suspended where much is waiting: in the library, in a deep recursion, or among raw floats. */
export function suspendedStatement(scope) {
  const { random } = scope;
  const [n] = scope.declare([INT]);
  const [total, kept, down] = ['total', 'kept', 'down'].map((stem) => scope.fresh(stem));
  const inCallback = () => random.pick(CALLERS)(`(fun ${n.name} -> ${n.name} + ${perform(scope.with(n), INT)})`);
  const amongFloats = () =>
    `let ${total} = ref ${scope.of(FLOAT)} in for _ = 1 to 3 do let ${kept} = !${total} *. 0.5 in ` +
    `${total} := ${kept} +. ${perform(scope, FLOAT)} -. !${total} *. ${kept} done; show_float !${total}`;
  const deepDown = () =>
    `let rec ${down} ${n.name} = if ${n.name} = 0 then ${perform(scope.with(n), INT)} else ${random.pick(['', '1 + '])}` +
    `${random.pick(['', 'identity '])}${down} (${n.name} - 1) in show_int (${down} ${random.pick([3, 150, 2500])})`;
  return `(${random.pick([inCallback, inCallback, amongFloats, deepDown])()})`;
}
