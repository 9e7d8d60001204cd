// The expected values come from OCaml 5.3 on x86-64 Linux.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Machine } from '../../src/runtime/machine.ts';
import { formatFloat, formatHexadecimalFloat, formatInteger } from '../../src/runtime/numbers/formatting.ts';
import { parseFloat64, parseInt63, parseInteger } from '../../src/runtime/numbers/parsing.ts';
import { boxedIntegerPrimitives } from '../../src/runtime/primitives/boxed-integers.ts';
import { floatMathsPrimitives } from '../../src/runtime/primitives/float-maths.ts';
import { Int32Box, NativeintBox } from '../../src/runtime/values.ts';

const test = suite('numbers');
const machine = new Machine({});
const primitives = { ...floatMathsPrimitives, ...boxedIntegerPrimitives };

function run(name, ...args) {
  return primitives[name].bind(machine)(...args);
}

test('formatting rounds exact ties to even', () => {
  assert.is(formatFloat('%g', 9.765625), '9.76562');
  assert.is(formatFloat('%.0f', 2.5), '2');
  assert.is(formatFloat('%.2f', 0.375), '0.38');
  assert.is(formatFloat('%.1e', 125), '1.2e+02');
  assert.is(formatFloat('%.0e', 9.5), '1e+01');
});

test('formatting gives every digit of a large float', () => {
  assert.is(formatFloat('%.1f', 1e23), '99999999999999991611392.0');
});

test('%g chooses its notation by the exponent', () => {
  const texts = [0.0001, 0.00001, 100000, 1000000, -0].map((x) => formatFloat('%g', x));
  assert.equal(texts, ['0.0001', '1e-05', '100000', '1e+06', '-0']);
});

test('flags pad and sign numbers as in C', () => {
  assert.is(formatFloat('%+08.2f', 1.5), '+0001.50');
  assert.is(formatFloat('%06f', Number.NEGATIVE_INFINITY), '  -inf');
  assert.is(formatInteger('%#06x', 255, 63), '0x00ff');
  assert.is(formatInteger('%-6.3d', -7, 63), '-007  ');
  assert.is(formatInteger('%x', -1, 63), '7fffffffffffffff');
  assert.is(formatInteger('%lu', -1, 32), '4294967295');
});

test('hexadecimal floats read back as they were', () => {
  assert.is(formatHexadecimalFloat(3, -1, ''), '0x1.8p+1');
  assert.is(formatHexadecimalFloat(3, 0, '+'), '+0x2p+1');
  for (const x of [0.1, -5e-324, Number.MAX_VALUE]) assert.is(parseFloat64(formatHexadecimalFloat(x, -1, '')), x);
});

test('only a prefixed integer may fill the sign bit', () => {
  assert.is(parseInt63('4611686018427387904'), undefined);
  assert.is(parseInt63('-4611686018427387904'), -(2n ** 62n));
  assert.is(parseInt63('0x7FFF_FFFF_FFFF_FFFF'), -1);
  assert.is(parseInteger('0u4294967295', 32), -1n);
  assert.is(parseInteger('0x100000000', 32), undefined);
});

test('text that JavaScript reads as a number may not be one', () => {
  for (const text of ['', '-', '1 ', '1e3', '0x']) assert.is(parseInt63(text), undefined, text);
  for (const text of ['', '.', '2 ', '0b1', '1e']) assert.is(parseFloat64(text), undefined, text);
  assert.ok(Object.is(parseInt63('-0'), 0));
});

test('powers of ten are their literals', () => {
  for (let power = -30; power <= 22; power++) assert.is(run('caml_power_float', 10, power), Number(`1e${power}`));
});

test('pow follows C on special values', () => {
  assert.is(run('caml_power_float', 1, Number.NaN), 1);
  assert.is(run('caml_power_float', -1, Number.POSITIVE_INFINITY), 1);
  assert.is(run('caml_power_float', -2, 3), -8);
  assert.ok(Number.isNaN(run('caml_power_float', -8, 0.5)));
});

test('exp and log give the nearest float', () => {
  assert.is(run('caml_exp_float', 1), Math.E);
  assert.is(run('caml_log_float', 10), Math.LN10);
  assert.is(run('caml_log_float', 3), 1.0986122886681098);
  assert.is(run('caml_exp2_float', -1074), 5e-324);
});

test('the circular functions give the nearest float', () => {
  assert.is(run('caml_sin_float', -2.5), -0.5984721441039565);
  assert.is(run('caml_sin_float', Math.PI), 1.2246467991473532e-16);
  assert.is(run('caml_cos_float', Math.PI / 2), 6.123233995736766e-17);
  assert.is(run('caml_tan_float', Math.PI / 4), 0.9999999999999999);
  assert.is(run('caml_atan2_float', -2.5, 3), -0.6947382761967031);
  assert.is(run('caml_asin_float', 0.5), 0.5235987755982989);
  assert.is(run('caml_acos_float', 0.5), 1.0471975511965979);
  assert.is(run('caml_acos_float', -1), Math.PI);
  assert.ok(Object.is(run('caml_sin_float', -0), -0));
});

test('fma and ldexp round only once', () => {
  assert.is(run('caml_fma_float', 0.1, 10, -1), 5.551115123125783e-17);
  assert.is(run('caml_fma_float', 1e308, 2, -1e308), 1e308);
  assert.is(run('caml_ldexp_float', 1.25, -1075), 5e-324);
});

test('round sends halves away from zero', () => {
  const rounded = [2.5, -2.5, 0.49999999999999994].map((x) => run('caml_round_float', x));
  assert.equal(rounded, [3, -3, 0]);
});

test('boxed integers wrap', () => {
  assert.is(run('%int32_mul', new Int32Box(123456789), new Int32Box(987654321)).int32, -67153019);
  assert.is(run('int64_quotient', -(2n ** 63n), -1n), -(2n ** 63n));
  assert.is(run('%nativeint_lsr', new NativeintBox(-1n), 1).nativeint, 2n ** 63n - 1n);
});

test.run();
