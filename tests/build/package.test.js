/** Packs the built project, installs the tarball outside the checkout, and uses it there. Nothing is fetched. */
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Editor } from '../language-server/client.js';
import { launch, serve, Visitor, withBrowser } from '../playground/browser.js';

const test = suite('package');

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const scratch = fs.mkdtempSync(join(tmpdir(), 'camlet package '));
const project = join(scratch, 'project');
const installedCommand = join(project, 'node_modules/camlet/dist/camlet.js');

const readJson = (name) => JSON.parse(fs.readFileSync(join(ROOT, name), 'utf8'));

/** Under `npm test`, npm's variables would point a second npm back at the checkout. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** From a copy without the `prepare` script, which would build again under the feet of the other suites. */
function pack() {
  const copy = join(scratch, 'checkout');
  for (const name of fs.readdirSync(ROOT).filter((each) => !['node_modules', '.git'].includes(each))) {
    fs.cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  fs.writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...readJson('package.json'), scripts: {} }));
  return JSON.parse(run(copy, 'npm', 'pack', '--json', '--pack-destination', scratch))[0];
}

/** The dependencies are put in place first, so that npm has no need of a registry. */
function install(tarball) {
  for (const [path, { dev }] of Object.entries(readJson('package-lock.json').packages)) {
    if (path !== '' && !dev) fs.cpSync(join(ROOT, path), join(project, path), { recursive: true });
  }
  const { dependencies } = readJson('package.json');
  fs.writeFileSync(join(project, 'package.json'), JSON.stringify({ type: 'module', dependencies }));
  // Without the links to its commands, a package counts as missing.
  run(project, 'npm', 'rebuild', '--ignore-scripts');
  run(project, 'npm', 'install', '--offline', '--no-audit', '--no-fund', '--cache', join(scratch, 'cache'), tarball);
}

test.after(() => fs.rmSync(scratch, { recursive: true }));

test('the tarball holds only what is needed, and installs', () => {
  const { files, filename } = pack();
  const paths = files.map(({ path }) => path);
  const needed =
    /^(package\.json|README\.md|LICENSE|dist\/(playground\/|stdlib\/)?[\w-]+\.([cm]?js|d\.[cm]ts|json|data|txt|html|css|mli?))$/;
  assert.equal(
    paths.filter((path) => !needed.test(path)),
    [],
  );
  assert.ok(paths.includes('LICENSE'));
  install(join(scratch, filename));
});

test('the licence of each dependency comes with it', () => {
  const notices = fs.readFileSync(join(project, 'node_modules/camlet/dist/third-party-licences.txt'), 'utf8');
  for (const name of [...Object.keys(readJson('package.json').dependencies), 'vscode-jsonrpc', '@codemirror/view']) {
    assert.match(notices, new RegExp(`^==== ${name} .*\n\n[^=]*Copyright`, 'm'));
  }
});

test('the command runs a script and a golden test', () => {
  const camlet = join(project, 'node_modules/.bin/camlet');
  const source = 'let a : floatarray = [|1.5; 2.|] let () = Printf.printf "%g" (Float.Array.fold_left ( +. ) 0. a)';
  fs.writeFileSync(join(project, 'sum.ml'), source);
  fs.writeFileSync(join(project, 'sum.out'), '3.5');
  assert.is(run(project, camlet, 'sum.ml'), '3.5');
  assert.is(run(project, camlet, 'test', '.'), '1 passed, 0 failed\n');
});

test('the library can be imported and required, and its declarations check without those of Node', () => {
  fs.writeFileSync(
    join(project, 'use.ts'),
    `import { check, createToplevel, type Diagnostic, type Evaluation, explain, type Host } from 'camlet';
    declare const console: { log(...parts: unknown[]): void };
    const host: Host = { readFile: (path) => path };
    const result: Evaluation = createToplevel({ host, stepBudget: 1000 }).evaluate('6 * 7');
    const [problem]: readonly Diagnostic[] = check('let x = y').diagnostics;
    console.log(result.bindings[0].value, problem.range?.start.column, explain('[|1.|]').literals[0].storage);
    // @ts-expect-error: there is no such status
    if (result.status === 'finished') console.log();`,
  );
  fs.writeFileSync(
    join(project, 'required.cts'),
    `import camlet = require('camlet');
    declare const console: { log(...parts: unknown[]): void };
    const toplevel: camlet.Toplevel = camlet.createToplevel();
    console.log(toplevel.get<(n: number) => number>('succ')(1), new camlet.OCamlError({ tag: 'Exit' }).status);`,
  );
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  run(
    project,
    process.execPath,
    tsc,
    '--strict',
    '--module',
    'node16',
    '--target',
    'es2022',
    '--lib',
    'es2022',
    'use.ts',
    'required.cts',
  );
  assert.is(run(project, process.execPath, 'required.cjs'), '2 exception\n');
  assert.is(run(project, process.execPath, 'use.js'), '42 8 flat\n');
});

test('the language server answers', async () => {
  const editor = await Editor.spawned({ command: installedCommand });
  assert.equal(await editor.open('a.ml', 'let n = List.length []'), []);
  assert.match((await editor.ask('hover', 'a.ml', 'length')).contents.value, /'a list -> int\n.*elements/s);
  assert.ok(fs.existsSync(fileURLToPath((await editor.ask('definition', 'a.ml', 'length')).uri)));
  assert.is(await editor.quit(), 0);
});

withBrowser(test)('the playground checks and runs a program', async () => {
  const browser = await launch();
  let server;
  try {
    server = await serve(installedCommand);
    const visitor = await Visitor.arrive(browser, server.url);
    await visitor.sees('#output', 'val flat : floatarray');
    await visitor.sees('.inlay-hint', 'uniform_array');
    assert.equal(visitor.faults, []);
  } finally {
    server?.child.kill();
    await browser.close();
  }
});

test('the lock file names no registry', () => {
  assert.not.match(fs.readFileSync(join(ROOT, 'package-lock.json'), 'utf8'), '"resolved"');
});

test.run();
