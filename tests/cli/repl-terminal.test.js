/** The built REPL in a real pseudo-terminal, which `script` provides. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { scratchFolder } from '../support/invocation.js';

const CAMLET = fileURLToPath(new URL('../../dist/camlet.js', import.meta.url));
const [CONTROL_C, CONTROL_D, UP] = ['\x03', '\x04', '\x1b[A'];

/** Only so that a REPL that hangs fails its test. */
const PATIENCE_MS = 90_000;

class Repl {
  raw = '';
  seen = 0;

  constructor(flags, environment) {
    const command = `exec "$NODE" "$CAMLET" -noinit ${flags}`;
    const args =
      process.platform === 'linux' ? ['-qefc', command, '/dev/null'] : ['-q', '/dev/null', 'sh', '-c', command];
    const defaults = { SHELL: '/bin/sh', TERM: 'xterm', CAMLET_HISTORY: '', NO_COLOR: '' };
    const env = { ...process.env, ...defaults, NODE: process.execPath, CAMLET, ...environment };
    this.child = spawn('script', args, { env, timeout: PATIENCE_MS, killSignal: 'SIGKILL' });
    this.closed = once(this.child, 'close');
    this.child.stdout.setEncoding('utf8').on('data', (text) => {
      this.raw += text;
    });
  }

  /** Types, and waits for the text to appear after the last that was waited for. */
  async type(keys, expected) {
    this.child.stdin.write(keys);
    for (let isClosed = false; ; ) {
      const shown = stripVTControlCharacters(this.raw).replaceAll('\r', '');
      const at = shown.indexOf(expected, this.seen);
      if (at >= 0) {
        this.seen = at + expected.length;
        return;
      }
      assert.not(isClosed, `expected ${JSON.stringify(expected)} in ${JSON.stringify(shown.slice(-500))}`);
      const more = once(this.child.stdout, 'data').then(() => false);
      isClosed = await Promise.race([more, this.closed.then(() => true)]);
    }
  }

  async leave(keys = CONTROL_D) {
    this.child.stdin.write(keys);
    return (await this.closed)[0];
  }
}

async function withRepl(flags, environment, work) {
  const repl = new Repl(flags, environment);
  try {
    await repl.type('', '\n# ');
    await work(repl);
  } finally {
    repl.child.kill();
  }
}

test('phrases end at a real ;; and are edited, completed and kept for the next run', async () => {
  const environment = { CAMLET_HISTORY: join(scratchFolder(), 'history') };
  await withRepl('', environment, async (repl) => {
    await repl.type('module M = struct let s = ";;\r";; (* ;;\r*) end;;\r', 'module M : sig val s : string end');
    await repl.type('String.leng\t', 'String.length');
    await repl.type('\rM.s;;\r', '- : int = 3');
    await repl.type('nope;;\r', 'Unbound value nope');
    assert.match(repl.raw, '\x1b[1;31m');
    assert.is(await repl.leave(), 0);
  });
  await withRepl('', { ...environment, NO_COLOR: '1' }, async (repl) => {
    await repl.type(`${UP}${UP}`, 'String.length\n  M.s;;');
    await repl.type('\r', 'Unbound module M');
    assert.not.match(repl.raw, '\x1b[1;31m');
    assert.is(await repl.leave('exit 5;;\r'), 5);
  });
});

for (const flags of ['--no-jit', '--always-jit']) {
  test(`Ctrl-C clears the line or stops a phrase, and keeps definitions (${flags})`, () =>
    withRepl(flags, {}, async (repl) => {
      await repl.type('let kept = 7 let rec spin () : unit = spin ();;\r', 'val spin');
      await repl.type('let lost = (\r1', '  1');
      await repl.type(CONTROL_C, '^C\n# ');
      for (const endless of ['while true do () done', 'try spin () with _ -> ()', 'ignore (read_line ())']) {
        await repl.type(`Printf.printf "%d\\n%!" (kept * 6); ${endless};;\r`, '42\n');
        await repl.type(CONTROL_C, 'Interrupted.\n# ');
      }
      await repl.type('kept;;\r', '- : int = 7');
    }));
}

test('a phrase reads lines, and lends the terminal to a command', () =>
  withRepl('', {}, async (repl) => {
    await repl.type('print_string "Name? "; read_line ();;\r', '\nName? ');
    await repl.type('bébx\x7fé\r', '- : string = "bébé"');
    await repl.type('Scanf.scanf " %d" succ;;\r1 rest\r', '- : int = 2');
    await repl.type(`read_line ();;\r${CONTROL_D}`, 'Exception: End_of_file.');
    await repl.type('Sys.command "echo $((40 + 2)); read n; exit $n";;\r', '42\n');
    await repl.type('9\r', '- : int = 9');
  }));

test('a paste of 2,000 lines arrives whole', () =>
  withRepl('', {}, async (repl) => {
    const lines = Array.from({ length: 1000 }, (_, index) => `let\tx = x + ${index};;\r`).join('');
    await repl.type(
      `\x1b[200~let x = 0;;\r${lines}module M = struct\r${lines}end;;\r\x1b[201~M.x;;\r`,
      '- : int = 999000',
    );
  }));

test('a dumb terminal gets no escape sequences, and still Ctrl-C', () =>
  withRepl('', { TERM: 'dumb' }, async (repl) => {
    await repl.type('print_int (6 * 7); print_newline (); while true do () done;;\r', '42\n');
    await repl.type(CONTROL_C, 'Interrupted.\n# ');
    await repl.type(CONTROL_C, 'Interrupted.\n# ');
    await repl.type('nope;;\r', 'Unbound value nope');
    assert.not.match(repl.raw, '\x1b');
    assert.is(await repl.leave(), 0);
  }));

for (const TERM of ['xterm', 'dumb']) {
  test(`on ${TERM}, the REPL says why it waits, and answers fill the terminal`, () =>
    withRepl('', { TERM }, async (repl) => {
      await repl.type('let m = (*) 2 3;;\r', 'Warning 1 [comment-start]');
      await repl.type('*) "a;;\r', 'That ;; is inside a string');
      await repl.type('b";;\r', 'val m : string');
      assert.match(repl.raw, /\* .*" /s);
      await repl.type('quit\r', 'To leave, type #quit;;');
      await repl.type(';;\r', 'Unbound value quit');
      await repl.type('Sys.command "stty cols 200";;\r', '- : int = 0');
      await repl.type(
        'List.init 30 (( * ) 10);;\r',
        `- : int list = [${Array.from({ length: 30 }, (_, n) => n * 10).join('; ')}]`,
      );
    }));
}

test.run();
