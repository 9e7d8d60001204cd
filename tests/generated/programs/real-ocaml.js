/** Asks a real OCaml toplevel what programs print. */
import { spawnSync } from 'node:child_process';
import { ESCAPED } from '../sessions.js';
import { KINDS_AS_ARRAYS } from './prelude.js';

/** No program prints a newline. */
const END_OF_PROGRAM = ';; print_newline ();;';

/**
 * Many programs share one process. One that stops it costs another, for the programs after it. A program has no
 * output if OCaml's own compiler crashes on it.
 */
export function ocamlOutputs(command, prelude, texts) {
  const outputs = [];
  while (outputs.length < texts.length) {
    const input = [KINDS_AS_ARRAYS, prelude, ...texts.slice(outputs.length).map((text) => text + END_OF_PROGRAM)];
    const options = { input: input.join('\n'), encoding: 'latin1', maxBuffer: 1 << 30 };
    const { stdout, stderr, status, error } = spawnSync(command, ['-noinit', '-w', '-a', '-stdin'], options);
    if (error) throw error;
    const lines = stdout.split('\n');
    const unfinished = lines.pop();
    outputs.push(...lines);
    if (/^>> Fatal error/m.test(stderr)) outputs.push(undefined);
    else if (status !== 0) outputs.push(unfinished + (/^Exception:/m.test(stderr) ? ESCAPED : stderr.slice(-400)));
  }
  return outputs;
}
