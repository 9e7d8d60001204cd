/** The other names that OCaml has for a primitive, and the primitives that are library functions in camlet. */
import { BINARY_ACCESSES } from '../runtime/primitives/binary.ts';

function forTypes(types: readonly string[], suffix: string): string[] {
  return types.map((type) => `caml_${type}${suffix}`);
}

const COMPARED = ['', 'string_', 'bytes_'];
const FLOAT_TESTS = {
  '%equal': 'eq',
  '%notequal': 'neq',
  '%lessthan': 'lt',
  '%lessequal': 'le',
  '%greaterthan': 'gt',
  '%greaterequal': 'ge',
};

const NAMES: readonly (readonly [ours: string, others: readonly string[]])[] = [
  ...Object.entries(FLOAT_TESTS).map(
    ([name, test]) => [name, [...forTypes(COMPARED, name.slice(1)), `caml_${test}_float`]] as const,
  ),
  ['%compare', forTypes([...COMPARED, 'int_', 'float_'], 'compare')],
  ...['add', 'sub', 'mul', 'div', 'neg', 'abs'].map((verb) => [`%${verb}float`, [`caml_${verb}_float`]] as const),
  ['%floatofint', ['caml_float_of_int']],
  ['%intoffloat', ['caml_int_of_float']],

  ['%string_length', forTypes(['ml_string', 'ml_bytes'], '_length')],
  ['%string_safe_get', ['caml_string_get']],
  ['%bytes_safe_get', ['caml_bytes_get']],
  ['%bytes_safe_set', ['caml_bytes_set', '%string_safe_set', '%string_unsafe_set']],
  ['%bytes_of_string', ['caml_bytes_of_string']],
  ['%bytes_to_string', ['caml_string_of_bytes']],
  // The names that end in `u` promise no check of the index, which is made all the same.
  ...BINARY_ACCESSES.map((access) => {
    const checked = forTypes(['string_', 'bytes_'], access);
    return [`%caml_bytes_${access}`, checked.flatMap((name) => [name, `%${name}`, `%${name}u`])] as const;
  }),
  ['%bswap16', ['caml_bswap16']],
  ['%bswap_int32', ['caml_int32_bswap']],
  ['%bswap_int64', ['caml_int64_bswap']],
  ['%bswap_native', ['caml_nativeint_bswap']],

  ['caml_array_make', ['caml_make_vect']],
  ['caml_array_create_float', ['caml_make_float_vect']],
  ['%array_safe_get', forTypes(['array_', 'array_unsafe_', 'floatarray_', 'floatarray_unsafe_'], 'get')],
  ['%array_safe_set', forTypes(['array_', 'array_unsafe_', 'floatarray_', 'floatarray_unsafe_'], 'set')],
  ...['sub', 'append', 'concat', 'blit', 'fill'].map(
    (verb) => [`caml_array_${verb}`, [`caml_floatarray_${verb}`]] as const,
  ),
  ['camlet_lazy_from_val', ['caml_lazy_make_forward']],
];

export const SYNONYMS: ReadonlyMap<string, string> = new Map(
  NAMES.flatMap(([ours, others]) => others.map((other) => [other, ours])),
);

interface LibraryValue {
  readonly unit: string;
  readonly name: string;
  /** With 0, the primitive takes `()` and gives the value. */
  readonly arity: number;
}

function inUnit(
  unit: string,
  rows: readonly [primitive: string, name: string, arity: number][],
): [string, LibraryValue][] {
  return rows.map(([primitive, name, arity]) => [primitive, { unit: `Stdlib.${unit}`, name, arity }]);
}

export const LIBRARY_VALUES: ReadonlyMap<string, LibraryValue> = new Map([
  ...inUnit('Sys', [
    ['%backend_type', 'backend_type', 0],
    ['%big_endian', 'big_endian', 0],
    ['%word_size', 'word_size', 0],
    ['%int_size', 'int_size', 0],
    ['%max_wosize', 'max_array_length', 0],
    ['%ostype_unix', 'unix', 0],
    ['%ostype_win32', 'win32', 0],
    ['%ostype_cygwin', 'cygwin', 0],
    ['caml_sys_executable_name', 'executable_name', 0],
  ]),
  ...inUnit('Gc', [
    ...[
      'stat',
      'quick_stat',
      'counters',
      'minor_words',
      'get',
      'set',
      'minor',
      'major_slice',
      'major',
      'full_major',
    ].map((name): [string, string, number] => [`caml_gc_${name}`, name, 1]),
    ['caml_gc_compaction', 'compact', 1],
    ['caml_get_minor_free', 'get_minor_free', 1],
    ['caml_ml_gc_ramp_up', 'ramp_up', 1],
    ['caml_ml_gc_ramp_down', 'ramp_down', 1],
  ]),
  ...inUnit('Callback', [['caml_register_named_value', 'register', 2]]),
  ...inUnit('Digest', [['caml_md5_string', 'substring', 3]]),
  ...inUnit('Atomic', [
    ['%atomic_load', 'get', 1],
    ['%atomic_exchange', 'exchange', 2],
    ['%atomic_cas', 'compare_and_set', 3],
    ['%atomic_fetch_add', 'fetch_and_add', 2],
    ['caml_atomic_make_contended', 'make_contended', 1],
  ]),
]);
