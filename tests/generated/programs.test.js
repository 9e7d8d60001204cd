/** A short run of random programs. `npm run fuzz` runs many more, and compares them with a real OCaml too. */
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { KINDS } from './array-kinds.js';
import { faultText, runCampaign } from './campaign.js';
import { generateProgram, shrinkProgram } from './programs/program.js';

const test = suite('generated programs and mutants');

const SEED = 2024;
const PROGRAMS = 100;
const EFFECT_PROGRAMS = 50;
const MUTANTS = 600;

async function countsOf(options) {
  const faults = [];
  const counts = await runCampaign({ seed: SEED, ...options, onFault: (fault) => faults.push(faultText(fault)) });
  assert.is(faults.join('\n'), '');
  return counts;
}

test('the walker and specialised code print the same', async () => {
  assert.is((await countsOf({ programs: PROGRAMS })).get('programs'), PROGRAMS);
});

test('they also agree on programs with effects', async () => {
  assert.is((await countsOf({ effects: EFFECT_PROGRAMS })).get('programs'), EFFECT_PROGRAMS);
});

test('a mutant is accepted, or refused with a located error', async () => {
  const counts = await countsOf({ mutants: MUTANTS });
  assert.is(counts.get('mutants'), MUTANTS);
  for (const verdict of ['refused by the parser', 'refused by the checker', 'checked and lowered'])
    assert.ok(counts.get(`mutants ${verdict}`) > 0, `no mutant was ${verdict}`);
});

test('the programs have literals of every kind', () => {
  const texts = Array.from({ length: PROGRAMS }, (_, number) => generateProgram(SEED, number).text).join('\n');
  for (const { name } of KINDS) assert.match(texts, new RegExp(`\\|\\] : (\\w+ )?${name}\\)`));
});

test('a seed gives one program, and shrinking keeps what fails', () => {
  const hasMatch = ({ text }) => text.includes('(match ');
  const number = [...Array(PROGRAMS).keys()].find(
    (each) => generateProgram(SEED, each).text.split('(match ').length > 3,
  );
  const { text } = generateProgram(SEED, number);
  assert.is(generateProgram(SEED, number).text, text);
  const smallest = shrinkProgram(SEED, number, hasMatch);
  assert.ok(hasMatch(smallest) && smallest.text.length < text.length);
});

test.run();
