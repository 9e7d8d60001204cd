/** Whole-process time and peak memory. */
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const CAMLET = [process.execPath, join(import.meta.dirname, '../../dist/camlet.js')];
export const OCAML = process.env.OCAML ?? 'ocaml';

const POLL_MS = 10;
const scratch = mkdtempSync(join(tmpdir(), 'camlet-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

export function scratchFile(name, text) {
  writeFileSync(join(scratch, name), text, 'latin1');
  return join(scratch, name);
}

export function ocamlVersion() {
  return spawnSync(OCAML, ['-vnum'], { encoding: 'utf8' }).stdout?.trim();
}

/** Linux only. It is gone once the process has ended, so it is read while the process runs. */
function peakMegabytes(pid) {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
  } catch {
    return undefined;
  }
}

function measure([command, ...args]) {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    let output = '';
    let megabytes;
    const poll = setInterval(() => {
      megabytes = peakMegabytes(child.pid) ?? megabytes;
    }, POLL_MS);
    child.stdout.setEncoding('latin1').on('data', (text) => {
      output += text;
    });
    child.on('error', reject).on('close', (status) => {
      clearInterval(poll);
      if (status === 0) resolve({ seconds: (performance.now() - start) / 1000, megabytes, output });
      else reject(new Error(`${[command, ...args].join(' ')} ended with status ${status}`));
    });
  });
}

/** The fastest run of each command. They take turns, so that a slow spell of the machine falls on all alike. */
export async function measureInTurn(commands, runs, expectedOutput) {
  const best = [];
  for (let run = 0; run < runs; run++) {
    for (const [index, command] of commands.entries()) {
      const result = await measure(command);
      if (expectedOutput !== undefined && result.output !== expectedOutput) {
        throw new Error(`${command.join(' ')} printed\n${result.output}instead of\n${expectedOutput}`);
      }
      if (!best[index] || result.seconds < best[index].seconds) best[index] = result;
    }
  }
  return best;
}

/** In Markdown, as docs/performance.md has it. */
export function printTable(header, rows) {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |\n`;
  console.log([header, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join(''));
}
