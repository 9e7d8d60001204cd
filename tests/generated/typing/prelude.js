/** What every program about types may use. Each `show` looks at how its argument is stored before it trusts its type. */
export const CONFUSED = 'two types were confused';

export const PRELUDE = `
let say text = print_string ("<<" ^ text ^ ">>")
let stored_as tag value show = say (if Obj.tag (Obj.repr value) = tag then show value else "${CONFUSED}")
let show_int (n : int) = stored_as Obj.int_tag n string_of_int
let show_string (s : string) = stored_as Obj.string_tag s Fun.id
let show_float (x : float) = stored_as Obj.double_tag x string_of_float
let show_list show items = if Obj.is_int (Obj.repr items) || Obj.tag (Obj.repr items) = 0 then List.iter show items else say "${CONFUSED}"
type narrow = [ \`A ]
type wide = [ \`A | \`B of string ]
let show_narrow (tag : narrow) = stored_as Obj.int_tag tag (fun _ -> "A")
let show_wide : wide -> unit = function \`A -> say "A" | \`B text -> show_string text
type (_, _) eq = Refl : ('a, 'a) eq
let fuel = ref 0
let tick () = decr fuel; if !fuel < 0 then raise Exit
let attempt work =
  fuel := 50;
  try work () with
  | Exit -> say "Exit"
  | Undefined_recursive_module _ -> say "undefined module"
  | Lazy.Undefined -> say "undefined lazy"
`;

export const GROUNDS = [
  { text: 'int', value: '1', show: 'show_int' },
  { text: 'string', value: '"s"', show: 'show_string' },
  { text: 'float', value: '2.5', show: 'show_float' },
  { text: 'int list', value: '[3]', show: '(show_list show_int)' },
];

export function running(statement) {
  return `let () = attempt (fun () -> ${statement})`;
}

/** Offers phrases up to the first that is refused, and gives whether there was none. */
export function* whileAccepted(phrases) {
  for (const phrase of phrases) if (!(yield phrase)) return false;
  return true;
}

/** A phrase that no sound checker accepts, although running it would do no visible harm. */
export function forbidden(text) {
  return { text, isForbidden: true };
}
