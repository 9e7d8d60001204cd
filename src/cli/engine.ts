/**
 * Every setting of the JavaScript engine.
 *
 * No V8 flag stays changed while the interpreter is loaded, unless the user asks: a changed flag makes V8 reject every
 * code cache, Node's own too, which costs more than half of `node -e 0`.
 */
import type { ResourceLimits, Worker, WorkerOptions } from 'node:worker_threads';

/** For the parser, the checker and lowering on deeply nested code. Only the part that is used takes memory. */
const STACK_MB = 768;
/** Data that lives for a while wants this large; the processor's caches want it small. */
const YOUNG_GENERATION_MB = 96;
/** The old generation is first collected at this size, or at this share of the machine's memory if that is less. */
const FIRST_COLLECTION_MB = 512;
const FIRST_COLLECTION_SHARE = 1 / 16;
/** Node's `--max-old-space-size` replaces it. */
const HEAP_MB = 4096;

/**
 * V8 aborts the whole process if one large allocation takes it well past its limit. So its own limit is set this much
 * higher, and the main thread stops a program that outgrows the real one.
 */
const HEADROOM_MB = 4096;
const NODE_ITSELF_MB = 64;
/** Past this share of the machine's memory, or the container's, the system would soon kill camlet without a word. */
const SYSTEM_SHARE = 0.85;
const MEGABYTE = 2 ** 20;
const MEMORY_CHECK_MS = 100;

// Under `ulimit -v`, V8 aborts as soon as it cannot map memory, whatever its own limit is.

/** V8's own reservation for compiled code is the first thing that does not fit. */
const SMALL_CODE_RANGE_MB = 32;
/** What must stay free, at the least, for the allocations between two checks. */
const ADDRESS_MARGIN_MB = 96;
const ADDRESS_CHECK_MS = 5;

/** V8 takes the main thread's stack to be a megabyte, whatever `ulimit -s` says. */
const LEAST_MAIN_STACK_MB = 2;

const NAP_MS = 0.1;
const MOST_NAPS = 500;
const MS_TO_MAKE_HEAP = 1;

export const isNode = !process.versions.bun && !process.versions.deno;

/** The words of that stack that OCaml's calls use. With more, the collector would spend longer scanning it. */
export const WORKER_ROOM = isNode ? 128_000 : undefined;

/** A number from one of Linux's files about this process. */
function processFigure(file: string, label: string): number | undefined {
  try {
    const text = process.getBuiltinModule('node:fs').readFileSync(`/proc/self/${file}`, 'utf8');
    return Number.parseInt(text.split(label)[1], 10) || undefined;
  } catch {
    return undefined;
  }
}

/** How much more may be mapped, if there is a limit. */
function addressRoomMb(): number | undefined {
  const limit = processFigure('limits', 'Max address space');
  return limit && limit / MEGABYTE - (processFigure('status', 'VmSize:') ?? 0) / 1024;
}

function systemMb(): number {
  const total = process.getBuiltinModule('node:os').totalmem();
  return Math.min(total, process.constrainedMemory() || total) / MEGABYTE;
}

export function nodeFlags(): string {
  return [process.env.NODE_OPTIONS ?? '', ...process.execArgv].join(' ').trim();
}

/** In Node, the percentage wins. */
function chosenHeapMb(): number | undefined {
  const flags = nodeFlags();
  if (flags === '') return undefined;
  const percentage = /.*--max[-_]old[-_]space[-_]size[-_]percentage[= ]+([\d.]+)/.exec(flags)?.[1];
  if (percentage) return Math.ceil((systemMb() * Number(percentage)) / 100);
  return Number(/.*--max[-_]old[-_]space[-_]size=(\d+)/.exec(flags)?.[1]) || undefined;
}

/** Whether the main thread has the memory and the stack that a trial counts on. */
export function isRoomy(): boolean {
  if (!isNode || chosenHeapMb() !== undefined || addressRoomMb() !== undefined) return false;
  return (processFigure('limits', 'Max stack size') ?? Number.POSITIVE_INFINITY) >= LEAST_MAIN_STACK_MB * MEGABYTE;
}

/**
 * For a command that runs no OCaml. The checker is many functions that are each only warm, and V8 spends more on
 * optimising them early and thoroughly than it gains. With `false`, the flags are V8's own again.
 */
export function tuneForChecking(isChecking = true): void {
  if (!isNode) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  const setPass = (pass: string): void => setFlagsFromString(`--${isChecking ? 'no-' : ''}turbo-${pass}`);
  setPass('inlining');
  // Other versions may lack these flags, and would say so on standard error.
  if (!process.versions.v8.startsWith('11.3.')) return;
  for (const pass of ['escape', 'loop-peeling', 'loop-variable']) setPass(pass);
  setFlagsFromString(`--interrupt-budget=${isChecking ? 120_000 : 67_584}`);
  setFlagsFromString(`--semi-space-growth-factor=${isChecking ? 16 : 2}`);
}

