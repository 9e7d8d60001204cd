/**
 * Modules of one signature, built from each other in every way, and then each one's value given to another's `show`.
 * That is well typed only when the checker can see that their types are equal.
 */
import { GROUNDS, running } from './prelude.js';

const SIGNATURE = 'module type S = sig type t val make : unit -> t val show : t -> unit end';
const FORWARD =
  'module Forward (X : S) = struct type t = X.t let make () = tick (); X.make () let show x = tick (); X.show x end';
const EVENTS = 'type event = .. let show_event = ref (fun (_ : event) -> say "unknown")';

function typeText(random, { modules, functors }) {
  return random.weighted([
    [1, () => random.pick(GROUNDS).text],
    [modules.length && 4, () => `${random.pick(modules)}.t`],
    [modules.length && 0.5, () => `${random.pick(modules)}.t list`],
    [modules.length && functors.length && 1.5, () => `${random.pick(functors).name}(${random.pick(modules)}).t`],
  ])();
}

function signature(random, scope, likely = typeText(random, scope)) {
  const type = random.chance(0.7) ? likely : typeText(random, scope);
  const other = random.pick(scope.modules);
  return random.weighted([
    [4, 'S'],
    [3, `S with type t = ${type}`],
    [1, `S with type t = private ${type}`],
    [1, `sig type t = ${type} include S with type t := t end`],
    [other ? 0.5 : 0, `module type of ${other}`],
    [other ? 0.5 : 0, `module type of struct include ${other} end`],
  ]);
}

/** The items of a module, and the type that it is sure to have, if that can be written. */
function structure(random, { modules }) {
  const { text, value, show } = random.pick(GROUNDS);
  const other = random.pick(modules);
  const items = (type, made, shown) => `struct type t = ${type} let make () = tick (); ${made} let show = ${shown} end`;
  const forward = `(tick (); ${other}.show x)`;
  const event = `struct type t = event type event += Own of ${text}
    let () = let next = !show_event in show_event := (function Own x -> ${show} x | e -> next e)
    let make () = Own ${value} let show e = !show_event e end`;
  const [body, type] = random.weighted([
    [3, [items(text, value, show), text]],
    [1, [items(`V of ${text}`, `V ${value}`, `fun (V x) -> ${show} x`)]],
    [0.5, [event.replace(/\n +/g, ' '), 'event']],
    [other ? 1 : 0, [`Forward (${other})`, `${other}.t`]],
    [other ? 0.5 : 0, [items(text, value, `ignore (${other}.make ()); ${show}`), text]],
    [other ? 3 : 0, [items(`${other}.t`, `${other}.make ()`, `fun x -> ${forward}`), `${other}.t`]],
    [
      other ? 1 : 0,
      [items(`${other}.t list`, `[${other}.make ()]`, `show_list (fun x -> ${forward})`), `${other}.t list`],
    ],
    [other ? 1 : 0, [items(`V of ${other}.t`, `V (${other}.make ())`, `fun (V x) -> ${forward}`)]],
  ]);
  return { text: body, type };
}

function moduleOf(random, scope, depth) {
  const { modules, functors } = scope;
  const inner = () => moduleOf(random, scope, depth - 1);
  const name = random.pick(modules);
  const wrapped = (wrap) => () => {
    const { text, type } = inner();
    return { text: wrap(text, type), type };
  };
  const packed = (text, type) => `(module ${text} : S${type && random.chance(0.5) ? ` with type t = ${type}` : ''})`;
  const application = () => {
    const { name: callee, suffix } = random.pick(functors);
    return { text: `${callee} (${inner().text})${suffix}` };
  };
  return random.weighted([
    [2, () => structure(random, scope)],
    [name ? 4 : 0, () => ({ text: name, type: `${name}.t` })],
    [depth && 3, wrapped((text, type) => `(${text} : ${signature(random, scope, type)})`)],
    [depth && 1, wrapped((text) => `struct include ${text} end`)],
    [depth && 0.5, wrapped((text) => `struct module Inner = ${text} include Inner end`)],
    [depth && 0.5, wrapped((text) => `struct open ${text} type nonrec t = t let make = make let show = show end`)],
    [depth && 1, wrapped((text, type) => `(val ${packed(text, type)})`)],
    [
      depth && 0.5,
      () => ({ text: `(val (flip := not !flip; if !flip then ${packed(inner().text)} else ${packed(inner().text)}))` }),
    ],
    [
      depth && 0.5,
      wrapped((text) => `(functor (Y : S) -> ${moduleOf(random, { ...scope, modules: ['Y'] }, 1).text}) (${text})`),
    ],
    [depth && functors.length && 6, application],
  ])();
}

