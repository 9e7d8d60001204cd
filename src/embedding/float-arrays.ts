/** Shares the storage of a `floatarray` with the embedder. */

import { TOPLEVEL_SOURCE_NAME } from '../diagnostics/location.ts';
import { encodeUtf8 } from '../diagnostics/text.ts';
import type { Block } from '../runtime/blocks.ts';
import { parseStructure } from '../syntax/parse.ts';
import type { Session } from '../toplevel/session.ts';
import type { Env } from '../typing/environment/env.ts';
import { ARRAY_KINDS } from '../typing/types/array-kinds.ts';
import type { Signature } from '../typing/types/declarations.ts';
import { argumentsIfNamed } from '../typing/types/expand.ts';
import { refuse, sourceOf } from './options.ts';

const [FLOATARRAY] = ARRAY_KINDS.filter(({ type }) => type.name === 'floatarray').map(({ type }) => type);

/** Keywords pass this test, and are refused by the parser. */
const VALUE_NAME = /^(?!(_|true|false)$)[\p{Ll}_][\p{L}\d_']*$/u;

/** An array made in another frame or `vm` context has another class, so it gets a view of the same memory. */
function ownView(array: Float64Array): Float64Array {
  if (array instanceof Float64Array) return array;
  const foreign = array as Float64Array;
  const isFloats = ArrayBuffer.isView(foreign) && foreign[Symbol.toStringTag] === 'Float64Array';
  if (!isFloats) refuse('setFloatArray takes a Float64Array');
  return new Float64Array(foreign.buffer, foreign.byteOffset, foreign.length);
}

function define(session: Session, text: string): Signature | undefined {
  const items = session.attempt(() => parseStructure(sourceOf(text, TOPLEVEL_SOURCE_NAME), () => {}));
  const phrase = items && session.check(items);
  if (phrase) session.run(phrase);
  return phrase?.signature;
}

/** The definition is checked in the `initial` scope, since the program may have given `floatarray` another meaning. */
export function setFloatArray(session: Session, initial: Env, name: string, array: Float64Array): void {
  const storage = ownView(array);
  const { env } = session;
  let defined: Signature | undefined;
  try {
    session.env = initial;
    session.machine.setBudget(Number.POSITIVE_INFINITY);
    const [cell] = define(session, 'let cell : floatarray ref = ref (Obj.magic 0)') as Signature;
    (session.valueAt(cell.ident) as Block).f0 = storage;
    defined = VALUE_NAME.test(name) ? define(session, `let ${name} = !cell`) : undefined;
  } finally {
    session.env = env.addAll(defined ?? []);
  }
  if (!defined) refuse(`'${name}' is not the name of an OCaml value`);
}

export function getFloatArray(session: Session, name: string): Float64Array | undefined {
  const { env } = session;
  const entry = env.find('value', encodeUtf8(name));
  if (!entry || entry.declaration.primitive || !argumentsIfNamed(env, entry.declaration.type, FLOATARRAY))
    return undefined;
  session.machine.setBudget(Number.POSITIVE_INFINITY);
  const value = session.valueAt(entry.path);
  if (value instanceof Float64Array) return value;
  // An empty array may have either storage.
  return Array.isArray(value) && value.length === 0 ? new Float64Array(0) : undefined;
}
