/** Runs the random cases of Str under camlet and under OCaml, and compares the lines that they print. */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));
const PROGRAM = pathOf('../golden/library/str_random.ml');
const CASES_PER_RUN = 20_000;
const TIME_LIMIT_MS = 120_000;

function linesFrom(command, args) {
  return execFileSync(command, args, { encoding: 'latin1', maxBuffer: 1 << 28, timeout: TIME_LIMIT_MS }).split('\n');
}

/** Gives the number of patterns compared. `ocaml` is the command of a real toplevel. */
export function compareStr({ seed, patterns, ocaml, onFault }) {
  for (let first = 0; first < patterns; first += CASES_PER_RUN) {
    const args = [PROGRAM, String(seed * 1e9 + first), String(Math.min(CASES_PER_RUN, patterns - first))];
    const expected = linesFrom(ocaml, ['-I', '+str', 'str.cma', ...args]);
    const actual = linesFrom(process.execPath, [pathOf('../../dist/camlet.js'), ...args]);
    for (const [index, line] of expected.entries()) {
      const text = `OCaml:  ${line}\ncamlet: ${actual[index]}`;
      if (line !== actual[index]) onFault({ origin: args.join(' '), text, problem: 'Str differs from OCaml' });
    }
  }
  return patterns;
}
