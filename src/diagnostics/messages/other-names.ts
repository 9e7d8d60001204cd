/** Names that are not OCaml 5's, with what it has in their place. */

export interface Successor {
  /** A name that can stand in the old one's place. */
  readonly name?: string;
  /** What to do, if there is no such name. */
  readonly advice?: string;
}

const CASE_CHANGES = ['lowercase', 'uppercase', 'capitalize', 'uncapitalize'];
const USE_BYTES = 'A string cannot be changed. For text that changes, use the module Bytes.';

const renamed = (old: string, name: string): [string, Successor] => [old, { name }];
const dropped = (old: string, advice: string): [string, Successor] => [old, { advice }];

/** What older books and courses use. */
export const REMOVED_NAMES: ReadonlyMap<string, Successor> = new Map([
  renamed('Pervasives', 'Stdlib'),
  renamed('&', '&&'),
  renamed('or', '||'),
  ...['String', 'StringLabels', 'Bytes', 'BytesLabels'].flatMap((module) =>
    CASE_CHANGES.map((name) => renamed(`${module}.${name}`, `${module}.${name}_ascii`)),
  ),
  renamed('Char.lowercase', 'Char.lowercase_ascii'),
  renamed('Char.uppercase', 'Char.uppercase_ascii'),
  ...['Array', 'ArrayLabels'].flatMap((module) => [
    renamed(`${module}.create`, `${module}.make`),
    renamed(`${module}.create_matrix`, `${module}.make_matrix`),
    renamed(`${module}.make_float`, `${module}.create_float`),
  ]),
  renamed('Lazy.lazy_from_fun', 'Lazy.from_fun'),
  renamed('Lazy.lazy_from_val', 'Lazy.from_val'),
  renamed('Lazy.lazy_is_val', 'Lazy.is_val'),
  renamed('Format.kprintf', 'Format.ksprintf'),
  renamed('Scanf.stdib', 'Scanf.Scanning.stdin'),
  ...['create', 'set', 'unsafe_set', 'fill', 'unsafe_fill'].map((name) => dropped(`String.${name}`, USE_BYTES)),
  dropped('String.copy', 'A string cannot be changed, so it needs no copy.'),
  dropped('Filename.temp_dir_name', 'Call Filename.get_temp_dir_name ().'),
  dropped('Scanf.fscanf', 'Give Scanf.bscanf a buffer from Scanf.Scanning.from_channel.'),
  dropped('Stream', 'Seq has sequences that are computed on demand.'),
  dropped('Genlex', 'Scanf, or a function over the characters, can cut text into tokens.'),
  dropped('Sort', 'There are List.sort and Array.sort.'),
]);

const LENGTHS = 'List.length String.length Array.length';
const PRINTERS = 'print_string print_int print_float print_char';
const TO_STRING = 'string_of_int string_of_float string_of_bool';

/** In each namespace: the names of other languages, and the OCaml names that may be meant. */
const TRANSLATIONS = {
  value: {
    'len size': LENGTHS,
    'print puts': PRINTERS,
    'println print_line printline': 'print_endline',
    'str toString to_string': TO_STRING,
    int: 'int_of_string int_of_float',
    'input readline': 'read_line',
    'null nil': 'None []',
    pow: 'Float.pow',
    ord: 'Char.code',
    'head List.head List.first': 'List.hd',
    'tail List.tail': 'List.tl',
    'reverse List.reverse': 'List.rev',
    'List.len List.size': 'List.length',
    'String.len String.size': 'String.length',
    'Array.len Array.size': 'Array.length',
    'List.contains List.member': 'List.mem',
    'List.get': 'List.nth',
    'foldl List.fold List.foldl List.reduce': 'List.fold_left',
    'foldr List.foldr': 'List.fold_right',
    'zip List.zip': 'List.combine',
    'List.foreach List.for_each': 'List.iter',
    'String.substring String.substr': 'String.sub',
    'String.split': 'String.split_on_char',
    'String.join': 'String.concat',
    '%': 'mod',
    '//': '/',
    '===': '=',
    '/= =/=': '<>',
    '++': '@ ^',
  },
  constructor: { 'Nothing Null NULL NONE': 'None', 'Just SOME': 'Some', 'True TRUE': 'true', 'False FALSE': 'false' },
  type: { integer: 'int', 'double real': 'float', boolean: 'bool', str: 'string', void: 'unit', character: 'char' },
  module: { Math: 'Float', Integer: 'Int' },
};

/** By namespace and name, as in `value len`. */
export const FOREIGN_NAMES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(TRANSLATIONS).flatMap(([namespace, rows]) =>
    Object.entries(rows).flatMap(([foreign, own]) =>
      foreign.split(' ').map((name) => [`${namespace} ${name}`, own.split(' ')] as const),
    ),
  ),
);
