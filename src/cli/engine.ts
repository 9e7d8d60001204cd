/**
 * Every setting of the JavaScript engine.
 *
 * No V8 flag is set before the worker has started and loaded its bundle: a changed flag makes V8 reject every code
 * cache, Node's own too, which costs more than half of `node -e 0`.
 */
import type { ResourceLimits } from 'node:worker_threads';
import type { Source } from '../diagnostics/location.ts';

const STACK_MB = 1024;
const YOUNG_GENERATION_MB = 192;
/** Node's `--max-old-space-size` replaces it. */
const HEAP_MB = 4096;

/**
 * V8 aborts the whole process if one large allocation takes it well past its limit. So its own limit is set this much
 * higher, and the launcher stops a program that outgrows the real one.
 */
const HEADROOM_MB = 4096;
const NODE_ITSELF_MB = 64;
/** Past this share of the machine's memory, or the container's, the system would soon kill camlet without a word. */
const SYSTEM_SHARE = 0.85;
const MEGABYTE = 2 ** 20;

/** Each minor collection scans the whole stack, so deep recursion needs them to be rare. */
const RECURSIVE_SEMI_SPACE_MB = 16;

const BALLAST_WORDS = 8192;
const MOST_BALLAST = 1024;

function chosenHeapMb(): number | undefined {
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`;
  const chosen = /.*--max[-_]old[-_]space[-_]size=(\d+)/.exec(flags)?.[1];
  return Number(chosen) || undefined;
}

/** Called once, before the worker starts. `isWatched` says whether the launcher enforces `memoryLimit`. */
export function workerLimits(isWatched: boolean): ResourceLimits {
  const chosen = isWatched && chosenHeapMb();
  // The flag would override the limit below.
  if (chosen) process.getBuiltinModule('node:v8').setFlagsFromString(`--max-old-space-size=${chosen + HEADROOM_MB}`);
  return {
    stackSizeMb: STACK_MB,
    maxYoungGenerationSizeMb: YOUNG_GENERATION_MB,
    maxOldGenerationSizeMb: isWatched ? HEAP_MB + HEADROOM_MB : HEAP_MB,
  };
}

/** The most bytes that the whole process may hold. */
export function memoryLimit(): number {
  const own = (chosenHeapMb() ?? HEAP_MB) + STACK_MB + YOUNG_GENERATION_MB + NODE_ITSELF_MB;
  const system = Math.min(
    process.getBuiltinModule('node:os').totalmem(),
    process.constrainedMemory() || Number.POSITIVE_INFINITY,
  );
  return Math.min(own * MEGABYTE, system * SYSTEM_SHARE);
}

/** V8 grows its young generation when as much as it holds has survived, so this makes that happen, in one step. */
function growYoungGeneration(): void {
  const v8 = process.getBuiltinModule('node:v8');
  const semiSpaceMb = (): number => {
    const young = v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
    return young
      ? Math.round((young.space_used_size + young.space_available_size) / MEGABYTE)
      : Number.POSITIVE_INFINITY;
  };
  const before = Math.max(1, semiSpaceMb());
  if (before >= RECURSIVE_SEMI_SPACE_MB) return;
  v8.setFlagsFromString(`--semi-space-growth-factor=${Math.ceil(RECURSIVE_SEMI_SPACE_MB / before)}`);
  const ballast: unknown[] = [];
  while (semiSpaceMb() <= before && ballast.length < MOST_BALLAST) ballast.push(new Array(BALLAST_WORDS));
  v8.setFlagsFromString('--semi-space-growth-factor=2');
}

/** Called before each script or phrase. Growing takes time, so a program without recursion is spared it. */
export function prepareEngine({ text }: Source): void {
  if (/\brec\b/.test(text)) growYoungGeneration();
}

/** For threads that start from now on, and do not call `prepareEngine`. */
export function prepareLaterThreads(): void {
  process.getBuiltinModule('node:v8').setFlagsFromString(`--min-semi-space-size=${RECURSIVE_SEMI_SPACE_MB}`);
}
