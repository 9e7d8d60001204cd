/** The one table of primitives, which lowering, the walker and specialised code all read. */
import { arithmeticPrimitives } from './arithmetic.ts';
import { arrayPrimitives } from './arrays.ts';
import { boxedIntegerPrimitives } from './boxed-integers.ts';
import { channelPrimitives } from './channels.ts';
import { comparisonPrimitives } from './comparisons.ts';
import { floatMathsPrimitives } from './float-maths.ts';
import { formatPrimitives } from './formats.ts';
import { hashingPrimitives } from './hashing.ts';
import { numberTextPrimitives } from './number-text.ts';
import { objPrimitives } from './obj.ts';
import type { Primitive } from './primitive.ts';
import { randomPrimitives } from './random.ts';
import { stringPrimitives } from './strings.ts';
import { structurePrimitives } from './structures.ts';
import { systemPrimitives } from './system.ts';

export const PRIMITIVES: ReadonlyMap<string, Primitive> = new Map(
  [
    arithmeticPrimitives,
    arrayPrimitives,
    boxedIntegerPrimitives,
    channelPrimitives,
    comparisonPrimitives,
    floatMathsPrimitives,
    formatPrimitives,
    hashingPrimitives,
    numberTextPrimitives,
    objPrimitives,
    randomPrimitives,
    stringPrimitives,
    structurePrimitives,
    systemPrimitives,
  ].flatMap(Object.entries),
);
