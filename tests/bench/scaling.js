/** Start-up, and how the time grows with the size of a program. */
import { CAMLET, measureInTurn, printTable, scratchFile } from './measure.js';

const repeated = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join('');

const tenLines = (n) => `type shape${n} = Circle${n} of float | Box${n} of { width : float; height : float }
let area${n} = function
  | Circle${n} radius -> 3.14 *. radius *. radius
  | Box${n} { width; height } -> width *. height
let rec total${n} sum = function
  | [] -> sum
  | shape :: rest -> total${n} (sum +. area${n} shape) rest
let weights${n} : floatarray = [| 1.; 2.; ${n}. |]
let describe${n} shapes =
  Printf.sprintf "%d: %.2f" (List.length shapes) (total${n} (Float.Array.get weights${n} 0) shapes)
`;

const lines = (count) => scratchFile(`lines${count}.ml`, repeated(count / 10, tenLines));
const literal = (count) =>
  scratchFile(`literal${count}.ml`, `let v : floatarray = [|${repeated(count, (n) => `${n}.5; `)}|]\n`);

export async function scalingTable(runs) {
  const oneLine = scratchFile('one.ml', 'let () = Printf.printf "%d\\n" 42\n');
  const inWorker = scratchFile('worker.ml', '(* To name stdin spares the trial. *) Printf.printf "%d\\n" 42\n');
  const comparisons = [
    ['a one-line Printf script, against `node -e 0`', [...CAMLET, oneLine], [process.execPath, '-e', '0'], 10 * runs],
    ['checking that line, against running it', [...CAMLET, 'check', oneLine], [...CAMLET, oneLine], 10 * runs],
    ['that line in the worker, against the main thread', [...CAMLET, inWorker], [...CAMLET, oneLine], 10 * runs],
    [
      'checking 10,000 lines, against 1,000',
      [...CAMLET, 'check', lines(10_000)],
      [...CAMLET, 'check', lines(1000)],
      runs,
    ],
    [
      'a literal of 100,000 elements, against 10,000',
      [...CAMLET, literal(100_000)],
      [...CAMLET, literal(10_000)],
      runs,
    ],
  ];
  const rows = [];
  for (const [name, large, small, count] of comparisons) {
    const [one, other] = (await measureInTurn([large, small], count)).map(({ seconds }) => seconds);
    rows.push([name, `${one.toFixed(3)} s`, `${other.toFixed(3)} s`, (one / other).toFixed(2)]);
  }
  printTable(['scaling', 'time', 'against', 'ratio'], rows);
}
