/** The extensions never change a program that checks without them: the golden cases pass with all of them on. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readTranscript } from '../../src/golden/transcript.ts';
import { EXTENSIONS } from '../../src/typing/environment/context.ts';

const CAMLET = fileURLToPath(new URL('../../dist/camlet.js', import.meta.url));
const GOLDEN = fileURLToPath(new URL('../golden', import.meta.url));

/** An extension may accept what was rejected, or reject it in other words. A rejected phrase leaves no trace. */
function dropRejectedPhrases(path) {
  const text = readFileSync(path, 'latin1');
  const lines = text.split('\n');
  const phrases = readTranscript(lines).flatMap((conversation) => conversation.phrases);
  const rejected = phrases.filter(({ answer }) => /^Error\b/m.test(answer));
  // The warning is meant to mark list literals too, once their extension is on.
  if (rejected.length === phrases.length || /^flags:.*literal-defaulted/m.test(text)) return rmSync(path);
  for (const { line, end } of rejected.reverse()) lines.splice(line - 1, end - (line - 1));
  writeFileSync(path, lines.join('\n'), 'latin1');
}

test('every phrase that checks, and every program, gives the same answer', () => {
  const folder = mkdtempSync(join(tmpdir(), 'camlet-extensions-'));
  try {
    cpSync(GOLDEN, folder, { recursive: true });
    for (const name of readdirSync(folder, { recursive: true })) {
      if (name.endsWith('.mlt')) dropRejectedPhrases(join(folder, name));
    }
    const flags = EXTENSIONS.flatMap((name) => ['-extension', name]);
    const args = [CAMLET, 'test', '--timeout', '240', ...flags, folder];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
    assert.is(status, 0, stdout + stderr);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test.run();
