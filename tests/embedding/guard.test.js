/** What a course relies on when it runs its students' code: the budget, the lack of grants, and surviving the result. */
import { check, createToplevel, explain } from 'camlet';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';

const ENDLESS = [
  'while true do () done',
  'for _ = 0 to max_int do () done',
  'let rec f () = f () in f ()',
  'let rec f x = g x and g x = f x in f 0',
  'let rec f () = try while true do () done with _ -> f () in f ()',
  'Fun.protect (fun () -> while true do () done) ~finally:(fun () -> while true do () done)',
  'let rec f n = try 1 + f n with Stack_overflow -> f n in f 0',
  'let[@tail_mod_cons] rec ones () = 1 :: ones () in ones ()',
  'Seq.iter ignore (Seq.ints 0)',
  'Lazy.force (lazy (while true do () done))',
  'let rec l = 1 :: l in List.length l',
  'let rec l = 1 :: l in l = l',
  'let rec a = 1 :: a and b = 1 :: b in compare a b',
  'at_exit (fun () -> while true do () done); exit 0',
  'Printexc.register_printer (fun _ -> while true do () done; None); raise Exit',
];

const UNGRANTED = [
  'open_in "package.json"',
  'open_out "scratch.txt"',
  'Sys.readdir "."',
  'Sys.remove "scratch.txt"',
  'Sys.mkdir "scratch" 0o755',
  'Sys.getcwd ()',
  'Sys.command "true"',
  'Sys.time ()',
  'external run : string -> int = "caml_sys_system_command";; run "true"',
];

const UNSOUND = [
  '(Obj.magic 1 : unit -> int) ()',
  '(Obj.magic "text" : int -> int) 1',
  'fst (Obj.magic 1 : (int * int) * int) |> fst',
  '(Obj.magic 1 : int ref) := 2',
  'output_string (Obj.magic 1) "x"',
  'Int64.add (Obj.magic 1.5) 1L',
];

/** Each would read the property `key` of a JavaScript object, if an index were trusted to be a number. */
const READS = [
  '(Obj.magic target : string array).(Obj.magic key)',
  'Array.unsafe_get (Obj.magic target : string array) (Obj.magic key)',
  'let get a i = a.(i) in get (Obj.magic target) (Obj.magic key)',
  'Uniform_array.get (Obj.magic target) (Obj.magic key)',
  'Float.Array.get (Obj.magic target) (Obj.magic key)',
  'Bytes.get (Obj.magic target) (Obj.magic key)',
  'Obj.field (Obj.repr target) (Obj.magic key)',
  'let module M = struct external get : Obj.t -> string -> Obj.t = "camlet_text_get" end in M.get (Obj.repr target) key',
];

/** Each would set the first field of `cell`, whose name in JavaScript is `f0`. */
const WRITES = [
  '(Obj.magic cell : int array).(Obj.magic "f0") <- 1',
  'Obj.set_field (Obj.repr cell) (Obj.magic "f0") (Obj.repr 1)',
  `Bytes.unsafe_fill (Obj.magic cell) (Obj.magic "f0") 1 'x'`,
  `Buffer.add_char (Obj.magic (cell, "f0", 0)) 'x'`,
];

