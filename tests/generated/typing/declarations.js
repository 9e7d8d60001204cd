/** Type declarations and signatures written at random. Most say nothing useful, but each must get OCaml's verdict. */

const SIGNS = ['', '', '', '', '', '+', '-', '!'];

/** `scope` has the type variables, and the names of the types with their arities. */
function typeText(random, scope, depth) {
  const { variables, types } = scope;
  const inner = () => typeText(random, scope, random.below(depth));
  const applied = () => {
    const { name, arity } = random.pick(types);
    const args = random.several(arity, arity, () => (depth > 0 ? inner() : random.pick([...variables, 'int'])));
    return arity === 0 ? name : `(${args.join(', ')}) ${name}`;
  };
  const row = (opening) => `[${opening} \`A of ${inner()}${random.pick(['', ' | `B'])} ]`;
  return random.weighted([
    [1.5, () => random.pick(['int', 'int', 'float', 'string'])],
    [variables.length && 5, () => random.pick(variables)],
    [types.length && 3, applied],
    [depth && 2, () => `${inner()} ${random.pick(['list', 'ref', 'option'])}`],
    [depth && 2, () => `(${inner()} ${random.pick(['*', '->'])} ${inner()})`],
    [depth && 1, () => row('')],
    [depth && scope.isOpen ? 1.5 : 0, () => row(random.pick(['<', '>']))],
    [depth && scope.isOpen ? 0.5 : 0, () => `(${inner()} as ${random.pick(variables)})`],
    [depth && 0.3, () => `(module Any with type t = ${inner()})`],
  ])();
}

function definitionText(random, scope, { name, arity }) {
  const part = (own = scope) => typeText(random, own, random.below(3));
  const open = { ...scope, variables: [...scope.variables, "'c"], isOpen: true };
  const [tag, field] = [name.toUpperCase(), `in_${name}`];
  const result = () => (arity === 0 ? name : `(${random.several(arity, arity, () => part(open)).join(', ')}) ${name}`);
  const privacy = random.chance(0.2) ? 'private ' : '';
  const unboxed = random.chance(0.25) ? ' [@@unboxed]' : '';
  const constraint = () => ` constraint ${random.pick(scope.variables)} = ${part(open)}`;
  const isConstrained = arity > 0 && random.chance(0.2);
  const body = isConstrained && random.chance(0.7) ? { ...open, isOpen: false } : scope;
  const [text, attribute = ''] = random.weighted([
    [1, () => ['']],
    [4, () => [`= ${privacy}${part(body)}`, random.chance(0.05) ? ' [@@immediate]' : '']],
    [1, () => [`= private [${random.pick(['<', '>'])} \`A of ${part(body)} | \`B ]`]],
    [2, () => [`= ${privacy}${tag} of ${part(body)}`, unboxed]],
    [1, () => [`= ${privacy}${tag} | ${tag}' of ${part(body)} * ${part(body)}`]],
    [2, () => [`= ${privacy}${tag} : ${part(open)} -> ${result()}`, unboxed]],
    [1, () => [`= ${privacy}{ ${random.pick(['', 'mutable '])}${field} : ${part(body)} }`, unboxed]],
    [1, () => [`= { ${field} : 'c. ${part({ ...open, isOpen: false })} }`]],
    [0.5, () => [`= ${privacy}..`]],
  ])();
  return `${text}${isConstrained ? constraint() : ''}${attribute}`;
}

function header(random, { name, arity }) {
  const parameters = ["'a", "'b"].slice(0, arity).map((variable) => random.pick(SIGNS) + variable);
  return arity === 0 ? name : `(${parameters.join(', ')}) ${name}`;
}

function scopeOf(types, { arity }) {
  return { types, variables: ["'a", "'b"].slice(0, arity), isOpen: false };
}

/** A declaration against a signature that forgets, repeats or changes some of it. */
function inclusion(random, types, declared, definition) {
  const scope = scopeOf(types, declared);
  const actual = `type ${header(random, declared)} ${definition}`;
  const parameters = scope.variables.length > 0 ? `(${scope.variables.join(', ')}) ` : '';
  const same = `${parameters}${declared.name}`;
  const shown = random.pick([
    '',
    definition,
    definition.replace(/^= (private )?/, (_, wasPrivate) => (wasPrivate ? '= ' : '= private ')),
    definitionText(random, scope, declared),
  ]);
  const wanted = `sig type ${header(random, declared)} ${shown} end`;
  return random.pick([
    `module _ : ${wanted} = struct ${actual} end`,
    `module rec _ : ${wanted} = struct ${actual} end`,
    `module _ (X : sig ${actual} end) : ${wanted} = X`,
    `module type Constrained = ${wanted} with type ${same} ${random.pick(['=', ':='])} ${same}`,
    `module _ = struct type nonrec ${header(random, declared)} = ${same} ${/^= (private )?[A-Z{.]/.test(shown) ? shown : ''} end`,
  ]);
}

function valueInclusion(random, types) {
  const scope = { types, variables: ["'a", "'b"], isOpen: true };
  const [actual, other] = random.several(2, 2, () => typeText(random, scope, 2));
  const wanted = random.pick([
    other,
    actual.replace(/(?<!as )'a/, `(${other})`),
    actual.replace('[<', '['),
    actual.replace('[>', '['),
  ]);
  return random.pick([
    `module _ (X : sig val x : ${actual} end) : sig val x : ${wanted} end = X`,
    `let _ = fun x -> (x : ${actual} :> ${wanted})`,
    `let _ = fun (x : ${actual}) : (${wanted}) -> x`,
    `let _ : (${actual}, ${wanted}) eq option -> unit = function None -> ()`,
  ]);
}

export function* declarationProgram(random) {
  const types = [];
  yield 'module type Any = sig type t end';
  for (let at = 0; at < 10; at++) {
    const group = [`t${at}`, `u${at}`]
      .slice(0, random.chance(0.2) ? 2 : 1)
      .map((name) => ({ name, arity: random.pick([0, 1, 1, 1, 2]) }));
    const visible = [...types.slice(-3), ...group];
    const definitions = group.map((declared) => definitionText(random, scopeOf(visible, declared), declared));
    if (
      !(yield `type ${group.map((declared, index) => `${header(random, declared)} ${definitions[index]}`).join(' and ')}`)
    )
      continue;
    types.push(...group);
    yield inclusion(random, visible, group[0], definitions[0]);
    yield valueInclusion(random, visible);
  }
}
