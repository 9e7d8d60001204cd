/**
 * Every setting of the JavaScript engine.
 *
 * No V8 flag is set unless the user asks: a changed flag makes V8 reject every code
 * cache, Node's own too, which costs more than half of `node -e 0`.
 */
import type { ResourceLimits } from 'node:worker_threads';

/** Enough for the walker alone to recurse a million deep. More would make endless recursion slow to stop. */
const STACK_MB = 768;
/** Each minor collection scans the whole stack, so deep recursion wants this large; caches want it small. */
const YOUNG_GENERATION_MB = 96;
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
