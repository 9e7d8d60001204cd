/** Shares the storage of a `floatarray` with the embedder. */

import { encodeUtf8 } from '../diagnostics/text.ts';
import type { Session } from '../toplevel/session.ts';
import type { Env } from '../typing/environment/env.ts';
import { ARRAY_KINDS } from '../typing/types/array-kinds.ts';
import { argumentsIfNamed } from '../typing/types/expand.ts';
import { generic, named } from '../typing/types/types.ts';
import { refuse } from './options.ts';
import { bind } from './values/bindings.ts';
import { obstacleToSharing, type SharedMemory, typedArrayName } from './values/shared-memory.ts';

const [FLOATARRAY] = ARRAY_KINDS.filter(({ type }) => type.name === 'floatarray').map(({ type }) => type);

export function setFloatArray(
  session: Session,
  initial: Env,
  memory: SharedMemory,
  name: string,
  array: Float64Array,
): void {
  if (typedArrayName(array) !== 'Float64Array') refuse('setFloatArray takes a Float64Array');
  // Unlike `define`, this takes an array whose buffer can be resized, and then only the array itself follows the buffer.
  const isFollowed = array instanceof Float64Array && obstacleToSharing(array) !== undefined;
  const storage = isFollowed ? memory.asItIs(array) : memory.inward(Float64Array, array);
  bind(session, initial, name, generic(named(FLOATARRAY)), storage);
}

export function getFloatArray(session: Session, memory: SharedMemory, name: string): Float64Array | undefined {
  const { env } = session;
  const entry = env.find('value', encodeUtf8(name));
  if (!entry || entry.declaration.primitive || !argumentsIfNamed(env, entry.declaration.type, FLOATARRAY))
    return undefined;
  session.machine.setBudget(Number.POSITIVE_INFINITY);
  const value = session.valueAt(entry.path);
  if (value instanceof Float64Array) return memory.outward(Float64Array, value);
  // An empty array may have either storage.
  return Array.isArray(value) && value.length === 0 ? new Float64Array(0) : undefined;
}
