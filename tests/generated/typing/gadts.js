/** A GADT over indices that may or may not be equal, matches that leave cases out, and every way to call them. */
import { GROUNDS, running, whileAccepted } from './prelude.js';

/** What a signature may say of a type, and what the type may then really be. */
const HIDDEN = [
  ['', ['int', 'string', 'int list', 'narrow', 'other']],
  ['= private int', ['int']],
  ['= private [> `A ]', ['narrow', 'wide']],
  ['= private [< `A | `B of string ]', ['narrow', 'wide']],
  ['= One | Two', ['other = One | Two', 'One | Two']],
  ['= private One | Two', ['other = One | Two']],
  ['= { contents : int }', ['{ contents : int }']],
];

const HIDDEN_CONSTRUCTORS = [
  ['', ['int', "'a", "'a list", "'a phantom"]],
  ['!', ["'a", "'a list", "'a ref"]],
];

function indexType(random, variables, depth = 1) {
  const inner = () => indexType(random, variables, depth - 1);
  return random.weighted([
    [5, () => random.pick(['int', 'int', 'string', 'narrow', 'wide', 'other', 'int list'])],
    [4, () => random.pick(['M.a', 'M.b'])],
    [variables.length * 3, () => random.pick(variables)],
    [depth * 4, () => `${inner()} ${random.pick(['list', 'ref', 'phantom', 'M.c', 'M.c'])}`],
    [depth * 0.5, () => `[${random.pick(['', '', '>'])} \`T of ${inner()} ]`],
    [depth * 0.5, () => random.pick(['(module M.S)', '(module Any)'])],
    [depth, () => `(${inner()} ${random.pick(['*', '->'])} ${inner()})`],
  ])();
}

