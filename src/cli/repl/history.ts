/**
 * The phrases entered in every REPL so far. The file has one JSON object a line: `{"version":1,"phrase":"1 + 1;;"}`.
 *
 * It is only ever appended to, one write an entry. So REPLs that run at once lose nothing of each other's, and a line
 * of another version, or a damaged one, is passed over and stays where it is.
 */
import { dirname } from 'node:path';

const fs = process.getBuiltinModule('node:fs');

const FORMAT_VERSION = 1;
/** Only this much of the end of the file is recalled. */
const RECALLED_BYTES = 4 << 20;

/** Absent when no history is to be kept. */
export function historyPath(environment: NodeJS.ProcessEnv): string | undefined {
  const { CAMLET_HISTORY: chosen, XDG_STATE_HOME: state, HOME, USERPROFILE } = environment;
  if (chosen !== undefined) return chosen || undefined;
  const home = HOME || USERPROFILE;
  const folder = state || (home && `${home}/.local/state`);
  return folder ? `${folder}/camlet/history.jsonl` : undefined;
}

function tailOf(descriptor: number, limit: number): string {
  const { size } = fs.fstatSync(descriptor);
  const buffer = Buffer.alloc(Math.min(size, limit));
  return buffer.toString('utf8', 0, fs.readSync(descriptor, buffer, 0, buffer.length, size - buffer.length));
}

function withFile<Result>(path: string, flags: string, work: (descriptor: number) => Result): Result {
  const descriptor = fs.openSync(path, flags, 0o600);
  try {
    return work(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function phrasesOf(line: string): string[] {
  try {
    const { version, phrase } = JSON.parse(line);
    return version === FORMAT_VERSION && typeof phrase === 'string' ? [phrase] : [];
  } catch {
    return [];
  }
}

function load(path: string): string[] {
  try {
    return withFile(path, 'r', (descriptor) => tailOf(descriptor, RECALLED_BYTES).split('\n').flatMap(phrasesOf));
  } catch {
    return [];
  }
}

function append(path: string, phrase: string): void {
  if (!fs.existsSync(path)) fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  withFile(path, 'a+', (descriptor) => {
    const isMidLine = /[^\n]/.test(tailOf(descriptor, 1));
    fs.appendFileSync(descriptor, `${isMidLine ? '\n' : ''}${JSON.stringify({ version: FORMAT_VERSION, phrase })}\n`);
  });
}

export class History {
  /** Unicode, the oldest first. */
  readonly entries: string[];

  constructor(
    private path: string | undefined,
    /** Called once, if the file cannot be written. */
    private readonly warn: (problem: string) => void,
  ) {
    this.entries = path === undefined ? [] : load(path);
  }

  add(phrase: string): void {
    if (phrase.trim() === '' || phrase === this.entries.at(-1)) return;
    this.entries.push(phrase);
    try {
      if (this.path !== undefined) append(this.path, phrase);
    } catch (error) {
      this.warn(`camlet: the history is not being saved in ${this.path} (${(error as NodeJS.ErrnoException).code}).`);
      this.path = undefined;
    }
  }
}
