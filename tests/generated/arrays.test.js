/** Every array kind against a model in lists, over elements that are stored flat and elements that are not. */
import fc from 'fast-check';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { arrayTypeText, KINDS } from './array-kinds.js';
import { OutOfBounds, operations } from './array-model.js';
import { Engines } from './sessions.js';

const test = suite('generated arrays');

const FLOAT = { type: 'float', literal: (n) => `${n}.5`, wrap: 'fun n -> float n +. 0.5', unwrap: 'truncate' };

const ELEMENTS = [
  FLOAT,
  { type: 'int', literal: String, wrap: 'Fun.id', unwrap: 'Fun.id' },
  { type: 'string', literal: (n) => `"${n}"`, wrap: 'string_of_int', unwrap: 'int_of_string' },
];

const small = fc.noBias(fc.integer({ min: 0, max: 4 }));
const position = fc.noBias(fc.constantFrom(-1, 0, 0, 1, 1, 2, 2, 3, 5));
const step = fc.record({
  choice: fc.noBias(fc.nat(1000)),
  i: position,
  j: position,
  k: position,
  value: small,
  values: fc.array(small, { maxLength: 4 }),
});

function programOf(kind, { type, literal, wrap, unwrap }, chosen) {
  const cell = (items) => `${arrayTypeText(kind, type)} ref = { contents = [|${items.map(literal).join('; ')}|] }`;
  return `let wrap = ${wrap} and unwrap = ${unwrap}
    let a : ${cell([3, 1, 4, 1, 0])} and b : ${cell([2, 0, 1])}
    let show items = print_char '|'; ${kind.module}.iter (fun x -> print_int (unwrap x); print_char ',') items
    let step work = (try work () with Invalid_argument _ -> print_char '!'); show !a; show !b; print_newline ()
    ${chosen.map(({ text }) => `let () = step (fun () -> ${text})`).join('\n')}`;
}

function expectedOf(chosen) {
  const state = { a: [3, 1, 4, 1, 0], b: [2, 0, 1] };
  const shown = (items) => `|${items.map((item) => `${item},`).join('')}`;
  const answerOf = ({ model }) => {
    try {
      return model(state) ?? '';
    } catch (error) {
      if (error instanceof OutOfBounds) return '!';
      throw error;
    }
  };
  return chosen.map((operation) => `${answerOf(operation)}${shown(state.a)}${shown(state.b)}\n`).join('');
}

const engines = new Engines();

for (const [seed, kind] of KINDS.entries()) {
  for (const element of kind.onlyFloats ? [FLOAT] : ELEMENTS) {
    test(arrayTypeText(kind, element.type), () => {
      const property = fc.property(fc.array(step, { minLength: 1, maxLength: 40, size: 'max' }), (steps) => {
        const chosen = steps.map((each) => {
          const all = operations(kind, element.literal, each);
          return all[each.choice % all.length];
        });
        const program = programOf(kind, element, chosen);
        const expected = expectedOf(chosen);
        for (const [engine, output] of engines.outputs(program)) assert.is(output, expected, `${engine}: ${program}`);
      });
      fc.assert(property, { seed: seed * 10 + ELEMENTS.indexOf(element), numRuns: 5, unbiased: true });
    });
  }
}

test.run();
