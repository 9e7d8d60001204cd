/**
 * Derives random sentences from the grammar's own rules. A second parse of one would be an `InternalFault`.
 * A sentence may still be refused, since the derivation ignores the rules' conditions on the next token.
 */
import fc from 'fast-check';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { RULES } from '../../generated/grammar.ts';
import { CompileError } from '../../src/diagnostics/diagnostic.ts';
import { parseScript } from '../../src/syntax/parse.ts';
import { TOKEN_TYPES } from '../../src/syntax/tokens.ts';

const test = suite('ambiguity');

const RUNS = Number(process.env.CAMLET_SYNTAX_RUNS ?? 1500);

const SPELLINGS = {
  lowercase: 'a',
  uppercase: 'A',
  label: '~l:',
  optional_label: '?l:',
  integer: '1',
  float: '1.5',
  char: "'c'",
  string: '"s"',
  prefix: '!+',
  infix: '+!',
  hash_operator: '#=',
  dot_operator: '.%',
  let_operator: 'let*',
  and_operator: 'and*',
};

/** Rules that start like this only refuse a feature, and would end most sentences early. */
const REFUSAL = /^(object|new|class|effect|\{<|\[%|quoted_|% attribute_name|# lowercase|lowercase <-)|class_type/;

const nameOf = (symbol) => (typeof symbol === 'string' ? symbol : TOKEN_TYPES[symbol - 1]);

const alternatives = new Map(
  Object.entries(RULES).map(([name, rules]) => [
    name,
    rules.map(([symbols]) => symbols).filter((symbols) => !REFUSAL.test(symbols.map(nameOf).join(' '))),
  ]),
);

/** The size of each nonterminal's smallest derivation. */
const smallest = new Map();
const sizeOf = (symbols) =>
  symbols.reduce((size, symbol) => size + (typeof symbol === 'string' ? (smallest.get(symbol) ?? Infinity) : 1), 0.01);
for (let round = 0; round < 30; round++) {
  for (const [name, rules] of alternatives) smallest.set(name, Math.min(...rules.map(sizeOf)));
}

/** About `spare` tokens longer than it has to be. */
function derive(symbol, spare, choices) {
  if (typeof symbol !== 'string') return [SPELLINGS[nameOf(symbol)] ?? nameOf(symbol)];
  const choose = (count) => choices.next().value % count;
  const limit = smallest.get(symbol) + (symbol.endsWith('attributes') && choose(8) > 0 ? 0 : spare) + 0.001;
  const fitting = alternatives.get(symbol).filter((symbols) => sizeOf(symbols) <= limit);
  const symbols = fitting[choose(fitting.length)];
  const shares = symbols.map((child) => (typeof child === 'string' ? 1 + choose(4) ** 2 : 0));
  const unit = (limit - sizeOf(symbols)) / shares.reduce((sum, share) => sum + share, 0);
  return symbols.flatMap((child, place) => derive(child, unit * shares[place], choices));
}

const CONTEXTS = [
  ['', 'script', ''],
  ['', 'structure_item', ''],
  ['', 'sequence', ''],
  ['', 'keyword_expression', ''],
  ['function', 'pattern', '-> 1'],
  ['type t =', 'type', ''],
  ['module type S =', 'module_type', ''],
  ['module type S = sig', 'signature', 'end'],
];

test('a sentence of the grammar has at most one parse', () => {
  let accepted = 0;
  const choices = fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat())));
  const property = fc.property(fc.constantFrom(...CONTEXTS), choices, ([before, symbol, after], stream) => {
    const text = [before, ...derive(symbol, 25, stream), after].join(' ');
    try {
      parseScript({ name: 'generated.ml', text }, () => {});
      accepted++;
    } catch (error) {
      if (!(error instanceof CompileError)) assert.unreachable(`${error.message}: ${text}`);
    }
  });
  fc.assert(property, { seed: 1, numRuns: RUNS, includeErrorInReport: true });
  assert.ok(accepted > RUNS * 0.7, `only ${accepted} of ${RUNS} sentences were accepted`);
});

test.run();
