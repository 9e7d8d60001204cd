/** Modules and projects on a host whose paths are those of Windows, as Node's `path.win32` reads them. */
import { win32 } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { HostError } from '../../src/runtime/host.ts';
import { Paths } from '../../src/units/paths.ts';
import { invoke } from '../support/invocation.js';

const HERE = 'C:\\work\\here';

function windowsFiles(files) {
  const located = (path) => win32.resolve(HERE, path);
  const texts = new Map(Object.entries(files).map(([path, text]) => [located(path), text]));
  const readDirectory = (path) => {
    const inside = [...texts.keys()].map((each) => win32.relative(located(path), each));
    return [...new Set(inside.filter((each) => !/^\.\.|:|^\\/.test(each)).map((each) => each.split('\\')[0]))];
  };
  return {
    currentDirectory: () => HERE,
    changeDirectory() {},
    readDirectory,
    kind(path) {
      if (texts.has(located(path))) return 'file';
      if (readDirectory(path).length > 0) return 'directory';
      throw new HostError('No such file or directory');
    },
    open(path) {
      if (!texts.has(located(path))) throw new HostError('No such file or directory');
      const chunks = [Buffer.from(texts.get(located(path)))];
      return { read: (buffer) => chunks.pop()?.copy(buffer) ?? 0 };
    },
  };
}

const run = (args, files) => invoke(args, { host: { files: windowsFiles(files) } }).both;

test('a script finds the modules and files beside it, however it is named', () => {
  for (const folder of [
    'proj',
    '.\\proj',
    '..\\here\\proj',
    'C:\\proj',
    'D:\\a/b',
    '\\proj',
    'C:\\',
    '\\\\server\\share',
  ]) {
    const at = (name) => `${folder.replace(/\\$/, '')}\\${name}`;
    const files = {
      [at('main.ml')]: '#mod_use "sub\\\\part.ml";; print_int (Util.n + Part.n)',
      [at('util.ml')]: 'let n = 1',
      [at('sub\\part.ml')]: 'let n = 2',
    };
    assert.is(run([at('main.ml')], files), '3', folder);
  }
});

test('a dune project is found', () => {
  for (const root of ['proj', 'D:\\proj', '\\\\server\\share\\proj']) {
    const files = {
      [`${root}\\dune-project`]: '',
      [`${root}\\bin\\dune`]: '(executable\r\n (name main)\r\n (libraries kit))\r\n',
      [`${root}\\bin\\main.ml`]: 'print_int Kit.Part.n',
      [`${root}\\lib\\dune`]: '(library (name kit))',
      [`${root}\\lib\\part.ml`]: 'let n = 7',
    };
    assert.is(run([`${root}\\bin\\main.ml`], files), '7', root);
  }
});

test('paths agree with path.win32', () => {
  const paths = new Paths({ files: windowsFiles({}) });
  const start = fc.constantFrom('', '\\', 'C:\\', 'D:/', '\\\\server\\share\\');
  const steps = fc.array(fc.constantFrom('a\\', 'b c/', '..\\', '.\\'), { maxLength: 5 });
  const canonical = (path) => win32.resolve(HERE, path).replaceAll('\\', '/');
  fc.assert(
    fc.property(start, steps, (root, folders) => {
      const path = `${root}${folders.join('')}util.ml`;
      assert.is(paths.canonical(path), canonical(path));
      assert.is(canonical(paths.join(paths.folderOf(path), 'x')), canonical(win32.join(win32.dirname(path), 'x')));
      assert.is(paths.moduleName(path), 'Util');
    }),
  );
});

test('elsewhere, a backslash is part of a name', () => {
  const files = { 'a\\main.ml': 'print_int Util.n', 'util.ml': 'let n = 1', 'a/util.ml': 'let n = 2' };
  if (process.platform !== 'win32') assert.is(invoke(['a\\main.ml'], { files }).both, '1');
});

test.run();
