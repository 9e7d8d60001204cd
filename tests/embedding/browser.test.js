/** Bundles the library as a web page would, and runs it where there is only the language and the text codecs. */
import { fileURLToPath } from 'node:url';
import { createContext, runInContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';

const test = suite('library in a browser');

const { outputFiles, metafile } = buildSync({
  entryPoints: [fileURLToPath(import.meta.resolve('camlet'))],
  bundle: true,
  platform: 'browser',
  format: 'iife',
  globalName: 'camlet',
  metafile: true,
  write: false,
});

const HOT_PROGRAM = `
  let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
  let sum = ref 0. let () = for i = 1 to 1000 do sum := !sum +. float i done
  let () = Printf.printf "%d %.1f %s %d" (fib 20) !sum (String.make 70 'x' ^ "é") (max_int - 1)`;

const HOT_OUTPUT = `6765 500500.0 ${'x'.repeat(70)}é 4611686018427387902`;

/** Also counts the functions that the library tries to make from text. */
function openPage(codeGeneration) {
  const page = createContext({ TextEncoder, TextDecoder }, { codeGeneration });
  assert.is(
    runInContext('[typeof process, typeof require, typeof Buffer].join()', page),
    'undefined,undefined,undefined',
  );
  const counting = `var attempts = 0;
    Function = new Proxy(Function, { construct: (target, args) => (attempts++, new target(...args)) });`;
  runInContext(counting + outputFiles[0].text, page);
  return page;
}

test('the library imports nothing', () => {
  assert.equal(
    Object.values(metafile.inputs).map(({ imports }) => imports),
    [[]],
  );
});

test("it runs without Node's globals, and specialises unless told not to", () => {
  const page = openPage({ strings: true });
  assert.is(page.camlet.createToplevel({ jit: false }).evaluate(HOT_PROGRAM).stdout, HOT_OUTPUT);
  assert.is(page.attempts, 0);
  assert.is(page.camlet.createToplevel().evaluate(HOT_PROGRAM).stdout, HOT_OUTPUT);
  assert.ok(page.attempts > 1);
  assert.is(page.camlet.check('let x = 1 + true').ok, false);
  assert.is(page.camlet.explain('let x : _ iarray = [|1|]').literals[0].kind, 'iarray');
});

test('it runs where code generation is forbidden, and tries only once', () => {
  const page = openPage({ strings: false, wasm: false });
  const toplevel = page.camlet.createToplevel({ stepBudget: 100_000, maxDepth: 10_000 });
  assert.is(toplevel.evaluate(HOT_PROGRAM).stdout, HOT_OUTPUT);
  assert.is(page.attempts, 1);
  assert.is(toplevel.evaluate('while true do () done').status, 'out-of-steps');
  assert.is(toplevel.evaluate('let rec f n = 1 + f n in f 0').exception, 'Stack_overflow');
});

test('it shares an array that was made in another context', () => {
  const toplevel = openPage({ strings: true }).camlet.createToplevel();
  const samples = Float64Array.of(1, 2, 3).subarray(1);
  toplevel.setFloatArray('samples', samples);
  const { bindings } = toplevel.evaluate('Float.Array.set samples 1 9.; Obj.tag (Obj.repr samples)');
  assert.is(bindings[0].value, '254');
  assert.equal([...samples], [2, 9]);
});

test.run();
