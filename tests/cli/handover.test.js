/** The main thread checks a script while the worker starts. What the user sees is the same as without that. */
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MainBundle } from '../../src/cli/main-bundle.ts';
import { scratchFolder } from '../support/invocation.js';

const DIST = fileURLToPath(new URL('../../dist', import.meta.url));
const { prepare } = new MainBundle(join(DIST, 'main.cjs'), createRequire(import.meta.url), '').exports;

function isHandedOver(path) {
  const sent = [];
  prepare([path], { postMessage: (message) => sent.push(structuredClone(message)) });
  return sent.length === 1;
}

function run(cwd, nodeOptions) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, NODE_OPTIONS: nodeOptions } };
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(DIST, 'camlet.js'), 'main.ml'], options);
  return { status, stdout, stderr };
}

/** Whether it is handed over, the script, its output, and what standard error holds. */
const CASES = {
  constants: [
    true,
    `let all = ([1.5; -0.], 3l, 4L, 5n, max_int, Some (Ok "a"), (1, 2, 3, 4, 5, 6, 7., 8))
     let get () = [2.5]
     let (floats, a, b, c, d, _, (_, _, _, _, _, _, e, _)) = all
     let () = List.iter (Printf.printf "%g ") floats; Printf.printf "%ld %Ld %nd %d %g " a b c d e
     let () = Printf.printf "%b %b" (get () == get ()) (Marshal.from_string (Marshal.to_string all []) 0 = all)`,
    '1.5 -0 3 4 5 4611686018427387903 7 true true',
    /^$/,
  ],
  'a warning and an error, between outputs': [
    true,
    'let () = prerr_endline "a"\nlet f (Some x) = x\nlet () = prerr_endline "b"\nlet y = 1 + "c"\nlet () = exit 5',
    '',
    /^a\n.*Warning 8.*\nb\n.*Error: /s,
  ],
  'an exit before an error': [true, 'let () = print_string "a"; exit 5\nlet y = 1 + "c"', 'a', /^$/],
  'a syntax error': [true, 'let () = print_string "a"\nlet let', '', /Syntax error/],
  'an uncaught exception': [
    true,
    'type t = { a : int }\nexception E of t\nlet f (Some a) = raise (E { a })\nlet () = f (Some 1)',
    '',
    /^(?!.*Warning.*Warning).*Warning 8.*Exception: E \{a = 1\}\..*raise \(E/s,
  ],
  'a directive': [false, 'let rec f n = if n > 0 then f (n - 1);;\n#trace f;;\nf 1', undefined, /^/],
  'a module in a file': [false, 'let () = print_string Other.name', 'other', /^$/],
  'a module that the script writes': [
    false,
    `let () = Out_channel.with_open_bin "made.ml" (fun out -> output_string out "let n = 7")
     let () = print_int Made.n`,
    undefined,
    /^/,
  ],
  'code that is too deep for the main stack': [false, `let () = print_int (${'1+'.repeat(9000)}0)`, '9000', /^$/],
};

for (const [name, [isExpected, script, stdout, stderr]] of Object.entries(CASES)) {
  test(`${name}: the same as when the worker checks`, () => {
    const folder = () => scratchFolder({ 'main.ml': `(* stdin *) ${script}`, 'other.ml': 'let name = "other"' });
    assert.is(isHandedOver(join(folder(), 'main.ml')), isExpected);
    const outcome = run(folder(), '');
    assert.equal(outcome, run(folder(), '--max-old-space-size=4096'));
    if (stdout !== undefined) assert.is(outcome.stdout, stdout);
    assert.match(outcome.stderr, stderr);
  });
}

test.run();
