/** What OCaml allows only because of how it stores values, and what V8's optimiser could change. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { invoke } from '../support/invocation.js';

const run = (source, ...flags) => invoke([...flags, 'main.ml'], { files: { 'main.ml': source } });

const CASTS = [
  'print_int (Array.length (Obj.magic (1, 2)))',
  'print_int (Obj.magic (1, 2) : int array).(0)',
  '(Obj.magic (ref 1) : int array).(0) <- 2',
  'Array.iter print_float (Obj.magic Complex.one)',
  'print_int (fst (Obj.magic [|1; 2|]))',
  'let show (a, _) = print_int a in show (Obj.magic [|1; 2|])',
];

const CASTS_SEEN_WHEN_COLD = [
  'print_string (snd (Obj.magic [|"a"; "b"|]))',
  'Obj.magic [|1|] := 2',
  'print_float (Obj.magic [|1.; 2.|]).Complex.im',
  'match Obj.magic [|1|] with Ok n -> print_int n | Error () -> ()',
];

for (const [flag, sources] of [
  ['--no-jit', [...CASTS, ...CASTS_SEEN_WHEN_COLD]],
  ['--always-jit', CASTS],
]) {
  test(`a block used as an array, or the reverse, is refused with ${flag}`, () => {
    for (const source of sources) {
      const { stdout, stderr } = run(`let () = ${source}`, flag);
      assert.is(stdout, '', source);
      assert.match(stderr, /Invalid_argument\s+"Obj.magic: /, source);
    }
  });
}

test('a NaN keeps its sign as the code gets hot', () => {
  const cases = [
    'float (i land 0) /. 0.',
    'minus infinity infinity',
    '-. nan',
    'minus 1. nan',
    'nan *. -1.',
    'mod_float 1. 0.',
  ];
  const source = `let minus a b = a -. b
    let changes f =
      let first = Float.sign_bit (f 0) and count = ref 0 in
      for i = 1 to 200_000 do if Float.sign_bit (f i) <> first then incr count done;
      print_int !count
    ${cases.map((text) => `let () = changes (fun i -> ${text})`).join('\n')}`;
  assert.is(run(source).stdout, '0'.repeat(cases.length));
});

test('an atomic location is a record and the index of a field', () => {
  const source = `external get : 'r * int -> int = "%atomic_load_loc"
    external exchange : 'r * int -> int -> int = "%atomic_exchange_loc"
    external cas : 'r * int -> int -> int -> bool = "%atomic_cas_loc"
    external add : 'r * int -> int -> int = "%atomic_fetch_add_loc"
    let at = (ref 1, 0)
    let () = print_int (exchange at 2); print_int (add at 3); Printf.printf "%b" (cas at 2 7)
    let () = Printf.printf "%b" (cas at 5 8); print_int (get at)`;
  assert.is(run(source).stdout, '12falsetrue8');
});

test.run();
