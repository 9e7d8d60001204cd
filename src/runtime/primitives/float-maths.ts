import { block2 } from '../blocks.ts';
import { Exponentials } from '../numbers/exponentials.ts';
import { remainder } from '../numbers/float-arithmetic.ts';
import {
  binaryExponent,
  copySign,
  hasSignBit,
  MIN_NORMAL,
  nextAfter,
  scaleByPowerOfTwo,
} from '../numbers/float-bits.ts';
import {
  complementaryErrorFunction,
  errorFunction,
  fusedMultiplyAdd,
  hypotenuse,
  round,
} from '../numbers/float-maths.ts';
import { Trigonometry } from '../numbers/trigonometry.ts';
import { FloatBox, type Int, type Value } from '../values.ts';
import {
  family,
  type Implementation,
  type Primitive,
  type PrimitiveTable,
  primitive,
  statefulPrimitive,
} from './primitive.ts';

/** The constructors of `Stdlib.fpclass`. */
const FLOAT_CLASS = { normal: 0, subnormal: 1, zero: 2, infinite: 3, nan: 4 } as const;

/** Those whose JavaScript namesakes treat every special value as C does. */
const NATIVE_FUNCTIONS = [
  ...['ceil', 'floor', 'trunc', 'cbrt', 'expm1', 'log1p', 'log2', 'log10'],
  ...['sinh', 'tanh', 'acosh', 'asinh', 'atanh'],
] as const;

function createExponentials(): Exponentials {
  return new Exponentials();
}

/** The tables are built only for a program that needs them. */
function withTables(signature: Primitive['signature'], bind: (tables: Exponentials) => Implementation): Primitive {
  return statefulPrimitive(signature, (machine) => bind(machine.state(createExponentials)));
}

function createTrigonometry(): Trigonometry {
  return new Trigonometry();
}

function withSines(signature: Primitive['signature'], bind: (sines: Trigonometry) => Implementation): Primitive {
  return statefulPrimitive(signature, (machine) => bind(machine.state(createTrigonometry)));
}

function classify(x: number): number {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? FLOAT_CLASS.nan : FLOAT_CLASS.infinite;
  if (x === 0) return FLOAT_CLASS.zero;
  return Math.abs(x) < MIN_NORMAL ? FLOAT_CLASS.subnormal : FLOAT_CLASS.normal;
}

function fractionAndExponent(x: number): Value {
  const exponent = binaryExponent(x);
  return block2(0, new FloatBox(scaleByPowerOfTwo(x, -exponent)), exponent);
}

function fractionAndWhole(x: number): Value {
  const whole = Math.trunc(x);
  return block2(0, new FloatBox(copySign(x === whole ? 0 : x - whole, x)), new FloatBox(whole));
}

export const floatMathsPrimitives = {
  ...family(['caml_', NATIVE_FUNCTIONS, '_float'], (name) => primitive('f>f', Math[name])),
  caml_sin_float: withSines('f>f', (sines) => (x: number) => sines.sin(x)),
  caml_cos_float: withSines('f>f', (sines) => (x: number) => sines.cos(x)),
  caml_tan_float: withSines('f>f', (sines) => (x: number) => sines.tan(x)),
  caml_asin_float: withSines('f>f', (sines) => (x: number) => sines.asin(x)),
  caml_acos_float: withSines('f>f', (sines) => (x: number) => sines.acos(x)),
  caml_atan_float: withSines('f>f', (sines) => (x: number) => sines.atan2(x, 1)),
  caml_atan2_float: withSines('ff>f', (sines) => (y: number, x: number) => sines.atan2(y, x)),
  caml_cosh_float: withTables('f>f', (tables) => (x: number) => tables.cosh(x)),
  caml_exp_float: withTables('f>f', (tables) => (x: number) => tables.exp(x, 0)),
  caml_exp2_float: withTables('f>f', (tables) => (x: number) => tables.exp2(x)),
  caml_log_float: withTables('f>f', (tables) => (x: number) => tables.log(x)),
  caml_power_float: withTables('ff>f', (tables) => (x: number, y: number) => tables.pow(x, y)),
  caml_erf_float: primitive('f>f', errorFunction),
  caml_erfc_float: primitive('f>f', complementaryErrorFunction),
  caml_hypot_float: primitive('ff>f', hypotenuse),
  caml_fma_float: primitive('fff>f', fusedMultiplyAdd),
  caml_fmod_float: primitive('ff>f', remainder),
  caml_round_float: primitive('f>f', round),
  caml_copysign_float: primitive('ff>f', copySign),
  caml_signbit_float: primitive('f>b', hasSignBit),
  caml_nextafter_float: primitive('ff>f', nextAfter),
  caml_ldexp_float: primitive('fv>f', (x: number, exponent: Int) => scaleByPowerOfTwo(x, Number(exponent))),
  caml_frexp_float: primitive('f>v', fractionAndExponent),
  caml_modf_float: primitive('f>v', fractionAndWhole),
  caml_classify_float: primitive('f>n', classify),
} satisfies PrimitiveTable;
