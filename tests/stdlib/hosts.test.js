/** The library under hosts other than the command's own: an embedder's, a golden case's, and one that says it is Windows. */
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join, posix, win32 } from 'node:path';
import { createToplevel } from 'camlet';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { pathWithin } from '../../src/cli/host/file-system.ts';
import { consoleStream } from '../../src/cli/host/streams.ts';
import { variableIn } from '../../src/cli/node-host.ts';
import { invoke, scratchFolder } from '../support/invocation.js';

const test = suite('hosts');

const camlet = (args, options) =>
  spawnSync(process.execPath, ['dist/camlet.js', ...args], { encoding: 'utf8', timeout: 60_000, ...options });

/** The code of the `Unix_error` that each call raises, or `ok`. */
function outcomes(host, calls) {
  const toplevel = createToplevel({ host });
  return calls.map((call) => {
    const { status, exception } = toplevel.evaluate(`let () = ignore Unix.(${call})`);
    return /E[A-Z]+/.exec(exception)?.[0] ?? status;
  });
}

test('an embedded program reaches nothing that it was not granted', () => {
  const calls = [
    ...['time ()', 'sleep 1', 'times ()', 'select [] [] [] 1.', 'getpid ()', 'gethostname ()', 'getcwd ()', 'pipe ()'],
    ...['stat', 'lstat', 'opendir', 'realpath', 'readlink', 'unlink', 'rmdir', 'chdir'].map((name) => `${name} "a"`),
    ...['link', 'symlink', 'rename'].map((name) => `${name} "a" "b"`),
    ...['chmod', 'mkdir', 'truncate'].map((name) => `${name} "a" 0`),
    ...['openfile "a" [] 0', 'access "a" [F_OK]', 'chown "a" 0 0', 'utimes "a" 1. 1.', 'umask 0', 'fstat stdout'],
    ...['system "true"', 'open_process_in "true"', 'create_process "true" [||] stdin stdout stderr'],
    'kill (getpid ()) 0',
  ];
  assert.equal(outcomes({}, calls), Array(calls.length).fill('EPERM'));
  assert.is(createToplevel().evaluate('Unix.environment ()').bindings[0].value, '[||]');
});

test("an embedder's grants serve Unix, and no more than they say", () => {
  const slept = [];
  const host = {
    readFile: (path) => (path === 'a' ? 'text' : undefined),
    runCommand: (command) => command.length,
    currentTime: () => 1.5,
    sleep: (seconds) => slept.push(seconds),
  };
  const { bindings } = createToplevel({ host }).evaluate(`Unix.(
    sleepf 0.12;
    ((stat "a").st_size, lseek (openfile "a" [O_RDONLY] 0) (-1) SEEK_END, system "abc", time (), gettimeofday ()))`);
  assert.is(bindings[0].value, '(4, 3, Unix.WEXITED 3, 1., 1.5)');
  assert.is(slept.reduce((sum, part) => sum + part).toFixed(6), '0.120000');
  const calls = ['stat "b"', 'openfile "a" [O_RDWR] 0', 'access "a" [W_OK]', 'open_process_in "true"'];
  assert.equal(outcomes(host, calls), ['ENOENT', 'EPERM', 'EACCES', 'EPERM']);
});

test('a sleep can be interrupted, and a pattern or a cycle that never ends runs out of steps', () => {
  let naps = 0;
  const host = { sleep: () => naps++, shouldInterrupt: () => naps === 3 };
  assert.is(createToplevel({ host }).evaluate('Unix.sleep 100').status, 'interrupted');
  const toplevel = createToplevel({ stepBudget: 100_000 });
  const slowMatch = 'Str.string_match (Str.regexp {|\\(a*\\)*b|}) (String.make 60 (Char.chr 97)) 0';
  assert.is(toplevel.evaluate(slowMatch).status, 'out-of-steps');
  assert.is(toplevel.evaluate('let rec l = 1 :: l in Marshal.to_string l [No_sharing]').status, 'out-of-steps');
});

