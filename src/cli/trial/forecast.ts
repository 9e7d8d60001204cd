/**
 * Guesses whether a run will be short. A wrong guess costs time, and changes nothing else. A trial that is abandoned
 * wastes about twice what one that ends saves, so any sign of a long run decides against it.
 */

/** For a script that is tried. Checking more takes as long as the worker's start, which then goes on meanwhile. */
export const LONGEST_SOURCE = 16_384;
/** For one that is checked meanwhile. Past this, checking it again for an uncaught exception would cost too much. */
export const LONGEST_PREPARED = 65_536;
/** For `camlet check`. Checking more takes so long that the worker's start hardly counts. */
export const LONGEST_CHECKED = 524_288;
/** A longer program that repeats anything is seldom quick, and the worker's start hides much of its check. */
const LONGEST_WITH_REPETITION = 1200;

const WORKER_COMMANDS = ['explain', 'test', 'lsp', 'playground'];

const EFFECTS = /\b(stdin|read_(line|int|float)|scanf|open_out|Out_channel|Unix|Thread|Sys\.(command|time))/;
const REPETITION = /\b(rec|for|while|init|make)\b/;
const LOOP = /\bdone\b/g;
/** An integer that is bound, compared with or passed, and so may be a size; not one among the elements of a literal. */
const SIZE = /(?:[=<>]|\b[a-z_][\w']*|\d|\))\s+(\d[\d_]*)(?![\w.])/g;
/** As in `fib (n - 1) + fib (n - 2)`, where a small number takes long. */
const BRANCHING = /\b([a-z_]\w*) \(\w+ ?- ?\d\)[\s\S]{0,200}?\b\1 \(\w+ ?- ?\d\)|\b1 lsl /;
/** As in `let size = 600`. */
const NAMED_SIZE = /^let \w+ = [\d_]{3,}$/m;
const LARGE_SIZE = 2000;
const LARGE_SIZE_IN_NESTED_LOOPS = 100;

function looksLong(text: string): boolean {
  if (EFFECTS.test(text)) return true;
  if (!REPETITION.test(text)) return false;
  if (text.length > LONGEST_WITH_REPETITION) return true;
  const large = (text.match(LOOP)?.length ?? 0) > 1 ? LARGE_SIZE_IN_NESTED_LOOPS : LARGE_SIZE;
  const sizes = [...text.matchAll(SIZE)].map((match) => Number(match[1].replaceAll('_', '')));
  return sizes.some((size) => size >= large) || NAMED_SIZE.test(text) || BRANCHING.test(text);
}

/** Gives nothing for a long file, or for a pipe, which can be read only once. */
function shortText(path: string): string | undefined {
  const fs = process.getBuiltinModule('node:fs');
  try {
    const status = fs.statSync(path);
    return status.isFile() && status.size <= LONGEST_CHECKED ? fs.readFileSync(path, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

function sourcesOf(args: readonly string[]): (string | undefined)[] {
  const isSource = (word: string): boolean => word.endsWith('.ml') || word.endsWith('.mli');
  if (args[0] === 'check') return args.includes('--fix') ? [] : args.filter(isSource).map(shortText);
  if (args.includes('-e')) return args.filter((_, at) => args[at - 1] === '-e');
  const script = args[0] === 'run' || args[0]?.startsWith('-') ? args.find(isSource) : args[0];
  return script === undefined ? [] : [shortText(script)];
}

export function isWorthTrying(args: readonly string[]): boolean {
  const sources = WORKER_COMMANDS.includes(args[0]) ? [] : sourcesOf(args);
  const text = sources.join('\n');
  if (sources.length === 0 || sources.includes(undefined)) return false;
  return args[0] === 'check' ? text.length <= LONGEST_CHECKED : text.length <= LONGEST_SOURCE && !looksLong(text);
}

/** Whether a check is long enough to earn back changing the engine's settings. */
export function isLongCheck(args: readonly string[]): boolean {
  return args[0] === 'check' && sourcesOf(args).join('').length > LONGEST_SOURCE;
}

/** Whether the main thread should check the script while the worker starts. */
export function isWorthPreparing(args: readonly string[]): boolean {
  const [script] = ['check', ...WORKER_COMMANDS].includes(args[0]) || args.includes('-e') ? [] : sourcesOf(args);
  return script !== undefined && script.length <= LONGEST_PREPARED;
}
