/** Tests a run of generated programs: every engine, and OCaml if there is one, must print the same. */
import { Engines } from '../sessions.js';
import { EFFECTS_PRELUDE } from './effects.js';
import { PRELUDE } from './prelude.js';
import { generateProgram, shrinkProgram } from './program.js';
import { ocamlOutputs } from './real-ocaml.js';

/** Shrinking is slow, and the first faults of a job are enough to start from. */
const MAX_SHRUNK = 2;

/** Shows each output from a little before the first place where they differ. */
function disagreement(outputs) {
  const [[, first]] = outputs;
  if (outputs.every(([, output]) => output === first)) return undefined;
  let common = 0;
  while (outputs.every(([, output]) => output[common] === first[common])) common++;
  const excerpts = outputs.map(([name, output]) => `${name}: ${output.slice(Math.max(0, common - 60), common + 100)}`);
  return `the outputs differ\n${excerpts.join('\n')}`;
}

export function testPrograms({ seed, first, count, ocaml, compared, hasEffects }, observer) {
  const prelude = hasEffects ? PRELUDE + EFFECTS_PRELUDE : PRELUDE;
  let engines = new Engines(prelude);
  const isCompared = (program) => Boolean(ocaml) && program.number < compared && !program.needsCamlet;
  const problemOf = (program, expected) => {
    observer.starting(program.text);
    try {
      return disagreement([...engines.outputs(program.text), ...(expected === undefined ? [] : [['ocaml', expected]])]);
    } catch (error) {
      engines = new Engines(prelude);
      return error?.stack ?? 'an OCaml exception escaped';
    }
  };
  const problemAlone = (program) =>
    problemOf(program, isCompared(program) ? ocamlOutputs(ocaml, prelude, [program.text])[0] : undefined);

  const programs = Array.from({ length: count }, (_, index) => generateProgram(seed, first + index, { hasEffects }));
  const texts = programs.filter(isCompared).map(({ text }) => text);
  const answers = ocamlOutputs(ocaml, prelude, texts);
  let shrunkCount = 0;
  programs.forEach((program, index) => {
    const expected = isCompared(program) ? answers.shift() : undefined;
    const problem = problemOf(program, expected);
    observer.count('programs');
    if (isCompared(program))
      observer.count(expected === undefined ? 'programs that crashed OCaml' : 'programs compared with OCaml');
    if (!problem) return;
    const smallest =
      shrunkCount++ < MAX_SHRUNK ? shrinkProgram(seed, first + index, problemAlone, hasEffects) : program;
    const finalProblem = smallest === program ? problem : (problemAlone(smallest) ?? problem);
    observer.fault(`program ${first + index}`, smallest.text, finalProblem);
  });
}
