/**
 * Type definitions with variance and injectivity annotations, right or wrong, and then programs that would confuse
 * two types if a wrong one were believed.
 *
 * A shape is a type over `'a`, with code to make a value of it and code to use one. Both put `vs : 'a list` wherever
 * an `'a` can be put, and give each `'a` that they can reach to `k`.
 */
import { running, whileAccepted } from './prelude.js';

const ANNOTATIONS = ['', '', '', '', '+', '+', '-', '!', '+!', '-!'];
const PARAMETER = { text: "'a list", make: 'vs', use: 'List.iter k' };
const CONSTANT = { text: 'int', make: '0', use: 'show_int' };

function arrow(from, to) {
  const make = `(fun x -> ${from.use} x; ${to.make})`;
  return { text: `(${from.text} -> ${to.text})`, make, use: `(fun f -> ${to.use} (f ${from.make}))` };
}

const WRAPPERS = [
  ({ text, make, use }) => ({ text: `${text} option`, make: `(Some ${make})`, use: `Option.iter (${use})` }),
  ({ text, make, use }) => ({ text: `${text} ref`, make: `(ref ${make})`, use: `(fun r -> ${use} !r; r := ${make})` }),
  ({ text, make, use }) => ({
    text: `${text} array`,
    make: `[|${make}|]`,
    use: `(fun a -> ${use} a.(0); a.(0) <- ${make})`,
  }),
  ({ text, make, use }) => ({ text: `${text} Lazy.t`, make: `(lazy ${make})`, use: `(fun (lazy x) -> ${use} x)` }),
  ({ text, make, use }) => ({ text: `[ \`T of ${text} ]`, make: `(\`T ${make})`, use: `(fun (\`T x) -> ${use} x)` }),
  (inner) => arrow(inner, CONSTANT),
  (inner) => arrow(inner, CONSTANT),
  (inner) => arrow(CONSTANT, inner),
];

/** An earlier type, applied to a shape. */
function applied(name, { text, make, use }) {
  const hooks = `(${use}) [${make}]`;
  return { text: `${text} ${name}`, make: `(make_${name} ${hooks})`, use: `use_${name} ${hooks}` };
}

function shape(random, earlier, depth) {
  if (depth === 0) return random.chance(0.85) ? PARAMETER : CONSTANT;
  const inner = () => shape(random, earlier, random.below(depth));
  const pair = (a, b) => ({
    text: `(${a.text} * ${b.text})`,
    make: `(${a.make}, ${b.make})`,
    use: `(fun (x, y) -> ${a.use} x; ${b.use} y)`,
  });
  return random.weighted([
    [5, () => random.pick(WRAPPERS)(inner())],
    [1, () => pair(inner(), inner())],
    [earlier.length * 4, () => applied(random.pick(earlier), inner())],
  ])();
}

/** Each gives what follows the type's name, for a shape that it holds. `tag` names its constructor or field. */
function definitionForms(random, name, earlier) {
  const [tag, field] = [name.toUpperCase(), `in_${name}`];
  const constructed =
    (definition, pattern = `${tag} x`) =>
    ({ text, make, use }) => ({
      definition: definition(text),
      make: `${tag} ${make}`,
      use: `function ${pattern} -> ${use} x | _ -> ()`,
    });
  const record =
    (open, close, isMutable) =>
    ({ text, make, use }) => ({
      definition: `= ${open && `${open} of`} { ${isMutable ? 'mutable ' : ''}${field} : ${text} }${close}`,
      make: `${open} { ${field} = ${make} }`,
      use: `fun (${open} r) -> ${use} r.${field}${isMutable ? `; r.${field} <- ${make}` : ''}`,
    });
  const recursion = shape(random, [...earlier, name, name], 2).text;
  const index = random.pick(['int', 'narrow', "'b list", "('b -> int)", "'b"]);
  return [
    ({ text, make, use }) => ({ definition: `= ${text}`, make, use }),
    ({ text, make, use }) => ({ definition: `= ${text}`, make, use }),
    constructed((text) => `= ${tag} of ${text}`),
    constructed((text) => `= ${tag} of ${text} [@@unboxed]`),
    constructed((text) => `= ${tag} of ${text} | ${tag}' of ${recursion}`),
    constructed((text) => `= ${tag} : ${text} -> 'a ${name}`),
    constructed((text) => `= ${tag} : ${text} -> 'a ${name} | ${tag}' : ${index} ${name}`),
    constructed((text) => `= .. type ${random.pick(ANNOTATIONS)}'a ${name} += ${tag} of ${text}`),
    ({ text, make, use }) => ({
      definition: `= [ \`Here of ${text} | \`Again of ${recursion} ]`,
      make: `\`Here ${make}`,
      use: `function \`Here x -> ${use} x | _ -> ()`,
    }),
    () => ({ definition: `= [ \`Again of 'a ${name} | \`Stop ]`, make: '`Stop', use: 'ignore' }),
    record('', '', false),
    record('', '', true),
    record(tag, '', random.chance(0.5)),
  ];
}