test('putenv stays within its toplevel', () => {
  invoke(['a.ml'], { files: { 'a.ml': 'let () = Unix.putenv "CAMLET_TEST_PUTENV" "set"' } });
  assert.is(process.env.CAMLET_TEST_PUTENV, undefined);
});

test('a command continues from where seek_out moved', () => {
  const folder = scratchFolder({
    'a.ml': 'let () = print_string "0123456789"; seek_out stdout 2; ignore (Sys.command "printf ab"); print_string "c"',
  });
  const output = openSync(join(folder, 'out'), 'w');
  camlet([join(folder, 'a.ml')], { stdio: ['ignore', output, 'inherit'] });
  closeSync(output);
  assert.is(readFileSync(join(folder, 'out'), 'utf8'), '01abc56789');
});

test("a golden case's children end with it, and it signals no one else's", () => {
  // The second case's child would leave a file while the third is running.
  const folder = scratchFolder({
    'a.ml': `let () = try Unix.kill ${process.pid} 0 with Unix.Unix_error (EPERM, _, _) -> print_string "refused"`,
    'a.out': 'refused',
    'b.ml': `let _ = Unix.(create_process "sh" [| "sh"; "-c"; "read go; touch survived" |] (fst (pipe ())) stdout stderr)`,
    'b.out': '',
    'c.ml': 'let () = ignore (Sys.command "sleep 0.2")',
    'c.out': '',
  });
  assert.match(camlet(['test', folder]).stdout, '3 passed');
  assert.not.ok(existsSync(join(folder, 'survived')));
});

test('Filename follows Windows there', () => {
  const program = String.raw`
    open Filename
    let () = List.iter print_endline [
      Sys.os_type; concat "a" "b"; concat "C:" "b"; basename {|C:\a\b.ml|}; dirname {|C:\a/b.ml|}; dirname {|C:\a|};
      dirname "C:a"; extension {|a.b\c|}; get_temp_dir_name (); quote {|a \"b\|};
      quote_command "a/b" ~stdout:"c d" [ "x&y" ];
      String.concat " " (List.map string_of_bool
        [ is_relative {|C:\a|}; is_relative {|\a|}; is_implicit {|..\a|}; is_implicit "a"; check_suffix "A.ML" ".ml" ]) ]`;
  const options = { files: { 'a.ml': program }, environment: { TEMP: 'T' }, host: { isWindows: true } };
  assert.equal(invoke(['a.ml'], options).both.trimEnd().split('\n'), [
    ...['Win32', 'a\\b', 'C:b', 'b.ml', 'C:\\a', 'C:\\', 'C:.', '', 'T'],
    String.raw`"a \\\"b\\"`,
    String.raw`"a\b" ^"x^&y^" >"c d"`,
    'false false false true true',
  ]);
});

test('a path is placed in the current directory by the rules of its system', () => {
  const paths = ['a', 'D:\\x', '\\x', '\\\\server\\share\\x', '..\\y'];
  assert.equal(
    paths.map((path) => pathWithin('C:\\work\\here', path, win32)),
    ['C:\\work\\here\\a', 'D:\\x', 'C:\\x', '\\\\server\\share\\x', 'C:\\work\\y'],
  );
  assert.is(pathWithin('/work', 'link/../a', posix), '/work/link/../a');
});

test('a console gets whole characters, and Windows ignores the case of a variable', () => {
  const printed = [];
  const stream = consoleStream(1, (text) => printed.push(text));
  for (const byte of Buffer.from('é€')) stream.write(Uint8Array.of(byte));
  assert.is(printed.join(''), 'é€');
  assert.equal([variableIn({ Path: 'p' }, 'PATH', true), variableIn({ Path: 'p' }, 'PATH', false)], ['p', undefined]);
});

test.run();
