import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY } from '../../generated/library.ts';
import { parseRunFlags, takeLanguageFlags } from '../../src/invocation/flags.ts';
import { HostError } from '../../src/runtime/host.ts';
import { Toplevel } from '../../src/toplevel/toplevel.ts';
import { invoke, QUIET } from '../support/invocation.js';

const script = (text, flags = [], options = {}) => invoke([...flags, 'x.ml'], { files: { 'x.ml': text }, ...options });

const PARTIAL = 'let f = function 1 -> 2;; print_string "ran"';
const PRINT_ARGUMENTS = 'print_string (String.concat "|" (Array.to_list Sys.argv))';

test('a script prints no answers, and is not interactive', () => {
  const { status, both } = script('let x = 1;; x;; print_string (string_of_bool !Sys.interactive)');
  assert.equal([status, both], [0, 'false']);
});

test('the arguments after a script belong to it', () => {
  const files = { 'x.ml': PRINT_ARGUMENTS, '-y.ml': PRINT_ARGUMENTS };
  assert.is(invoke(['-w', '-8', 'x.ml', '--help', '-e', ''], { files }).stdout, 'x.ml|--help|-e|');
  assert.is(invoke(['--', '-y.ml', 'a'], { files }).stdout, '-y.ml|a');
  assert.is(invoke(['-stdin', '-a', 'b'], { input: PRINT_ARGUMENTS }).stdout, '-stdin|-a|b');
  assert.is(invoke(['-e', PRINT_ARGUMENTS, 'a', '-b']).stdout, '-e|a|-b');
});

test('several -e run in one toplevel, up to the first failure', () => {
  const { status, stdout, stderr } = invoke(['-e', 'let x = 4', '-e', 'print_int x', '-e', 'y', '-e', 'print_int 0']);
  assert.equal([status, stdout], [2, '4']);
  assert.match(stderr, 'File "(command-line input)", line 1, characters 0-1:');
});

test('a type error stops a script where it stands, and a syntax error before it starts', () => {
  const { status, stdout, stderr } = script('print_string "a";;\nlet x = 1 + "b";;\nprint_string "c"');
  assert.equal([status, stdout], [2, 'a']);
  assert.match(stderr, /^File "x.ml", line 2, characters 12-15:\n/);
  assert.is(script('print_string "a";; let = 1').stdout, '');
});

test('an uncaught exception is reported before at_exit and the last flush', () => {
  const { status, both } = script(
    'at_exit (fun () -> print_string "bye\\n"); print_string "a"; prerr_string "b"; Format.printf "c"; failwith "x"',
  );
  assert.is(status, 2);
  assert.match(
    both,
    /^bException: Failure "x".\nFile .*\n1 \| .*\n +\^+\nRaised by failwith, called at the top level\nabye\nc$/,
  );
});

test('a registered printer words an uncaught exception', () => {
  const { stderr } = script('Printexc.register_printer (function Exit -> Some "gone" | _ -> None); raise Exit');
  assert.match(stderr, /^Exception: gone\nFile "x.ml", line 1, characters 70-80:\n/);
});

test('exit sets the status, and at_exit may change it or fail', () => {
  assert.is(script('exit 3').status, 3);
  assert.is(script('at_exit (fun () -> exit 4)').status, 4);
  const { status, stdout, stderr } = script('at_exit (fun () -> failwith "z"); print_string "a"');
  assert.equal([status, stdout], [2, 'a']);
  assert.match(stderr, /^Fatal error: exception Failure\("z"\)\nFile "x.ml", line 1, characters 19-31:\n/);
});

test('output that cannot be written is a failure', () => {
  const write = () => {
    throw new HostError('No space left on device');
  };
  const { status, stderr } = script('print_string "a"; exit 0', [], { host: { stdout: { write } } });
  assert.equal([status, stderr], [2, 'Fatal error: exception Sys_error("No space left on device")\n']);
});

test('the warning flags apply in order', () => {
  assert.match(script(PARTIAL).stderr, 'Warning 8');
  assert.is(script(PARTIAL, ['-w', '-8']).both, 'ran');
  assert.match(script(PARTIAL, ['-w', '-a', '-w=+8']).stderr, 'Warning 8');
  const { status, stdout } = script(PARTIAL, ['-warn-error', '+8']);
  assert.equal([status, stdout], [2, '']);
  const deprecated = 'module M : sig val x : int [@@deprecated "no"] end = struct let x = 1 end let y = M.x';
  assert.match(script(deprecated).stderr, 'Alert deprecated');
  assert.is(script(deprecated, ['-alert', '-deprecated']).stderr, '');
});

test('the language flags take effect', () => {
  assert.match(script('let f a = ignore (a : floatarray); a = [|1.|]', ['-principal']).stderr, 'Warning 18');
  assert.is(script('let a : int array = [1]').status, 2);
  assert.is(script('let a : int array = [1]', ['-extension', 'list-literals']).status, 0);
  assert.is(script('assert (1 = 2)').status, 2);
  assert.is(script('assert (1 = 2)', ['-noassert']).status, 0);
  assert.match(script('[|1|].(1)', ['-unsafe']).stderr, 'index out of bounds');
  assert.is(script('print_int (length [1])', ['-open', 'List']).stdout, '1');
  assert.match(script('', ['-open', 'Nope']).stderr, 'Unbound module Nope');
});

