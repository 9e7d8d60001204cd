(* What each domain keeps for itself, and the hooks by which the library reaches the scheduler once there is one.
   Format, Str and Unix load this module, so it names no other. *)

type slot

type t = {
  id : int;
  index : int; (* The least that no other live domain has. *)
  mutable slots : slot option array;
  mutable exit_actions : (unit -> unit) list;
  mutable thread_count : int;
}

let main = { id = 0; index = 0; slots = [||]; exit_actions = []; thread_count = 1 }

let current = ref main

(* Between these two, no other thread runs and the program is not interrupted. They do not nest. *)
external hold_turn : unit -> unit = "camlet_hold_turn"

external release_turn : unit -> unit = "camlet_release_turn"

(* Local storage *)

type 'a key = { place : int; initial : unit -> 'a }

external cast : 'a -> 'b = "%identity"

external length : 'a array -> int = "%array_length"

external make_array : int -> 'a -> 'a array = "caml_array_make"

external element : 'a array -> int -> 'a = "%array_safe_get"

external set_element : 'a array -> int -> 'a -> unit = "%array_safe_set"

let find domain (key : 'a key) : 'a option =
  if key.place < length domain.slots then cast (element domain.slots key.place) else None

let store domain (key : 'a key) (value : 'a) =
  if key.place >= length domain.slots then begin
    let slots = make_array (2 * (key.place + 1)) None in
    for place = 0 to length domain.slots - 1 do
      set_element slots place (element domain.slots place)
    done;
    domain.slots <- slots
  end;
  set_element domain.slots key.place (cast (Some value))

let set key value =
  hold_turn ();
  store !current key value;
  release_turn ()

let get key =
  match find !current key with
  | Some value -> value
  | None -> (
    let value = key.initial () in
    (* Another thread of the domain may have got there first. *)
    match find !current key with
    | Some earlier -> earlier
    | None ->
      set key value;
      value)

let key_count = ref 0

(* Each is run by the parent, and fills a slot of the new domain. *)
let bequests : (t -> unit) list ref = ref []

let new_key ?split_from_parent initial =
  let key = { place = !key_count; initial } in
  incr key_count;
  (match split_from_parent with
   | Some split -> bequests := (fun child -> store child key (split (get key))) :: !bequests
   | None -> ());
  key

(* State that is exchanged when another domain's turn comes, and so costs nothing to use *)

let exchanges : (t -> unit) list ref = ref []

let keep_per_domain ?for_child ~get ~set initial =
  let key = new_key (fun () -> initial) in
  let exchange next =
    store !current key (get ());
    set (match find next key with Some value -> value | None -> initial)
  in
  exchanges := exchange :: !exchanges;
  match for_child with
  | Some make -> bequests := (fun child -> store child key (make ())) :: !bequests
  | None -> ()

let keep_cell_per_domain cell = keep_per_domain ~get:(fun () -> !cell) ~set:(fun value -> cell := value) !cell

let rec apply_oldest_first actions domain =
  match actions with
  | [] -> ()
  | action :: older ->
    apply_oldest_first older domain;
    action domain

let bequeath child = apply_oldest_first !bequests child

let enter domain =
  if domain != !current then begin
    apply_oldest_first !exchanges domain;
    current := domain
  end

(* Ending *)

let rec run_exit_actions () =
  let domain = !current in
  match domain.exit_actions with
  | [] -> ()
  | action :: earlier ->
    domain.exit_actions <- earlier;
    action ();
    run_exit_actions ()

(* Only the domain that ends the program runs its actions, though the toplevel calls [do_at_exit] once more. *)
let end_program () =
  run_exit_actions ();
  do_domain_local_at_exit := ignore

let at_exit action =
  do_domain_local_at_exit := end_program;
  !current.exit_actions <- action :: !current.exit_actions

(* Hooks *)

(* Waits so many seconds while other threads run. Set when the first is made. *)
let sleep : (float -> unit) option ref = ref None

(* Tells whether a signal that the program sends itself was kept for a thread. *)
let keeps_signal = ref (fun (_ : int) -> false)
