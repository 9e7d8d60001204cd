/** `node tests/bench/editor.js`: how soon `camlet lsp` answers an edit near the end of a 2,000-line file. */
import { Editor } from '../language-server/client.js';
import { CAMLET, measureInTurn, printTable, scratchFile } from './measure.js';

const RUNS = 9;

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

const text = Array.from({ length: 200 }, (_, n) => tenLines(n)).join('');
const editor = await Editor.spawned();

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function median(measure) {
  const times = [];
  for (let run = 0; run < RUNS; run++) times.push(await measure());
  return times.sort((a, b) => a - b)[RUNS >> 1];
}

/** From sending the edit to having its diagnostics. It is then taken back. */
function editTime(marked, inserted, errors) {
  const start = editor.find('a.ml', marked);
  const end = { ...start, character: start.character + inserted.length };
  return median(async () => {
    const time = await timed(async () => {
      const diagnostics = await editor.change('a.ml', { range: { start, end: start }, text: inserted });
      if (diagnostics.length !== errors) throw new Error(`after ${inserted}: ${JSON.stringify(diagnostics)}`);
    });
    await editor.change('a.ml', { range: { start, end }, text: '' });
    return time;
  });
}

const requestTime = (method, marked) => median(() => timed(() => editor.ask(method, 'a.ml', marked)));

const opening = await timed(() => editor.open('a.ml', text));
const whole = await editTime('type shape0', ' ', 0);
const rows = [
  ['opening the file', opening],
  ['an edit of line 1, so a full check', whole],
  ['an edit of line 1,988', await editTime('198. ‸|]', '; 3. ', 0)],
  ['the same, making a type error', await editTime('198. ‸|]', '; 3 ', 1)],
  ['the same, making a syntax error', await editTime('198. ‸|]', '( ', 1)],
  ['hover', await requestTime('hover', 'weights199 0')],
  ['completion', await requestTime('completion', 'total199 (Float.Array.‸get')],
];
await editor.quit();
const [{ seconds }] = await measureInTurn([[...CAMLET, 'check', scratchFile('a.ml', text)]], 3);
printTable(
  ['2,000 lines', 'ms', 'of a full check'],
  [['`camlet check`, the whole process', seconds * 1000], ...rows].map(([name, time]) => [
    name,
    time.toFixed(0),
    `${((100 * time) / whole).toFixed(0)}%`,
  ]),
);
