import { refuseCast } from '../arrays.ts';
import { block1, block2, optionOf } from '../blocks.ts';
import { failWith, predefinedExceptions } from '../exceptions.ts';
import { formatFloat, formatHexadecimalFloat, formatInteger } from '../numbers/formatting.ts';
import { parseFloat64, parseInt63, parseInteger } from '../numbers/parsing.ts';
import { FloatBox, type Int, Int32Box, Int64Box, NativeintBox } from '../values.ts';
import { type PrimitiveTable, primitive } from './primitive.ts';

function boxedOfString(text: string, bits: number, moduleName: string): bigint {
  return parseInteger(text, bits) ?? failWith(`${moduleName}.of_string`);
}

export const numberTextPrimitives = {
  camlet_string_of_int: primitive(
    'v>v',
    // Specialised code reads a field without a check, so this is where a missing one would show.
    (n: Int | undefined) => `${n ?? refuseCast()}`,
    ([n], call) => `(${n} === undefined ? ${call} : '' + ${n})`,
  ),
  caml_format_int: primitive('vv>v', (format: string, n: Int) => formatInteger(format, n, 63)),
  caml_int32_format: primitive('vv>v', (format: string, n: Int32Box) => formatInteger(format, n.int32, 32)),
  caml_int64_format: primitive('vv>v', (format: string, n: Int64Box) => formatInteger(format, n.int64, 64)),
  caml_nativeint_format: primitive('vv>v', (format: string, n: NativeintBox) => formatInteger(format, n.nativeint, 64)),
  caml_format_float: primitive('vf>v', formatFloat),
  caml_hexstring_of_float: primitive('fvv>v', (x: number, precision: number, signStyle: number) => {
    const style = String.fromCharCode(signStyle);
    return formatHexadecimalFloat(x, precision, style === '+' || style === ' ' ? style : '');
  }),

  caml_int_of_string: {
    ...primitive('v>v', (text: string) => parseInt63(text) ?? failWith('int_of_string')),
    objection: (text: string) =>
      parseInt63(text) === undefined ? block2(0, predefinedExceptions.Failure, 'int_of_string') : undefined,
  },
  camlet_int_of_string_opt: primitive('v>v', (text: string) => optionOf(parseInt63(text))),
  caml_int32_of_string: primitive('v>v', (text: string) => new Int32Box(Number(boxedOfString(text, 32, 'Int32')))),
  caml_int64_of_string: primitive('v>v', (text: string) => new Int64Box(boxedOfString(text, 64, 'Int64'))),
  caml_nativeint_of_string: primitive('v>v', (text: string) => new NativeintBox(boxedOfString(text, 64, 'Nativeint'))),
  caml_float_of_string: primitive('v>f', (text: string) => parseFloat64(text) ?? failWith('float_of_string')),
  camlet_float_of_string_opt: primitive('v>v', (text: string) => {
    const x = parseFloat64(text);
    return x === undefined ? 0 : block1(0, new FloatBox(x));
  }),
} satisfies PrimitiveTable;
