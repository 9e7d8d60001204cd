/**
 * Every setting of the JavaScript engine.
 *
 * No V8 flag is set before the worker has started and loaded its bundle: a changed flag makes V8 reject every code
 * cache, Node's own too, which costs more than half of `node -e 0`.
 */
import type { ResourceLimits } from 'node:worker_threads';
import type { Source } from '../diagnostics/location.ts';

/** Node's `--max-old-space-size` overrides the last. */
export const RESOURCE_LIMITS: ResourceLimits = {
  stackSizeMb: 512,
  maxYoungGenerationSizeMb: 192,
  maxOldGenerationSizeMb: 4096,
};

/** Each minor collection scans the whole stack, so deep recursion needs them to be rare. */
const RECURSIVE_SEMI_SPACE_MB = 16;

const BALLAST_WORDS = 8192;
const MOST_BALLAST = 1024;

/** V8 grows its young generation when as much as it holds has survived, so this makes that happen, in one step. */
function growYoungGeneration(): void {
  const v8 = process.getBuiltinModule('node:v8');
  const semiSpaceMb = (): number => {
    const young = v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
    return young
      ? Math.round((young.space_used_size + young.space_available_size) / 2 ** 20)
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