/** Throws if there is no room for a thread. */
function limitsWithin(roomMb: number | undefined): ResourceLimits {
  const usual = {
    stackSizeMb: STACK_MB,
    maxYoungGenerationSizeMb: YOUNG_GENERATION_MB,
    maxOldGenerationSizeMb: HEAP_MB + HEADROOM_MB,
  };
  if (roomMb === undefined) return usual;
  if (roomMb < 3 * ADDRESS_MARGIN_MB) throw new Error('the limit on address space (ulimit -v) is too low');
  return {
    ...usual,
    stackSizeMb: Math.min(STACK_MB, Math.floor(roomMb / 6)),
    maxYoungGenerationSizeMb: Math.min(YOUNG_GENERATION_MB, Math.floor(roomMb / 32)),
    codeRangeSizeMb: SMALL_CODE_RANGE_MB,
  };
}

function watchResidentMemory(onOutOfMemory: () => void): void {
  let limitMb: number | undefined;
  setInterval(() => {
    limitMb ??= Math.min(
      (chosenHeapMb() ?? HEAP_MB) + STACK_MB + YOUNG_GENERATION_MB + NODE_ITSELF_MB,
      systemMb() * SYSTEM_SHARE,
    );
    if (process.memoryUsage.rss() > limitMb * MEGABYTE) onOutOfMemory();
  }, MEMORY_CHECK_MS);
}

/** A program that has made one large allocation is taken to be about to make another. */
function watchAddressSpace(onOutOfMemory: () => void): void {
  let before = addressRoomMb() ?? 0;
  setInterval(() => {
    const room = addressRoomMb() ?? 0;
    if (room < ADDRESS_MARGIN_MB / 2 + Math.max(0, before - room)) onOutOfMemory();
    before = room;
  }, ADDRESS_CHECK_MS);
}

/**
 * The size of a thread's first collection can only be given as a flag. V8 reads it as it makes the heap, just after Node
 * has filled in the thread's default limits and well before any code cache is read, so it is set only until then. At
 * worst the timing is missed, and the run is slower. The thread is told when the flags are as they were.
 */
function withLateCollection(start: (flagsAreBack: Int32Array) => Worker): Worker {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  const oldMb = Math.floor(Math.min(FIRST_COLLECTION_MB, systemMb() * FIRST_COLLECTION_SHARE));
  const flagsAreBack = new Int32Array(new SharedArrayBuffer(4));
  setFlagsFromString(`--initial-old-space-size=${oldMb}`);
  try {
    const worker = start(flagsAreBack);
    for (let naps = 0; naps < MOST_NAPS && worker.resourceLimits?.codeRangeSizeMb === -1; naps++)
      Atomics.wait(flagsAreBack, 0, 0, NAP_MS);
    Atomics.wait(flagsAreBack, 0, 0, MS_TO_MAKE_HEAP);
    return worker;
  } finally {
    setFlagsFromString('--initial-old-space-size=0');
    Atomics.store(flagsAreBack, 0, 1);
    Atomics.notify(flagsAreBack, 0);
  }
}

/** For the thread, before it reads or writes a code cache. */
export function awaitUsualFlags(): void {
  const { workerData } = process.getBuiltinModule('node:worker_threads');
  if (workerData?.flagsAreBack) Atomics.wait(workerData.flagsAreBack, 0, 0);
}

/** Starts the one thread of this process that runs OCaml. `onOutOfMemory` must end the process. */
export function startThread(file: string, options: WorkerOptions, onOutOfMemory: () => void): Worker {
  const chosen = chosenHeapMb();
  // The flag would override the thread's own limit.
  if (chosen) process.getBuiltinModule('node:v8').setFlagsFromString(`--max-old-space-size=${chosen + HEADROOM_MB}`);
  const roomMb = addressRoomMb();
  const threads = process.getBuiltinModule('node:worker_threads');
  const resourceLimits = limitsWithin(roomMb);
  const start = (flagsAreBack?: Int32Array): Worker =>
    new threads.Worker(file, { ...options, resourceLimits, workerData: { ...options.workerData, flagsAreBack } });
  const hasUsualHeap = isNode && roomMb === undefined && !/(space|heap)[-_]size/.test(nodeFlags());
  const worker = hasUsualHeap ? withLateCollection(start) : start();
  worker.on('error', ({ code }: NodeJS.ErrnoException) => code === 'ERR_WORKER_OUT_OF_MEMORY' && onOutOfMemory());
  watchResidentMemory(onOutOfMemory);
  if (roomMb !== undefined) worker.once('online', () => watchAddressSpace(onOutOfMemory));
  return worker;
}
