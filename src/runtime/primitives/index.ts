/** The one table of primitives, which lowering, the walker and specialised code all read. */
import { arithmeticPrimitives } from './arithmetic.ts';
import { arrayPrimitives } from './arrays.ts';
import { backtracePrimitives } from './backtraces.ts';
import { bigarrayPrimitives } from './bigarrays.ts';
import { boxedIntegerPrimitives } from './boxed-integers.ts';
import { channelPrimitives } from './channels.ts';
import { comparisonPrimitives } from './comparisons.ts';
import { controlPrimitives } from './control.ts';
import { floatMathsPrimitives } from './float-maths.ts';
import { formatPrimitives } from './formats.ts';
import { hashingPrimitives } from './hashing.ts';
import { marshalPrimitives } from './marshal.ts';
import { numberTextPrimitives } from './number-text.ts';
import { objPrimitives } from './obj.ts';
import { randomPrimitives } from './random.ts';
import { stringPrimitives } from './strings.ts';
import { structurePrimitives } from './structures.ts';
import { systemPrimitives } from './system.ts';
import { unixFilePrimitives } from './unix-files.ts';
import { unixProcessPrimitives } from './unix-processes.ts';

type Merged<Tables> = Tables extends readonly [infer First, ...infer Rest] ? First & Merged<Rest> : unknown;

/** Without a prototype an object is a hash table from the start. Spreading this many names takes milliseconds. */
function merged<Tables extends readonly object[]>(...tables: Tables): Merged<Tables> {
  return Object.assign(Object.create(null), ...tables);
}

export const PRIMITIVES = merged(
  arithmeticPrimitives,
  arrayPrimitives,
  backtracePrimitives,
  bigarrayPrimitives,
  boxedIntegerPrimitives,
  channelPrimitives,
  comparisonPrimitives,
  controlPrimitives,
  floatMathsPrimitives,
  formatPrimitives,
  hashingPrimitives,
  marshalPrimitives,
  numberTextPrimitives,
  objPrimitives,
  randomPrimitives,
  stringPrimitives,
  structurePrimitives,
  systemPrimitives,
  unixFilePrimitives,
  unixProcessPrimitives,
);

export type PrimitiveName = keyof typeof PRIMITIVES;

const NUMERIC = merged(arithmeticPrimitives, boxedIntegerPrimitives, floatMathsPrimitives, hashingPrimitives);

/** Whether a use needs a place for the backtrace. */
export function mayRaise(name: PrimitiveName): boolean {
  if (name.startsWith('camlet_lazy_') || ['camlet_text_get', '%eq', '%noteq'].includes(name)) return false;
  return !Object.hasOwn(NUMERIC, name) || /_(div|mod)$/.test(name);
}

/** Whether an `external` may name it. Those kept for lowering have no prefix: they trust their operands entirely. */
export function isDeclarable(name: string): name is PrimitiveName {
  return (name.startsWith('%') || name.startsWith('caml')) && Object.hasOwn(PRIMITIVES, name);
}
