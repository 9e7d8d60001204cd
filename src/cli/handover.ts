/** The main thread has nothing to do while the worker starts. So it checks the script, and hands the worker its code. */

import type { Worker } from 'node:worker_threads';
import { childrenOf, type Term } from '../eval/core-tree.ts';
import type { RunOptions } from '../invocation/flags.ts';
import { type InvocationOptions, runWithFlags } from '../invocation/invocation.ts';
import { blockTag, fieldsOf, isBlock, makeBlock } from '../runtime/blocks.ts';
import { FloatBox, Int32Box, Int64Box, NativeintBox, type Value } from '../runtime/values.ts';
import { type PreparedScript, prepareScript } from '../toplevel/prepared.ts';
import { STDLIB } from '../typing/types/paths.ts';
import { openLibrary } from './library-file.ts';
import { createNodeHost } from './node-host.ts';
import { LONGEST_PREPARED } from './trial/forecast.ts';
import { Trial } from './trial/trial.ts';

interface Handover {
  readonly script: PreparedScript;
  /** The terms whose values lose their classes and shapes on the way. */
  readonly constants: readonly { value: Value }[];
}

function constantsOf({ phrases }: PreparedScript): Handover['constants'] {
  const found = new Set<{ value: Value }>();
  const visit = (term: Term): void => {
    if (term.kind !== 'constant') childrenOf(term).forEach(visit);
    else if (typeof term.value === 'object') found.add(term);
  };
  for (const { code } of phrases) visit(code.main.body);
  return [...found];
}

/** A constant again, from its copy. What was shared stays shared. */
function restored(copy: Value, known: Map<Value, Value>): Value {
  if (typeof copy !== 'object' || ArrayBuffer.isView(copy)) return copy;
  const part = (inner: Value): Value => restored(inner, known);
  let value = known.get(copy);
  if (value !== undefined) return value;
  if (Array.isArray(copy)) value = copy.map(part);
  else if (isBlock(copy)) value = makeBlock(blockTag(copy), fieldsOf(copy).map(part));
  else if ('int32' in copy) value = new Int32Box(copy.int32);
  else if ('int64' in copy) value = new Int64Box(copy.int64);
  else if ('nativeint' in copy) value = new NativeintBox(copy.nativeint);
  else value = new FloatBox((copy as FloatBox).value);
  known.set(copy, value);
  return value;
}

/** For the main thread. Sends nothing unless the worker's own check would have come out the same. */
export function sendScript(flags: RunOptions, worker: Pick<Worker, 'postMessage'>): void {
  if (flags.query || flags.programs[0]?.kind !== 'file' || flags.opens.length > 0) return;
  const trial = new Trial(createNodeHost([]), LONGEST_PREPARED);
  runWithFlags(flags, {
    host: trial.host,
    library: openLibrary(),
    prepare: ({ session }) => {
      session.units.compile = () => trial.abandon();
    },
    runScript: (toplevel, source) => {
      const script = prepareScript(toplevel, source);
      if (script && !trial.isSpoilt) worker.postMessage({ script, constants: constantsOf(script) } satisfies Handover);
      return trial.abandon();
    },
  });
}

/** For the worker. `isSent` is set once the main thread has finished. */
export function receivingScript(isSent: Int32Array): InvocationOptions['runScript'] {
  return (toplevel, source) => {
    toplevel.session.machine.unit(STDLIB);
    Atomics.wait(isSent, 0, 0);
    const { parentPort, receiveMessageOnPort } = process.getBuiltinModule('node:worker_threads');
    const handover: Handover | undefined = (parentPort && receiveMessageOnPort(parentPort))?.message;
    const known = new Map<Value, Value>();
    for (const term of handover?.constants ?? []) term.value = restored(term.value, known);
    return toplevel.runScript(source, handover?.script);
  };
}