for (const jit of [false, true]) {
  const test = suite(jit ? 'guard, specialised' : 'guard, walker');
  const start = (options) => createToplevel({ jit, stepBudget: 200_000, ...options });
  const assertUsable = (toplevel) => {
    assert.is(toplevel.evaluate('List.fold_left ( + ) 0 (List.init 100 succ)').bindings[0].value, '5050');
  };

  for (const source of ENDLESS) {
    test(`the budget stops ${source}`, () => {
      const toplevel = start();
      const result = toplevel.evaluate(`let kept = 7;; print_string "before";; ${source}`);
      assert.equal([result.status, result.stdout], ['out-of-steps', 'before']);
      assert.is(toplevel.evaluate('kept').bindings[0].value, '7');
      assertUsable(toplevel);
    });
  }

  test('each evaluation has the whole budget, or its own', () => {
    const toplevel = start({ stepBudget: 10_000 });
    const turns = (count, options) => toplevel.evaluate(`for _ = 1 to ${count} do () done`, options).status;
    assert.equal([turns(9000), turns(9000), turns(11_000)], ['ok', 'ok', 'out-of-steps']);
    assert.equal([turns(11_000, { stepBudget: 12_000 }), turns(1, { stepBudget: 0 })], ['ok', 'out-of-steps']);
  });

  test('the host can interrupt', () => {
    let polls = 0;
    const toplevel = start({ stepBudget: undefined, host: { shouldInterrupt: () => ++polls === 20 } });
    assert.is(toplevel.evaluate('try while true do () done with _ -> ()').status, 'interrupted');
    assertUsable(toplevel);
  });

  test('nothing is granted by default', () => {
    const toplevel = start();
    for (const source of UNGRANTED)
      assert.match(toplevel.evaluate(source).exception, /^Sys_error .*not permitted/, source);
    assert.is(toplevel.evaluate('Sys.getenv "PATH"').exception, 'Not_found');
    assert.is(toplevel.evaluate('read_line ()').exception, 'End_of_file');
    assert.is(toplevel.evaluate('Sys.file_exists "package.json"').bindings[0].value, 'false');
    assert.is(toplevel.evaluate('#use "package.json"').status, 'error');
  });

  test('an external names only a primitive of the language', () => {
    for (const name of ['eval', 'constructor', '__proto__', 'unit', 'predefined_slot', 'caml_nothing']) {
      assert.is(start().evaluate(`external f : string -> int = "${name}";; f "1"`).status, 'error', name);
    }
  });

  test('a program that breaks the types ends in a fault', () => {
    const toplevel = start();
    for (const source of UNSOUND) assert.is(toplevel.evaluate(source).status, 'fault', source);
    assertUsable(toplevel);
  });

  test('an index never reads a property', () => {
    const toplevel = start();
    for (const read of READS) {
      for (const [target, key] of [
        ['[|"a"|]', 'constructor'],
        ['[|"a"|]', '__proto__'],
        ['Bytes.create 1', 'buffer'],
        ['succ', 'code'],
      ]) {
        // The harmless calls make the function hot.
        const { stdout } = toplevel.evaluate(`
          let read target (key : string) = Obj.repr (${read})
          let () = for _ = 1 to 100 do try ignore (Sys.opaque_identity read [|"a"|] (Obj.magic 0)) with _ -> () done
          let () = print_string "ready"
          let read = Sys.opaque_identity read (${target})
          let attempt key = try Some (read key) with _ -> None
          let () = if (attempt "${key}" = None) <> (attempt "no such property" = None) then print_string ", and found it"`);
        assert.is(stdout, 'ready', `${read} with ${key}`);
      }
    }
  });

  test('an index never writes a property', () => {
    const toplevel = start();
    for (const write of WRITES) {
      assert.is(toplevel.evaluate(`let cell = ref 0 let write () = ${write}`).status, 'ok', write);
      toplevel.evaluate('write ()');
      assert.is(toplevel.evaluate('!cell').bindings[0].value, '0', write);
    }
  });

  test('one toplevel cannot write into what all share', () => {
    start().evaluate('(Obj.magic Not_found : string ref) := "secret"');
    assert.not.match(start().evaluate('!(Obj.magic Not_found : string ref)').transcript, 'secret');
  });

  test('the host is given only strings', () => {
    const seen = [];
    const note = (name) => void seen.push(name);
    const toplevel = start({ host: { readFile: note, environmentVariable: note, runCommand: note } });
    for (const call of ['open_in', 'Sys.getenv', 'Sys.command']) {
      assert.is(toplevel.evaluate(`${call} (Obj.magic [|"a"|])`).status, 'fault', call);
    }
    assert.equal(
      seen.filter((name) => typeof name !== 'string'),
      [],
    );
  });

  test('recursion under a constructor takes no stack with [@tail_mod_cons]', () => {
    const toplevel = start({ stepBudget: undefined, maxDepth: 10_000 });
    const definition = 'rec down n = if n = 0 then [] else n :: down (n - 1) in List.length (down 200_000)';
    assert.is(toplevel.evaluate(`let ${definition}`).exception, 'Stack_overflow');
    assert.is(toplevel.evaluate(`let[@tail_mod_cons] ${definition}`).bindings[0].value, '200000');
  });

  test('deep recursion and absurd sizes are exceptions', () => {
    const toplevel = start({ stepBudget: undefined });
    assert.is(toplevel.evaluate('let rec f n = 1 + f n in f 0').exception, 'Stack_overflow');
    for (const source of [
      'Array.make max_int 0',
      "String.make (1 lsl 40) 'a'",
      'let rec l = [|1|] :: l in Array.concat l',
    ]) {
      assert.is(toplevel.evaluate(source).status, 'exception', source);
    }
    assertUsable(toplevel);
  });

  test('output is bounded', () => {
    const result = start().evaluate("let s = String.make 100_000 'x' in while true do print_string s done");
    assert.is(result.exception, 'Sys_error "No space left on device"');
    assert.ok(result.stdout.length <= 16 << 20);
  });

  test.run();
}

const test = suite('guard');

test('a source too deep for the stack is an error', () => {
  const source = `let x = ${'Some ('.repeat(5000)}1${')'.repeat(5000)}`;
  for (const { diagnostics } of [createToplevel().evaluate(source), check(source), explain(source)]) {
    assert.match(diagnostics[0].message, 'nested too deeply');
  }
});

test.run();
