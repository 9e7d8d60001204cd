/** Whole programs: well typed, sure to end, and printing enough that a wrong step shows. */
import { Random } from '../random.js';
import { bindings, functorDefinitions } from './control.js';
import { expression } from './expressions.js';
import { callVariable, recursiveDefinition } from './functions.js';
import { Scope } from './scope.js';
import { curried, INT, randomData } from './types.js';
import { literal } from './values.js';

const DEFINITION_SIZE = 4;
const MAIN_SIZE = 14;

/** The share of programs that may use labelled tuples and comprehensions, which an older OCaml lacks. */
const MODERN_SHARE = 0.06;

function definition(scope, result) {
  const { random } = scope;
  const values = () => {
    const { text, bound } = bindings(scope, 1, (type) => scope.resized(0).of(type));
    return { texts: [text], bound };
  };
  const plainFunction = () => {
    const [defined] = scope.declare([
      curried(
        random.several(1, 3, () => randomData(random, 1)),
        result,
      ),
    ]);
    return { texts: [`let ${defined.name} = ${literal(scope, defined.type, false)}`], bound: [defined] };
  };
  const recursiveFunctions = () => {
    const { text, name, types } = recursiveDefinition(scope, result);
    return { texts: [text], bound: [{ name: `(${name} 3)`, type: curried(types, result) }] };
  };
  return random.weighted([
    [4, values],
    [2, plainFunction],
    [1, recursiveFunctions],
    [0.5, () => functorDefinitions(scope, result)],
  ])();
}

/**
 * `branches` identifies each expression that is no leaf, outermost first. Passing some of them as `pruned` gives the
 * same program with leaves in their places.
 */
export function generateProgram(seed, number, { pruned = new Set(), hasEffects = false } = {}) {
  const random = new Random(seed, number);
  const isModern = random.chance(MODERN_SHARE);
  const program = { expression, pruned, branches: [], nameCount: 0, isModern, hasEffects, needsCamlet: false };
  const result = randomData(random);
  const items = [];
  let scope = new Scope(program, random, DEFINITION_SIZE);
  for (let left = random.below(3); left > 0; left--) {
    const { texts, bound } = definition(scope, result);
    items.push(...texts);
    scope = scope.with(...bound);
  }
  const main = scope.with({ name: 'turn', type: INT }).resized(MAIN_SIZE * random.pick([1, 1, 2, 4]));
  const call = callVariable(main.resized(DEFINITION_SIZE), result);
  const bodies = call ? [call, main.of(result)] : [main.of(result)];
  const handled = (body) => (hasEffects && random.chance(0.9) ? `answering (fun () -> ${body})` : body);
  items.push(...bodies.map((body) => `let () = attempt 4 ${result.printer} (fun turn -> ${handled(body)})`));
  const text = random.chance(0.7) ? items.join('\n') : `module Main = struct\n${items.join('\n')}\nend`;
  return { number, text, branches: program.branches, needsCamlet: program.needsCamlet };
}

/** The smallest program that pruning reaches and that still fails. */
export function shrinkProgram(seed, number, fails, hasEffects = false) {
  const pruned = new Set();
  const tried = new Set();
  let smallest = generateProgram(seed, number, { hasEffects });
  for (;;) {
    const branch = smallest.branches.find((each) => !tried.has(each));
    if (branch === undefined) return smallest;
    tried.add(branch);
    const candidate = generateProgram(seed, number, { pruned: new Set([...pruned, branch]), hasEffects });
    if (candidate.text.length < smallest.text.length && fails(candidate)) {
      pruned.add(branch);
      smallest = candidate;
    }
  }
}
