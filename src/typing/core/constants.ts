import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/expressions.ts';
import { parseFloat64 } from '../../runtime/numbers/parsing.ts';
import type { Constant } from '../../syntax/tree.ts';
import type { TypedConstant } from '../typed-tree.ts';
import type { Path } from '../types/paths.ts';
import { CHAR, FLOAT, INT, INT32, INT64, NATIVEINT, STRING } from '../types/predefined.ts';

const INTEGER_KINDS = new Map<string, readonly ['int' | 'int32' | 'int64' | 'nativeint', number]>([
  ['', ['int', 63]],
  ['l', ['int32', 32]],
  ['L', ['int64', 64]],
  ['n', ['nativeint', 64]],
]);

export const CONSTANT_TYPES: Readonly<Record<TypedConstant['kind'], Path>> = {
  int: INT,
  int32: INT32,
  int64: INT64,
  nativeint: NATIVEINT,
  char: CHAR,
  float: FLOAT,
  string: STRING,
};

/** It fits every kind. */
const SHORT_DECIMAL = /^\d{1,9}$/;

export function checkConstant(constant: Constant, location: Location): TypedConstant {
  if (constant.kind === 'char') return { kind: 'char', value: constant.code };
  if (constant.kind === 'string') return constant;
  const { text, suffix } = constant;
  const integerKind = constant.kind === 'integer' && INTEGER_KINDS.get(suffix);
  if (!integerKind) {
    if (suffix) fail(location, messages.unknownModifier(text, suffix));
    return { kind: 'float', value: parseFloat64(text) ?? Number.NaN };
  }
  const [kind, bits] = integerKind;
  if (SHORT_DECIMAL.test(text)) return { kind, value: BigInt(Number(text)) };
  const digits = text.replace(/^[-+]|_/g, '');
  const magnitude = BigInt(digits);
  // A decimal may reach one past the maximum, so that the minimum can be written. Other bases may fill every bit.
  const limit = /^0[box]/i.test(digits) ? (1n << BigInt(bits)) - 1n : 1n << BigInt(bits - 1);
  if (magnitude > limit) fail(location, messages.integerOutOfRange(kind));
  return { kind, value: BigInt.asIntN(bits, text.startsWith('-') ? -magnitude : magnitude) };
}
