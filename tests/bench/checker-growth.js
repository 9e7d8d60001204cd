/** How checking grows with each kind of wide construct: the time for ten times the size, over the time for the size. */
import { check } from '../../dist/index.mjs';

const each = (count, text, separator = ' ') => Array.from({ length: count }, (_, at) => text(at)).join(separator);
const record = (n, type = 'int') => `type 'a r = { ${each(n, (i) => `f${i} : ${type}`, '; ')} }\n`;
const variant = (n, argument = '') => `type t = ${each(n, (i) => `C${i}${argument}`, ' | ')}\n`;
const values = (n) => each(n, (i) => `val v${i} : int`);
const definitions = (n) => each(n, (i) => `let v${i} = ${i}`);
const types = (n) => each(n, (i) => `type t${i}`);
const labelled = (n, mark = '~') => `let f ${each(n, (i) => `${mark}a${i}`)} () = 0\n`;

const SHAPES = {
  'record literal': (n) => `${record(n)}let r = { ${each(n, (i) => `f${i} = ${i}`, '; ')} }`,
  'record pattern': (n) => `${record(n)}let f ({ ${each(n, (i) => `f${i}`, '; ')} } as r) = r`,
  'record update': (n) => `${record(n, "'a")}let f r = { r with f0 = 1 }`,
  'record in a module': (n) => `module M = struct ${record(n)} end let r = M.{ ${each(n, (i) => `f${i} = 0`, '; ')} }`,
  'record against a signature': (n) => `module M : sig ${record(n)} end = struct ${record(n)} end`,
  'labelled parameters': (n) => labelled(n),
  'optional parameters': (n) => `${labelled(n, '?')}let x = f ()`,
  'labelled arguments': (n) => `${labelled(n)}let x = f ${each(n, (i) => `~a${n - 1 - i}:0`)} ()`,
  'partial application': (n) => `${labelled(n)}let x = f ~a${n - 1}:0`,
  'values in a signature': (n) => `module M : sig ${values(n)} end = struct ${definitions(n)} end`,
  'types in a signature': (n) => `module M : sig ${types(n)} end = struct ${types(n)} end`,
  'with constraints': (n) => `module type S = sig ${types(n)} end with ${each(n, (i) => `type t${i} = int`, ' and ')}`,
  'recursive types': (n) => `type ${each(n, (i) => `'a t${i} = C${i} of 'a t${(i + 1) % n} * 'a`, ' and ')}`,
  'or-pattern of constants': (n) => `let f = function ${each(n, String, ' | ')} -> 1 | _ -> 0`,
  'or-pattern of constructors': (n) =>
    `${variant(n, ' of int')}let f = function ${each(n, (i) => `C${i} x`, ' | ')} -> x`,
  'or-pattern of tags': (n) => `let f = function ${each(n, (i) => `\`T${i}`, ' | ')} -> 1`,
  'or-pattern with an alias': (n) => `${variant(n)}let f = function (${each(n, (i) => `C${i}`, ' | ')}) as x -> x`,
  'or-pattern under a guard': (n) =>
    `${variant(n, ' of int')}let f = function ${each(n, (i) => `C${i} x`, ' | ')} when x > 0 -> x | _ -> 0`,
  'cases of tags': (n) => `let f = function ${each(n, (i) => `\`T${i} -> ${i}`, ' | ')}`,
  'tuple pattern': (n) => `let f (${each(n, (i) => `~x${i}`, ', ')}) = 0`,
};

function time(text) {
  const started = process.cpuUsage();
  const { diagnostics } = check(text);
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault) throw new Error(fault.message);
  return process.cpuUsage(started).user / 1000;
}

const size = Number(process.argv[2] ?? 100);
for (const [name, shape] of Object.entries(SHAPES)) {
  if (!name.includes(process.argv[3] ?? '')) continue;
  const [small, large] = [size, size * 10].map((n) => Math.min(...[1, 2, 3].map(() => time(shape(n)))));
  console.log(
    `${name.padEnd(28)} ${small.toFixed(0).padStart(6)} ms ${large.toFixed(0).padStart(6)} ms ${(large / small).toFixed(1).padStart(6)}`,
  );
}
