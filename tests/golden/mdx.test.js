/** `camlet test` on Markdown that was written for mdx, with `--mdx` and without. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { matchesMdx } from '../../src/golden/mdx.ts';
import { readLabels } from '../../src/golden/mdx-labels.ts';
import { readTranscript } from '../../src/golden/transcript.ts';
import { scratchFolder } from '../support/invocation.js';

const CAMLET = fileURLToPath(new URL('../../dist/camlet.js', import.meta.url));

const block = (body, labels = '') => `${labels && `<!-- $MDX ${labels} -->\n`}\`\`\`ocaml\n${body}\n\`\`\`\n`;
const errors = (body) => `\`\`\`mdx-error\n${body}\n\`\`\`\n`;

function run(files, ...args) {
  const cwd = scratchFolder(files);
  const { status, stdout } = spawnSync(process.execPath, [CAMLET, 'test', ...args, '.'], { cwd, encoding: 'utf8' });
  return { status, stdout, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

test('--mdx runs definitions, starts answers on a new line, and follows labels', () => {
  const page = [
    block('type t = A | B\nlet x = 1\nlet () = print_string "unseen"\nlet partial A = ()'),
    block('# print_int x;;\n1\n- : unit = ()\n# print_endline "a"; x\na\n- : int = 1'),
    block(
      '  # for i = 1 to 9 do\n      Printf.printf "line %d \\n" i done;;\n  line 1\n  ...\n  line...\n  - : unit = ()',
    ),
    block('let x = "apart"', 'env=other'),
    block('# x;;\n- : string = "apart"', 'env=other'),
    block('# let x = x + 1;;\nanything', 'non-deterministic=output'),
    ...['skip', 'non-deterministic=command', 'version<5', 'file=x.ml,part=1', 'os_type=Win32'].map((each) =>
      block('let x = 0', each),
    ),
    block(
      '# x, Sys.getenv "SHAPE", Sys.file_exists "here";;\n- : int * string * bool = (2, "round", true)',
      'set-SHAPE=round,dir=sub,version>=4.14',
    ),
    block('# Sys.getenv "SHAPE", Sys.file_exists "here";;\n- : string * bool = ("round", false)'),
    block('let y = 1 + ""') + errors('Line 1, characters 12-14:\n...'),
  ];
  const { stdout, status } = run({ 'page.md': page.join('\n'), 'sub/here': '' }, '--mdx');
  assert.equal([stdout, status], ['1 passed, 0 failed\n', 0]);
});

test('--mdx --update records what goes wrong in definitions, and keeps a ... that fits', () => {
  const kept = block('# List.init 2 Fun.id;;\n- : int list = ...');
  const [failing, sound] = [block('let () = failwith "no"'), block('let x = 1', 'env=first')];
  const files = { 'page.md': sound + errors('stale') + failing + kept + block('# x;;', 'env=first') };
  assert.is(run(files, '--mdx').status, 1);
  const updated =
    sound + failing + errors('Exception: Failure "no".') + kept + block('# x;;\n- : int = 1', 'env=first');
  assert.is(run(files, '--mdx', '--update').read('page.md'), updated);
});

test('a name that a skipped block defines is blamed on that, and is not recorded', () => {
  const definitions =
    'type t = A | B of { size : int }\nlet (a, Some b) = 1, Some 2\nlet ( +! ) = max\nmodule M = struct end';
  const uses = { a: '# A;;', b: '# b;;', c: '# 1 +! 2;;', d: '# M.x;;', e: '# let f (x : t) = x;;' };
  const files = Object.fromEntries(
    Object.entries(uses).map(([name, use]) => [`${name}.md`, block(definitions) + block(use)]),
  );
  files['skip.md'] = block('# let z = 1;;', 'skip') + block('# z;;');
  const { stdout, read } = run({ ...files, 'other.md': block(definitions) + block('# max_size;;') }, '--update');
  assert.match(
    stdout,
    'FAIL a.md:8: A is defined by the block at line 1, which has no # phrase and so is not run; --mdx would',
  );
  assert.match(stdout, 'FAIL skip.md:6: z is defined by the block at line 2, which is skipped');
  assert.match(stdout, '0 passed, 6 failed, 1 updated');
  assert.equal(Object.keys(files).map(read), Object.values(files));
});

test('without --mdx, nothing follows mdx', () => {
  const page =
    block('let () = exit 1') + block('# print_int 1;;\n1- : unit = ()') + block('# 1;;\n- : int = 1', 'version<5');
  const files = {
    'same.md': page,
    'dots.md': block('# 1;;\n...'),
    'A.MLT': '# let x = 1;; (* one *) \nval x : int = 1\n',
  };
  assert.match(run(files).stdout, /^FAIL dots.md.*\n2 passed, 1 failed\n$/s);
});

test('comments may follow the ;; of a phrase', () => {
  for (const [phrase, answer] of [
    ['1;; (* a *) (* b *)', 'a line that ends in ;;'],
    ['1;;(* a\n  (* b *) c *)', '- : int = 1'],
    ['1;; (* a *)\n  (* b *)', '- : int = 1'],
    ['1;; (* a *)\n  2;;', '- : int = 1'],
    ['let x = (* ;; (* *) *)\n  1;;', 'val'],
    ['module M = struct 1;; (* a *)\n  end;; (* b *)', '  indented'],
  ]) {
    const [{ phrases }] = readTranscript(`# ${phrase}\n${answer}`.split('\n'));
    assert.is(phrases[0].answer, answer, phrase);
  }
});

test('... stands for lines, or for the end of one', () => {
  for (const [recorded, actual, matches] of [
    ['...', '', true],
    ['a\n...\nb\n...\nc', 'a\nb\nx\nb\nc', true],
    ['a\n...\na', 'a', false],
    ['a...', 'a\nb', false],
    ['[1; ...]', '[1; 2]', false],
    ['', 'a', false],
    ['red', '\n\x1b[31mred\x1b[0m ', true],
  ]) {
    assert.is(matchesMdx(recorded, actual), matches, recorded);
  }
});

test('a version is compared as far as the label goes', () => {
  const runs = (label) => readLabels([label], 1).isRun;
  assert.ok(['version=5', 'version=5.4', 'version<=5', 'version>4.14.1', 'version<>5.3', 'version=*'].every(runs));
  assert.not.ok(['version>5', 'version<5.4', 'version>=5.10', 'version=4'].some(runs));
  assert.throws(() => runs('version>=new'), /version label/);
});

test.run();