test('--no-jit generates no code, and --always-jit does even for cold code', () => {
  const generations = (flags, turns) => {
    const original = globalThis.Function;
    let count = 0;
    const construct = (target, args) => {
      count++;
      return new target(...args);
    };
    globalThis.Function = new Proxy(original, { construct });
    try {
      const { stdout } = script(`let rec f n = if n = 0 then 0 else 1 + f (n - 1);; print_int (f ${turns})`, flags);
      assert.is(stdout, String(turns));
    } finally {
      globalThis.Function = original;
    }
    return count;
  };
  assert.is(generations(['--no-jit'], 200), 0);
  assert.ok(generations(['--always-jit'], 1) > generations([], 1));
  assert.is(parseRunFlags(['--always-jit']).hotThreshold, 0);
});

test('modules are found beside the script and in -I folders', () => {
  const files = { 'app/x.ml': 'print_int (Near.x + Far.y)', 'app/near.ml': 'let x = 1', 'lib/far.ml': 'let y = 2' };
  assert.is(invoke(['-I', 'lib', 'app/x.ml'], { files }).stdout, '3');
  assert.match(invoke(['app/x.ml'], { files }).stderr, 'Unbound module Far');
});

test('a bad command line gets one line and status 2', () => {
  const refusals = [
    [['-principl'], "unknown flag '-principl' (did you mean -principal?)"],
    [['-I'], '-I needs an argument'],
    [['-noinit=1'], '-noinit takes no argument'],
    [['-w', 'xx+'], "'xx+' is not a valid list for -w"],
    [['-color', 'red'], "-color takes auto, always or never, not 'red'"],
    [['-extension', '__proto__'], '-extension takes list-literals'],
    [['nope.ml'], 'Cannot find file nope.ml.'],
  ];
  for (const [args, expected] of refusals) {
    const { status, stdout, stderr } = invoke(args);
    assert.equal([status, stdout, stderr.split('\n').length], [2, '', 2]);
    assert.match(stderr, expected);
  }
});

test('other commands take the language flags anywhere', () => {
  const { language, languageArgs, otherArgs } = takeLanguageFlags('check -w -8 a.ml -i -principal -- -I'.split(' '));
  assert.equal(languageArgs, ['-w', '-8', '-principal']);
  assert.equal(otherArgs, ['check', 'a.ml', '-i', '--', '-I']);
  assert.ok(language.settings.principal);
});

test('the version is printed in three ways', () => {
  const number = invoke(['-vnum']).stdout.trimEnd();
  assert.match(number, /^\d+\.\d+\.\d+$/);
  for (const flag of ['-version', '--version']) assert.is(invoke([flag]).stdout, `camlet ${number}, for OCaml 5.4\n`);
});

test('colour follows the terminal, NO_COLOR and -color', () => {
  const hasColor = (flags, options) => script('x', flags, options).stderr.includes('\x1b[');
  assert.not(hasColor([], {}));
  assert.ok(hasColor([], { isTerminal: true }));
  assert.not(hasColor([], { isTerminal: true, environment: { NO_COLOR: '1' } }));
  assert.not(hasColor(['-color', 'never'], { isTerminal: true }));
  assert.ok(hasColor(['-color', 'always'], { environment: { NO_COLOR: '1' } }));
});

test('a bug in camlet is one line, and the REPL goes on', () => {
  const processorTime = () => {
    throw new TypeError('broken\nbadly');
  };
  const { status, stdout } = invoke(QUIET, { input: 'Sys.time ();;\n1;;\n', host: { processorTime } });
  assert.is(status, 0);
  assert.match(stdout, /^Internal error: broken\. This is a bug in camlet.*\n- : int = 1\n\n$/);
});

test('code too deep for the stack is a located error', () => {
  const { status, stderr } = script(`let a = 1\nlet x = ${'Some ('.repeat(8000)}1${')'.repeat(8000)}`);
  assert.is(status, 2);
  assert.match(stderr, /^File "x.ml", line 2, [\s\S]*Error: .*nested too deeply/);
});

test('a toplevel gives its results as data', () => {
  const toplevel = new Toplevel({ host: {}, library: LIBRARY, countsSteps: true });
  const { status, results } = toplevel.evaluate('let x = 2;; raise Exit;; x + 1;; y;; 0');
  assert.is(status, 'rejected');
  assert.equal(
    results.map(({ kind }) => kind),
    ['definitions', 'exception', 'value', 'diagnostic'],
  );
  assert.is(results[2].value, 3);
  assert.equal(toplevel.evaluate('exit 7'), { status: 'exit', exitStatus: 7, results: [] });
  toplevel.session.machine.setBudget(1000);
  assert.is(toplevel.evaluate('while true do () done').status, 'budget');
});

test.run();