function functorDefinition(random, scope, { name, suffix }) {
  const inner = { ...scope, modules: ['X', 'X', ...scope.modules.slice(-1)] };
  const { text, type } = moduleOf(random, inner, random.between(0, 2));
  const result = random.chance(0.4) ? ` : ${signature(random, inner, type)}` : '';
  const parameter = random.chance(0.85) ? 'S' : signature(random, scope);
  if (random.chance(0.8)) return `module ${name} (X : ${parameter})${suffix}${result} = ${text}`;
  const claimed = `functor (X : S)${random.chance(0.9) ? suffix : ' ()'} -> ${signature(random, inner, type)}`;
  return `module ${name} : ${claimed} = functor (X : ${parameter})${suffix} -> ${text}`;
}

/** Each body is a structure whose functions count their calls, so that a cycle ends. */
function recursiveDefinition(random, scope, names) {
  const inner = { ...scope, modules: [...scope.modules.slice(-1), ...names] };
  const bindings = names.map((name) => {
    const { text, type } = structure(random, inner);
    // A value that is no function leaves the module without a stand-in, so the order of evaluation matters.
    if (random.chance(0.2))
      return `${name} : sig include S val size : int end = struct include ${text} let size = 1 end`;
    return `${name} : ${signature(random, inner, type)} = ${text}`;
  });
  return `module rec ${bindings.join(' and ')}`;
}

function attack(random, scope) {
  const [a, b] = [random.pick(scope.modules), random.pick(scope.modules)];
  const { text, show, value } = random.pick(GROUNDS);
  const first = (name) =>
    `(module ${name} : S with type t = ${random.chance(0.7) ? `${name}.t` : typeText(random, scope)})`;
  return random.weighted([
    [6, () => `${a}.show (${b}.make ())`],
    [1, () => `${a}.show (${b}.make () :> ${a}.t)`],
    [1, () => `${show} (${b}.make () :> ${text})`],
    [1, () => `${a}.show ${value}`],
    [1.5, () => `${a}.show (${a}.make () : ${typeText(random, scope)})`],
    [
      1,
      () =>
        `(fun (type a) (module P : S with type t = a) (module Q : S with type t = a) -> P.show (Q.make ())) ${first(a)} ${first(b)}`,
    ],
    [1, () => `${a}.show (let module L = ${moduleOf(random, scope, 1).text} in L.make ())`],
    [
      0.5,
      () =>
        `let cell = ref [] in List.iter (fun (module P : S) -> List.iter P.show !cell; cell := [P.make ()]) [(module ${a}); (module ${b})]`,
    ],
  ])();
}

export function* moduleProgram(random) {
  const scope = { modules: [], functors: [] };
  yield `${SIGNATURE} ${FORWARD} ${EVENTS} let flip = ref false let () = fuel := 50`;
  for (let at = 0; at < 8; at++) {
    const kind = random.weighted([
      [5, 'plain'],
      [3, 'functor'],
      [2, 'recursive'],
    ]);
    if (kind === 'functor') {
      const functor = { name: `F${at}`, suffix: random.chance(0.25) ? ' ()' : '' };
      if (yield functorDefinition(random, scope, functor)) scope.functors.push(functor);
    } else if (kind === 'recursive') {
      const names = [`R${at}`, `Q${at}`].slice(0, random.between(1, 2));
      if (yield recursiveDefinition(random, scope, names)) scope.modules.push(...names);
    } else if (yield `module M${at} = ${moduleOf(random, scope, random.between(1, 2)).text}`)
      scope.modules.push(`M${at}`);
  }
  if (scope.modules.length > 0) yield* random.several(12, 12, () => running(attack(random, scope)));
}
