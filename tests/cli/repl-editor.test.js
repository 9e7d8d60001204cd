import { appendFileSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY } from '../../generated/library.ts';
import { complete } from '../../src/analysis/completion.ts';
import { createNodeHost } from '../../src/cli/node-host.ts';
import { Editor } from '../../src/cli/repl/editor.ts';
import { History, historyPath } from '../../src/cli/repl/history.ts';
import { Keyboard } from '../../src/cli/repl/keys.ts';
import { Toplevel } from '../../src/toplevel/toplevel.ts';
import { scratchFolder } from '../support/invocation.js';

const [UP, DOWN, LEFT, BACKSPACE] = ['\x1b[A', '\x1b[B', '\x1b[D', '\x7f'];
const control = (letter) => String.fromCharCode(letter.charCodeAt(0) & 31);

/** A terminal of 10 columns and 4 rows, with the few sequences that the editor uses. Each chunk comes after a wait. */
class FakeTerminal {
  input = '';
  hasEnded = false;
  columns = 10;
  rows = 4;
  column = 0;
  cells = [[]];
  cursor = { row: 0, column: 0 };

  constructor(chunks) {
    this.chunks = [...chunks];
  }

  poll() {}

  wait() {
    this.hasEnded = this.chunks.length === 0;
    this.input += this.chunks.shift() ?? '';
  }

  write(text) {
    for (const [piece, count, code] of text.replaceAll('\x1b[', '§').matchAll(/§(\d*)([A-Z])|./gsu)) {
      const { cursor, cells } = this;
      if (code === 'A') cursor.row = Math.max(cursor.row - Number(count), cells.length - this.rows, 0);
      else if (code === 'C') cursor.column += Number(count);
      else if (code === 'J') this.cells = [...cells.slice(0, cursor.row), cells[cursor.row].slice(0, cursor.column)];
      else if (piece === '\r') cursor.column = 0;
      else if (piece === '\b') cursor.column--;
      else {
        if (piece === '\n' || cursor.column === this.columns) Object.assign(cursor, { row: cursor.row + 1, column: 0 });
        cells[cursor.row] ??= [];
        if (piece !== '\n') cells[cursor.row][cursor.column++] = piece;
      }
    }
  }
}

function edit(chunks, history = []) {
  const terminal = new FakeTerminal(chunks);
  const edited = new Editor(terminal, new Keyboard(terminal), {
    promptsFor: (text) => ({
      first: '# ',
      later: text.split('\n').map(() => '  '),
      remark: text.endsWith('?') ? 'why\nnot' : '',
    }),
    history,
    isComplete: (text) => text.endsWith(';;'),
    complete: (prefix) => ({ prefix, candidates: ['abc', 'abd'].filter((word) => word.startsWith(prefix)) }),
  }).run();
  return { ...edited, screen: terminal.cells.map((row) => row.join('').trimEnd()), cursor: terminal.cursor };
}

const entered = (chunks, history) => edit([...chunks, '\r'], history).text;

test('keys move, cut, yank and undo', () => {
  assert.is(entered(['1;;', control('a'), '2', control('e'), LEFT, LEFT, '3']), '213;;');
  assert.is(entered(['a b', control('w'), control('a'), control('y'), control('k'), ';;']), 'b;;');
  assert.is(entered(['a🐫e\u0301', BACKSPACE, BACKSPACE, ';;']), 'a;;');
  assert.is(entered(['ab;;', control('u'), control('_')]), 'ab;;');
  assert.is(entered(['b;;', '\x1b', 'b', 'a', '\x1b[99~']), 'ab;;');
});

test('any line of a phrase can be changed until it is entered', () => {
  assert.is(entered(['ab\r', 'c;;', UP, '!', DOWN]), 'ab!\nc;;');
  assert.is(entered(['a;;', '\x1b\r', 'b;;']), 'a;;\nb;;');
});

test('Up recalls whole phrases, and Down comes back to the new one', () => {
  const history = ['1;;', 'a\nb;;'];
  assert.is(entered([UP], history), 'a\nb;;');
  assert.is(entered([UP, UP], history), '1;;');
  assert.is(entered([UP, LEFT, UP, '!'], history), 'a!\nb;;');
  assert.is(entered(['new;;', UP, DOWN], history), 'new;;');
});

test('Ctrl-R searches backwards, and Ctrl-G gives up', () => {
  const history = ['ab 1;;', 'ab 2;;', 'c;;'];
  assert.is(entered([control('r'), 'a', 'b'], history), 'ab 2;;');
  assert.is(entered([control('r'), 'ab', control('r')], history), 'ab 1;;');
  assert.is(entered(['x;;', control('r'), 'ab', control('g')], history), 'x;;');
});