/** The module also gives proofs of what its types really are. */
function hiddenTypes(random) {
  const [a, b] = random.several(2, 2, () => random.pick([HIDDEN[0], random.pick(HIDDEN)]));
  const [sign, bodies] = random.pick(HIDDEN_CONSTRUCTORS);
  const real = { a: random.pick(a[1]), b: a === b && a[0] === '' && random.chance(0.5) ? 'a' : random.pick(b[1]) };
  const body = random.pick(bodies);
  const equalities = Object.entries(real)
    .filter(([, text]) => !/^(One|\{)/.test(text))
    .map(([name, text]) => [name, text.split(' =')[0]]);
  equalities.push(['int c', body.replace("'a", 'int')], ['string c', body.replace("'a", 'string')]);
  equalities.push(['(module S)', '(module Any)']);
  const proofs = equalities.map(([left, right], at) => `val proof${at} : (${left}, ${right}) eq`);
  const signature = `module type S type a ${a[0]} type b ${b[0]} type ${sign}'a c ${proofs.join(' ')}`;
  const structure = `module type S = Any type a = ${real.a} type b = ${real.b} type 'a c = ${body} ${proofs.map((_, at) => `let proof${at} = Refl`).join(' ')}`;
  return { text: `module M : sig ${signature} end = struct ${structure} end`, equalities };
}

function constructorsOf(random) {
  return random.several(2, 4, (at) => {
    const name = `C${at}`;
    const index = indexType(random, ["'a"]);
    const argument = random.weighted([
      [5, ''],
      [2, `${indexType(random, ["'a"], 0)} g`],
      [1, `(${indexType(random, ["'a"], 0)}, ${indexType(random, [], 0)}) eq`],
    ]);
    return { name, argument, text: `${name} : ${argument && `${argument} -> `}${index} g` };
  });
}

function patternOf(random, constructors, depth = 1) {
  const { name, argument } = random.pick(constructors);
  if (!argument) return name;
  const inner = argument.endsWith('eq') ? 'Refl' : depth > 0 && patternOf(random, constructors, 0);
  return `(${name} ${(random.chance(0.5) && inner) || '_'})`;
}

function valuesOf(constructors) {
  const simple = constructors.flatMap(({ name, argument }) =>
    argument.endsWith('g') ? [] : [argument ? `(${name} Refl)` : name],
  );
  const nested = constructors.filter(({ argument }) => argument.endsWith('g'));
  return [...simple, ...nested.flatMap(({ name }) => simple.map((value) => `(${name} ${value})`))];
}

/** Values of a type. Through the module's proofs, more fit it than a match can see. */
function* inhabitants(random, type, constructors, proofCount) {
  const found = [];
  for (const value of random.shuffled(valuesOf(constructors)).slice(0, 4)) {
    const proof = `M.proof${random.below(proofCount)}`;
    const lifted = random.pick([proof, proof, `(in_list ${proof})`]);
    const casts = [value, `(cast ${lifted} ${value})`, `(cast (flip ${lifted}) ${value})`];
    for (const text of casts) if (yield `let _ : ${type} = ${text}`) found.push(text);
  }
  return found;
}

/** Finds rows that are well typed, offers some of them as a whole match, and calls any that is judged total. */
function* partialMatches(random, constructors, proofCount) {
  const variables = random.chance(0.5) ? ['x', 'x', 'x'] : [];
  const types = random.several(1, 2, () => `${indexType(random, variables)} g`);
  const matching = (arms) =>
    `let f : type x. (${types.join(' * ')}) option -> unit = function None -> () ${arms.join(' ')}`;
  const row = () => types.map(() => (random.chance(0.1) ? '_' : patternOf(random, constructors))).join(', ');
  const arms = [];
  for (const text of new Set(random.several(3, 4 * types.length, row))) {
    const arm = `| Some (${text}) -> show_int ${arms.length}`;
    if (yield matching([arm, '| _ -> ()'])) arms.push(arm);
  }
  const columns = [];
  for (const type of types)
    columns.push(yield* inhabitants(random, type.replace(/\bx\b/g, '_'), constructors, proofCount));
  for (const kept of [arms, arms.slice(1), random.shuffled(arms).slice(2)]) {
    const isTotal = yield matching([...kept, random.pick(['', '', '| _ -> .', `| Some (${row()}) -> .`])]);
    if (isTotal && columns.every((values) => values.length > 0))
      yield* new Set(
        random.several(4, 4, () => running(`f (Some (${columns.map((values) => random.pick(values)).join(', ')}))`)),
      ).values();
  }
}

const CASTS = `let cast (type a b) (Refl : (a, b) eq) (x : a g) : b g = x
let flip (type a b) (Refl : (a, b) eq) : (b, a) eq = Refl
let in_list (type a b) (Refl : (a, b) eq) : (a list, b list) eq = Refl`;

export function* coverageProgram(random) {
  const { text, equalities } = hiddenTypes(random);
  const constructors = constructorsOf(random);
  const gadt = `type _ g = ${constructors.map((each) => each.text).join(' | ')}`;
  if (
    !(yield* whileAccepted([
      "type 'a phantom = int type other = One | Two module type Any = sig end",
      text,
      gadt,
      CASTS,
    ]))
  )
    return;
  for (const [at, [left, right]] of equalities.entries()) {
    const hidden = left.replace(/\b([abcS])\b/, 'M.$1');
    const isRefuted =
      yield `let f : (${hidden}, ${right.replace(/^a$/, 'M.a')}) eq option -> unit = function None -> ()`;
    if (isRefuted) yield running(`f (Some M.proof${at})`);
  }
  for (let left = 2; left > 0; left--) yield* partialMatches(random, constructors, equalities.length);
}

/** An expression for a branch that has learnt that `x : a` is of the type `ground`. */
function underEquation(random, ground, depth) {
  if (depth === 0) return random.pick(['x', 'x', ground.value, ground.value, 'y', random.pick(GROUNDS).value]);
  const inner = () => underEquation(random, ground, random.below(depth));
  return random.pick([
    () => `(if true then ${inner()} else ${inner()})`,
    () => `(${inner()} : ${random.pick(['a', ground.text, '_'])})`,
    () => `(let y = ${inner()} in ${inner()})`,
    () => `(List.hd [${inner()}; ${inner()}])`,
    () => `(${ground.show} ${inner()}; ${inner()})`,
    () => `(cell := Some ${inner()}; ${inner()})`,
    () => `((fun y -> ${inner()}) ${inner()})`,
    () =>
      `(match ${inner()} with ${random.pick([`(${ground.value} as y) | y`, 'y', '(y : a)', `(y : ${ground.text})`])} -> ${inner()})`,
  ])();
}

/** Functions that use an equation inside its branch, and may let it out. */
export function* equationProgram(random) {
  const grounds = random.shuffled(GROUNDS).slice(0, 2);
  const cases = grounds.map(({ text }, at) => `W${at} : ${text} w`).join(' | ');
  const isOpen = random.chance(0.25);
  const definition = isOpen ? `type _ w = .. type _ w += ${cases} type _ w += Again = W0` : `type _ w = ${cases}`;
  yield definition;
  for (const name of ['f', 'g', 'h', 'i', 'j', 'k']) {
    const body = (ground) => underEquation(random, ground, random.between(0, 2));
    const arms = random.weighted([
      [4, () => `${isOpen ? 'Again' : 'W0'} -> ${body(grounds[0])} | _ -> raise Exit`],
      [2, () => `W0 -> ${body(grounds[0])} | W1 -> ${body(grounds[1])}${isOpen ? ' | _ -> raise Exit' : ''}`],
      [1, () => `W0 | W1 -> ${body(grounds[0])} | _ -> raise Exit`],
    ])();
    const result = random.pick(['', '', ' : a', ` : ${grounds[0].text}`]);
    const rest = random.pick(['', '', ', !cell']);
    const text = `let ${name} (type a) (w : a w) (x : a) y = let cell = ref None in ((match w with ${arms})${result})${rest}`;
    const call = (at) => {
      const shown = random.pick(grounds).show;
      const applied = `${name} W${at} ${grounds[at].value} ${random.pick(grounds).value}`;
      return running(rest ? `let a, b = ${applied} in ${shown} a; Option.iter ${shown} b` : `${shown} (${applied})`);
    };
    if (yield text) yield* [call(0), call(0), call(1)];
  }
  const existential = () => {
    const [packed, shown] = [random.pick(grounds), random.pick(['show', 'show', grounds[0].show, 'other'])];
    const pack = ({ value, show }) => `Pack (${value}, ${show})`;
    const binder = random.pick(['Pack (v, show)', 'Pack (type e) ((v, show) : e * _)']);
    const use = random.pick([
      `let ${binder} = ${pack(packed)} in ${shown} v`,
      `${grounds[0].show} (match ${pack(packed)} with ${binder} -> v)`,
      `let cell = ref [] in List.iter (fun (${binder}) -> List.iter show !cell; cell := [v]) [${grounds.map(pack).join('; ')}]`,
    ]);
    return running(`let Pack (_, other) = ${pack(grounds[0])} in ${use}`);
  };
  yield* ["type pack = Pack : 'e * ('e -> unit) -> pack", existential(), existential()];
}
