/** Large programs run, and each limit is a clear refusal. All run as processes, under a cap on the heap. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { scratchFolder } from '../support/invocation.js';

const CAMLET = fileURLToPath(new URL('../../dist/camlet.js', import.meta.url));
const COUNT = 5000;

function run(text) {
  const script = join(scratchFolder({ 'large.ml': text }), 'large.ml');
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=1024' };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CAMLET, script], {
    encoding: 'utf8',
    env,
    timeout: 120_000,
  });
  return { status, stdout, stderr };
}

const repeated = (piece, count = COUNT) => Array.from({ length: count }, (_, index) => piece(index)).join('\n');

const LARGE = {
  'chained let': `let result = let x0 = 0 in ${repeated((n) => `let x${n + 1} = x${n} + 1 in`)} x${COUNT}`,
  'let and ; in turn': `let result = let r = ref 0 in ${repeated(() => 'let x = !r + 1 in r := x;')} !r`,
  'chained ;': `let r = ref 0 let result = ${repeated(() => 'incr r;')} !r`,
  'chained ::': `let one = int_of_string "1" let result = List.length (${repeated(() => 'one ::')} [])`,
  'else if': `let f x = ${repeated((n) => `if x = ${n} then 0 else`)} x let result = f ${COUNT}`,
  'match arms': `let f = function ${repeated((n) => `| ${n} -> 0`)} | x -> x let result = f ${COUNT}`,
  'guarded arms': `let f = function ${repeated((n) => `| x when x = ${n} -> 0`)} | x -> x let result = f ${COUNT}`,
  alternatives: `let f = function ${repeated((n) => `| ${n}`)} -> 0 | x -> x let result = f ${COUNT}`,
  constructors: `type t = ${repeated((n) => `| C${n}`)} let f = function ${repeated((n) => `| C${n} -> ${n + 1}`)} let result = f C${COUNT - 1}`,
  definitions: `let f0 x = x ${repeated((n) => `let f${n + 1} x = f${n} x + 1`)} let result = f${COUNT} 0`,
};

for (const [name, text] of Object.entries(LARGE)) {
  test(`thousands of ${name}`, () => {
    assert.equal(run(`${text} let () = print_int result`), { status: 0, stdout: String(COUNT), stderr: '' });
  });
}

test('literals of 100,000 elements', () => {
  const elements = (suffix) => repeated((n) => `${n}${suffix};`, 100_000);
  const text = `let () = print_int (Float.Array.length [|${elements('.')}|] + List.length [${elements('')} abs 1])`;
  assert.equal(run(text), { status: 0, stdout: '200001', stderr: '' });
});

/** Three tests on sixty booleans in each row: covering them all is a satisfiability problem. */
function intricateMatch() {
  let seed = 1;
  const draw = (bound) => {
    seed = (seed * 16_807) % 2_147_483_647;
    return seed % bound;
  };
  const row = () => {
    const cells = Array(60).fill('_');
    for (let count = 0; count < 3; count++) cells[draw(60)] = draw(2) === 1;
    return `| ${cells.join(',')} -> ()`;
  };
  return `let f = function ${repeated(row, 260)}`;
}

const REFUSED = {
  nesting: [`let x = ${repeated(() => 'lazy (', 50_001)} 1 ${')'.repeat(50_001)}`, /nested more than 50000 deep/],
  'the size of a type': [
    `let f0 x = (x, x) ${repeated((n) => `let f${n + 1} x = f${n} (f${n} x)`, 40)}`,
    /more than 200000 parts/,
  ],
  'work on exhaustiveness': [intricateMatch(), /too intricate/],
};

for (const [name, [text, message]] of Object.entries(REFUSED)) {
  test(`the limit on ${name} is a located error`, () => {
    const { status, stderr } = run(text);
    assert.is(status, 2);
    assert.match(stderr, /^File ".*", lines? \d/);
    assert.match(stderr, message);
  });
}

test('an array or a string past its limit is an exception', () => {
  const { stdout } = run(`let attempt f = try ignore (f ()) with e -> print_endline (Printexc.to_string e)
    let () =
      attempt (fun () -> Array.make 200_000_000 0);
      attempt (fun () -> Float.Array.make (1 lsl 32) 0.);
      attempt (fun () -> String.make (1 lsl 29) 'a');
      attempt (fun () -> let s = ref "a" in while true do s := !s ^ !s done)`);
  assert.is(stdout, 'Invalid_argument("Array.make")\nInvalid_argument("Array.make")\nOut of memory\nOut of memory\n');
});

test.run();
