/** Patterns. The variables that one binds are added to the list `bound`. */
import { constant } from './constants.js';
import { CHAR, FLOAT, INT } from './types.js';

/** OCaml 5.3 can send every int to an arm for `min_int`, so it is not asked about a program that has one. */
export function constantPattern(scope, type) {
  const text = constant(scope.random, type);
  if (text === `(${-(2n ** 62n)})`) scope.program.needsCamlet = true;
  return text;
}

/** One way to take a value apart: the types of its parts, and how to write a pattern from theirs. */
function randomShape(scope, type) {
  const { random } = scope;
  const shape = (parts, write, canFail = true) => ({ parts, write, canFail });
  const elements = (most) => random.several(0, most, () => type.element);
  switch (type.form) {
    case 'tuple':
      return shape(type.parts, (parts) => `(${parts.join(', ')})`, false);
    case 'lazy':
      return shape(type.parts, ([part]) => `(lazy ${part})`, false);
    case 'array':
      return shape(elements(3), (parts) => `[|${parts.join('; ')}|]`);
    case 'list':
      if (random.chance(0.5)) return shape([type.element, type], (parts) => `(${parts.join(' :: ')})`);
      return shape(elements(2), (parts) => `[${parts.join('; ')}]`);
    case 'record': {
      const fields = random.shuffled(type.fields).slice(0, random.between(1, 3));
      const write = (parts) => `{ ${parts.map((part, at) => `${fields[at].name} = ${part}`).join('; ')}; _ }`;
      return shape(
        fields.map((field) => field.type),
        write,
        false,
      );
    }
    case 'variant': {
      const { name, args } = random.pick(type.cases);
      return shape(args, (parts) => (parts.length > 0 ? `(${name} (${parts.join(', ')}))` : name));
    }
    case 'arrow':
      return shape([], () => '_');
    default:
      return shape([], () => (type === CHAR && random.chance(0.4) ? "('a' .. 'y')" : constantPattern(scope, type)));
  }
}

function variable(scope, type, bound) {
  const [declared] = scope.declare([type], bound);
  bound.push(declared);
  return declared.name;
}

/** A pattern that binds just this variable, if the shapes chosen have a place for it. */
function binding(scope, type, wanted) {
  if (type.text === wanted.type.text) return wanted.name;
  const { parts, write } = randomShape(scope, type);
  for (const at of scope.random.shuffled([...parts.keys()])) {
    const inner = binding(scope, parts[at], wanted);
    if (inner) return write(parts.map((part, index) => (index === at ? inner : pattern(scope, part, undefined, 1))));
  }
  return undefined;
}

function alternatives(scope, type, bound, depth) {
  const { random } = scope;
  if (bound) {
    const [wanted] = scope.declare([random.pick([INT, FLOAT, ...type.parts])], bound);
    const sides = random.several(2, 4, () => binding(scope, type, wanted)).filter(Boolean);
    if (sides.length > 1) {
      bound.push(wanted);
      return `(${sides.join(' | ')})`;
    }
  }
  return `(${random.several(2, 3, () => pattern(scope, type, undefined, depth - 1)).join(' | ')})`;
}

/** Without `bound`, it binds nothing. */
export function pattern(scope, type, bound, depth = 3) {
  const { random } = scope;
  if (depth <= 0 || random.chance(depth === 3 ? 0.05 : 0.5))
    return bound && random.chance(0.7) ? variable(scope, type, bound) : '_';
  if (random.chance(0.2)) return alternatives(scope, type, bound, depth);
  const { parts, write } = randomShape(scope, type);
  const text = write(parts.map((part) => pattern(scope, part, bound, depth - 1)));
  if (!bound || !random.chance(0.12)) return text;
  // An alias has the most general type of its pattern, which would leave the kind of an array unknown.
  return `((${text} : ${type.text}) as ${variable(scope, type, bound)})`;
}

export function irrefutable(scope, type, bound) {
  const { parts, write, canFail } = randomShape(scope, type);
  if (canFail || scope.random.chance(0.3)) return variable(scope, type, bound);
  return write(parts.map((part) => irrefutable(scope, part, bound)));
}
