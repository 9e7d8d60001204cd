/** What every generated program may use, and what makes an OCaml without the array kinds accept the same text. */
import { EXN, RECORDS, VARIANTS } from './types.js';

function declareRecord({ text, fields, printer }) {
  const declared = fields.map(({ name, type, mutable }) => `${mutable ? 'mutable ' : ''}${name} : ${type.text}`);
  const shown = fields.map(({ name, type }) => `${type.printer} r.${name}`);
  return `type ${text} = { ${declared.join('; ')} }\nlet ${printer} r = ${shown.join('; ')}`;
}

function showCases(cases) {
  const arms = cases.map(({ name, args }) => {
    const pattern = args.length > 0 ? `${name} (${args.map((_, at) => `a${at}`).join(', ')})` : name;
    return `${pattern} -> ${[`say "${name}"`, ...args.map(({ printer }, at) => `${printer} a${at}`)].join('; ')}`;
  });
  return arms.join(' | ');
}

function declareVariant({ text, cases, printer }) {
  const declared = cases
    .map(({ name, args }) => (args.length > 0 ? `${name} of ${args.map((type) => type.text).join(' * ')}` : name))
    .join(' | ');
  const definition = declared.startsWith('`') ? `[ ${declared} ]` : declared;
  return `type ${text} = ${definition}\nlet ${printer} : ${text} -> unit = function ${showCases(cases)}`;
}

export const PRELUDE = `
let say text = print_string text; print_char ' '
let note mark value = say (string_of_int mark); value
let show_int n = say (string_of_int n)
let show_int64 n = say (Int64.to_string n)
let show_float x = say (if x <> x then "nan" else Int64.to_string (Int64.bits_of_float x))
let show_bool b = say (string_of_bool b)
let show_string s = say (String.escaped s)
let show_char c = say (Char.escaped c)
let show_unit () = say "()"
let show_each iter show items = say "["; iter show items; say "]"
let show_list show items = show_each List.iter show items
let show_option show = function None -> say "None" | Some x -> show x
let show_ref show cell = show !cell
let show_lazy_t show delayed = show (Lazy.force delayed)
let show_tuple2 f g (a, b) = f a; g b
let show_tuple3 f g h (a, b, c) = f a; g b; h c
${RECORDS.map(declareRecord).join('\n')}
${VARIANTS.map(declareVariant).join('\n')}
exception Code of int
exception Reading of float * string
let show_exn = function ${showCases(EXN.cases)}
  | Match_failure _ -> say "Match_failure" | Assert_failure _ -> say "Assert_failure"
  | Invalid_argument _ -> say "Invalid_argument" | _ -> say "exception"
let attempt times show work = for turn = 1 to times do try show (work turn) with e -> show_exn e done
let clip s = if String.length s > 12 then String.sub s 0 12 else s
let few items = List.filteri (fun i _ -> i < 4) items
let to_int x = if Float.abs x < 4e18 then int_of_float x else 0
let identity x = x
let twice f x = f (f x)
let pair_array a b = [|a; b|]
let pair_iarray a b : _ iarray = [|a; b|]
let pair_uniform_array a b : _ uniform_array = [|a; b|]
let pair_uniform_iarray a b : _ uniform_iarray = [|a; b|]
let first_array default = function [|a|] | [|a; _|] | [|a; _; _|] -> a | _ -> default
let first_iarray default : _ iarray -> _ = function [|a|] | [|a; _|] -> a | _ -> default
let first_uniform_array default (a : _ uniform_array) = try Uniform_array.get a 0 with _ -> default
let first_uniform_iarray default : _ uniform_iarray -> _ = function [|a|] | [|_; a|] -> a | _ -> default
`;

/** Every kind is a plain array here. No generated program looks at storage, so it prints the same. */
export const KINDS_AS_ARRAYS = `
type 'a iarray = 'a array
type 'a uniform_array = 'a array
type 'a uniform_iarray = 'a array
type floatarray = float array
type ifloatarray = float array
module Iarray = struct include Array let sub a ~pos ~len = sub a pos len end
module Uniform_array = Array
module Uniform_iarray = Iarray
module Plain = Array
module Float = struct include Float module Array = Plain module Iarray = Iarray end
`;