test('Tab completes what is common and then lists, but is only a tab in a paste', () => {
  assert.equal(edit(['a', '\t', '\t']).screen, ['# ab', 'abc  abd', '# ab']);
  assert.is(entered(['\x1b[200~a\t;;\x1b[201~']), 'a\t;;');
  assert.is(entered(['a\t\r\nb\r\n;;']), 'a\t\nb\n;;');
});

test('Ctrl-C abandons the phrase, and Ctrl-D ends on an empty line', () => {
  assert.is(edit(['a\r', control('c')]).kind, 'interrupted');
  assert.is(edit([control('d'), '1;;\r']).kind, 'ended');
  assert.is(entered(['ab;;', control('a'), control('d')]), 'b;;');
});

test('the screen shows wrapped and tall phrases with the cursor in its place', () => {
  const view = (chunks) => {
    const { screen, cursor } = edit(chunks);
    return [screen, cursor.row, cursor.column];
  };
  assert.equal(view(['12345678']), [['# 12345678', ''], 1, 0]);
  assert.equal(view(['12345678', '9', control('a'), '0']), [['# 01234567', '89'], 0, 3]);
  assert.equal(view(['123456789', BACKSPACE, BACKSPACE]), [['# 1234567'], 0, 9]);
  assert.equal(view(['a\rb\rc\rd\re\rf']), [['  c', '  d', '  e', '  f'], 3, 3]);
  assert.equal(view(['a\rb\rc\rd\re\rf', UP, UP, UP, UP, UP]), [['# a', '  b', '  c', '  d'], 0, 3]);
});

test('a remark stands under the draft, and goes when the draft changes or is left', () => {
  const { screen, cursor } = edit(['a\rb?']);
  assert.equal([screen, cursor], [['# a', '  b?', 'why', 'not'], { row: 1, column: 4 }]);
  assert.equal(edit(['a?', '!']).screen, ['# a?!']);
  assert.equal(edit(['a?', control('c')]).screen.join(''), '# a?^C');
});

test('completion knows each kind of name', () => {
  const host = createNodeHost([]);
  host.files.changeDirectory(scratchFolder({ 'lib/util.ml': '' }));
  const toplevel = new Toplevel({ host, library: LIBRARY });
  toplevel.evaluate(
    'type zone = { zoom : int } type u = Zebra let zoo = 1 module M = struct module N = struct let z = 1 end end',
  );
  const candidates = (line) => complete(toplevel.session, line).candidates;
  assert.equal(candidates('1 + zo'), ['zone', 'zoo', 'zoom']);
  assert.equal(candidates('Ze'), ['Zebra']);
  assert.equal(candidates('r.zo'), ['zoom']);
  assert.equal(candidates('M.N.'), ['z']);
  assert.equal(candidates('(List.rev_m'), ['rev_map', 'rev_map2']);
  assert.equal(candidates('Nope.a'), []);
  assert.equal(candidates('#print_'), ['print_depth', 'print_length']);
  assert.equal([candidates('#use "l'), candidates('#use "lib/u')], [['lib/'], ['util.ml']]);
});

test('the history loses nothing to another REPL, another version or a torn line', () => {
  const path = join(scratchFolder(), 'new/history');
  const open = () => new History(path, assert.unreachable);
  const [one, other] = [open(), open()];
  one.add('a\n"é";;');
  other.add('b;;');
  other.add('b;;');
  const foreign = '{"version":2,"phrase":"later"}\nnull\n{"version":1,"phr';
  appendFileSync(path, foreign);
  one.add('c;;');
  assert.equal(open().entries, ['a\n"é";;', 'b;;', 'c;;']);
  assert.ok(readFileSync(path, 'utf8').includes(foreign));
  assert.is(statSync(path).mode & 0o777, 0o600);
});

test('a history that cannot be saved says so once, and still recalls', () => {
  const warnings = [];
  const history = new History(join(scratchFolder({ file: '' }), 'file/history'), (problem) => warnings.push(problem));
  history.add('1;;');
  history.add('2;;');
  assert.equal([warnings.length, history.entries], [1, ['1;;', '2;;']]);
});

test('the environment places the history', () => {
  assert.is(historyPath({ HOME: '/h' }), '/h/.local/state/camlet/history.jsonl');
  assert.is(historyPath({ HOME: '/h', XDG_STATE_HOME: '/s' }), '/s/camlet/history.jsonl');
  assert.is(historyPath({ HOME: '/h', CAMLET_HISTORY: '' }), undefined);
});

test.run();
