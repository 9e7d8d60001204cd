/** 63-bit arithmetic against a model in bigints: in the runtime's functions, the walker and specialised code. */
import fc from 'fast-check';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import * as integers from '../../src/runtime/integers.ts';
import { apply, int, natural, OPERATORS, shiftCount, wrap } from './integer-model.js';
import { Engines } from './sessions.js';

const test = suite('generated integers');

const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 63, numRuns });

/** How the runtime must hold an int. `Object.is` then also tells 0 from -0. */
const held = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

const rightOperand = (operator) => (OPERATORS.get(operator).isShift ? shiftCount : int);

const RUNTIME = new Map(Object.entries(integers));

for (const [operator, { name }] of OPERATORS) {
  test(`the runtime's ${name}`, () => {
    check(1500, int, rightOperand(operator), (a, b) => {
      fc.pre(b !== 0n || !['/', 'mod'].includes(operator));
      return Object.is(RUNTIME.get(name)(held(a), held(b)), held(apply(operator, a, b)));
    });
  });
}

test("the runtime's multiplyAddRemainder", () => {
  const operand = fc.oneof(int, natural(27n), natural(31n), natural(32n));
  check(5000, operand, operand, operand, operand, (a, b, c, modulus) => {
    fc.pre(modulus !== 0n);
    return Object.is(integers.multiplyAddRemainder(...[a, b, c, modulus].map(held)), held(wrap(a * b + c) % modulus));
  });
});

// A tree is a constant, the name of a variable, or an operator with two trees.
const node = (operator, left, right) => fc.tuple(fc.constant(operator), left, right);
const leaf = fc.oneof(int, fc.constantFrom('a', 'b'));
const rightLeaf = (operator) => (OPERATORS.get(operator).isShift ? fc.oneof(shiftCount, fc.constant('count')) : leaf);
const anyNode = (left, right) =>
  fc.oneof(
    ...[...OPERATORS].map(([operator, { isShift }]) => node(operator, left, isShift ? rightLeaf(operator) : right)),
  );
const shallow = fc.oneof(leaf, anyNode(leaf, leaf), anyNode(leaf, leaf));
const mask = fc.constantFrom(0xffn, 0x3fffffffn, 0x7fffffffn, 0x80000000n, 0xffffffffn, 0x100000000n);

const SHAPES = [
  ['one operator', anyNode(leaf, leaf)],
  ['nested operators', anyNode(shallow, shallow)],
  ['a mask', fc.oneof(node('land', anyNode(shallow, shallow), mask), node('land', mask, shallow))],
  ['(a * b + c) mod m', node('mod', fc.oneof(node('+', node('*', leaf, leaf), leaf), node('*', leaf, leaf)), leaf)],
];

function textOf(tree) {
  return Array.isArray(tree) ? `(${textOf(tree[1])} ${tree[0]} ${textOf(tree[2])})` : `(${tree})`;
}

function evaluate(tree, variables) {
  if (Array.isArray(tree)) return apply(tree[0], evaluate(tree[1], variables), evaluate(tree[2], variables));
  return typeof tree === 'bigint' ? tree : variables[tree];
}

function expectedLine(tree, variables) {
  try {
    const result = evaluate(tree, variables);
    return `${result} ${Number(result > variables.a) - Number(result < variables.a)} true ${result === 0n}\n`;
  } catch (error) {
    if (error instanceof RangeError) return 'Division_by_zero\n';
    throw error;
  }
}

// A result that is not in its normal form still prints well, but differs from the same int read back from text.
const engines = new Engines(String.raw`
let report f (a, b, count) =
  match f a b count with
  | exception Division_by_zero -> print_string "Division_by_zero\n"
  | (n : int) ->
    Printf.printf "%d %d %b %b\n" n (compare n a) (n = int_of_string (string_of_int n)) (1. /. float n = infinity)`);

const inputs = fc.array(fc.record({ a: int, b: int, count: shiftCount }), { minLength: 6, maxLength: 6 });

for (const [name, trees] of SHAPES) {
  test(`${name}, in every engine`, () => {
    check(70, trees, inputs, (tree, rows) => {
      const list = rows.map(({ a, b, count }) => `${a}, ${b}, ${count}`).join('; ');
      const program = `let () = List.iter (report (fun a b count -> ${textOf(tree)})) [${list}]`;
      const expected = rows.map((row) => expectedLine(tree, row)).join('');
      for (const [engine, output] of engines.outputs(program)) assert.is(output, expected, `${engine}: ${program}`);
    });
  });
}

test.run();
