/** Time and memory for each element, for every array kind. */
import { CAMLET, measureInTurn, printTable, scratchFile } from './measure.js';

const LENGTH = 10_000_000;
const PASSES = 10;

const FLOATS = { make: 'float', zero: '0.', plus: '+.' };
const INTS = { make: 'Fun.id', zero: '0', plus: '+' };

const KINDS = [
  ['floatarray', 'Float.Array', FLOATS],
  ['ifloatarray', 'Float.Iarray', FLOATS],
  ['float array', 'Array', FLOATS],
  ['float iarray', 'Iarray', FLOATS],
  ['float uniform_array', 'Uniform_array', FLOATS],
  ['float uniform_iarray', 'Uniform_iarray', FLOATS],
  ['int array', 'Array', INTS],
  ['int uniform_array', 'Uniform_array', INTS],
];

/** It prints the processor seconds for building the array, and for one pass over it. */
function program(module, { make, zero, plus }, length) {
  const text = `let start = Sys.time ()
let v = ${module}.init ${length} (fun i -> ${make} i ${plus} ${zero === '0' ? '1' : '0.5'})
let built = Sys.time ()
let sum v =
  let total = ref ${zero} in
  for i = 0 to ${module}.length v - 1 do total := !total ${plus} ${module}.get v i done;
  !total
let () = for _ = 1 to ${PASSES} do ignore (Sys.opaque_identity (sum v)) done
let () = Printf.printf "%f %f" (built -. start) ((Sys.time () -. built) /. ${PASSES}.)
`;
  return [...CAMLET, scratchFile(`array${length}.ml`, text)];
}

export async function arrayTable(runs) {
  const rows = [];
  for (const [name, module, element] of KINDS) {
    // Memory is the difference between two lengths, which leaves out what the process needs anyway.
    const [single, double] = await measureInTurn(
      [program(module, element, LENGTH), program(module, element, 2 * LENGTH)],
      runs,
    );
    const nanoseconds = single.output.split(' ').map((seconds) => `${((seconds * 1e9) / LENGTH).toFixed(1)} ns`);
    const bytes = ((double.megabytes - single.megabytes) * 2 ** 20) / LENGTH;
    rows.push([`\`${name}\``, ...nanoseconds, Number.isNaN(bytes) ? '?' : bytes.toFixed(1)]);
  }
  printTable(['10 million elements', 'to build, each', 'to read, each', 'bytes each'], rows);
}