function declare(random, name, earlier) {
  const forms = definitionForms(random, name, earlier);
  const form = random.pick(forms);
  const held = shape(random, earlier, random.below(3));
  const { definition, make, use } = form(held);
  const header = () => `type ${random.pick(ANNOTATIONS)}'a ${name}`;
  const hooks = "(k : 'a -> unit) (vs : 'a list)";
  const maker = `let make_${name} ${hooks} : 'a ${name} = ${make}`;
  const user = (text) => `let use_${name} ${hooks} : 'a ${name} -> unit = ${text}`;
  if (random.chance(0.45)) return [`${header()} ${definition}`, maker, user(use)];

  const makerType = `val make_${name} : ('a -> unit) -> 'a list -> 'a ${name}`;
  const userType = `val use_${name} : ('a -> unit) -> 'a list -> 'a ${name} -> unit`;
  const sealed = (shown) =>
    `include (struct ${header()} ${definition} ${maker} ${user(use)} end : sig ${header()} ${shown} ${makerType} ${userType} end)`;
  // What the signature shows is used from outside, where it may be wrong.
  const other = random.chance(0.5) ? random.pick(forms)(held) : form(shape(random, earlier, 1));
  return random.weighted([
    [3, () => [sealed('')]],
    [2, () => [sealed(definition.replace('=', '= private')), user(use)]],
    [1, () => [sealed(other.definition), user(other.use)]],
  ])();
}

function attacks(random, name) {
  const at = {
    narrow: 'show_narrow [`A]',
    wide: 'show_wide [`B "b"]',
    int: 'show_int [1]',
    string: 'show_string ["s"]',
  };
  const use = (type, value) => `use_${name} ${at[type]} ${value}`;
  const coercion = (from, to) =>
    running(
      `let x = make_${name} ${at[from]} in ${use(to, `(x : ${from} ${name} :> ${to} ${name})`)}; ${use(from, 'x')}`,
    );
  const tag = `Box_${name}`;
  return [
    [coercion('narrow', 'wide')],
    [coercion('wide', 'narrow')],
    [running(`let x = make_${name} ignore [] in ${use('int', 'x')}; ${use('string', 'x')}`)],
    [
      `type _ box_${name} = ${tag} : 'a -> 'a ${name} box_${name}`,
      `let open_${name} (type a) (${tag} x : a ${name} box_${name}) : a = x`,
      running(`show_string (open_${name} (${tag} 1))`),
    ],
    [
      `let cast_${name} (type a b) (Refl : (a ${name}, b ${name}) eq) (x : a) : b = x`,
      running(`show_string (cast_${name} Refl 1)`),
    ],
    [
      `let apart_${name} : (int ${name}, string ${name}) eq option -> unit = function None -> ()`,
      running(`apart_${name} (Some Refl)`),
    ],
    [
      `module Peel (X : sig type !'a t end) = struct let cast (type a b) (Refl : (a X.t, b X.t) eq) (x : a) : b = x end`,
      `module Peeled = Peel (struct type nonrec 'a t = 'a ${name} end)`,
      running('show_string (Peeled.cast Refl 1)'),
    ],
    [
      `module Open = struct type ${random.pick(['+', '+', '-', ''])}'a t = .. end`,
      `module Extend (X : sig type ${random.pick(ANNOTATIONS)}'a t = .. end) = struct type 'a X.t += Sink of ('a -> unit) end`,
      `module Extended = Extend (Open)`,
      running(
        'match (Extended.Sink show_narrow : narrow Open.t :> wide Open.t) with Extended.Sink show -> show (`B "b") | _ -> ()',
      ),
    ],
    [`type 'b part_${name} = Part of 'a constraint 'b = 'a ${name}`],
    ...['+', '-', '!', '+!'].map((sign) => [`type ${sign}'a again_${name} = 'a ${name}`]),
  ];
}

export function* varianceProgram(random) {
  const defined = [];
  for (const name of ['t', 'u', 'v', 'w', 'x', 'y']) {
    if (!(yield* whileAccepted(declare(random, name, defined)))) continue;
    for (const attack of random.shuffled(attacks(random, name)).slice(0, 5)) yield* whileAccepted(attack);
    defined.push(name);
  }
}
