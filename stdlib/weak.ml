(* JavaScript clears a weak reference only between turns of its event loop, and a program runs within one. *)
type 'a t = 'a option array

let create length =
  if length < 0 || length > Sys.max_array_length then invalid_arg "Weak.create" else Array.make length None

let length = Array.length

let check_range caller array start count =
  if start < 0 || count < 0 || start > length array - count then invalid_arg caller

let set array index value =
  check_range "Weak.set" array index 1;
  array.(index) <- value

let get array index =
  check_range "Weak.get" array index 1;
  array.(index)

external shallow_copy : 'a -> 'a = "caml_obj_dup"

let get_copy array index =
  check_range "Weak.get_copy" array index 1;
  Option.map shallow_copy array.(index)

let check array index =
  check_range "Weak.check" array index 1;
  Option.is_some array.(index)

let fill array start count value =
  check_range "Weak.fill" array start count;
  Array.fill array start count value

let blit source start target offset count =
  check_range "Weak.blit" source start count;
  check_range "Weak.blit" target offset count;
  Array.blit source start target offset count

module type S = sig
  type data

  type t

  val create : int -> t

  val clear : t -> unit

  val merge : t -> data -> data

  val add : t -> data -> unit

  val remove : t -> data -> unit

  val find : t -> data -> data

  val find_opt : t -> data -> data option

  val find_all : t -> data -> data list

  val mem : t -> data -> bool

  val iter : (data -> unit) -> t -> unit

  val fold : (data -> 'acc -> 'acc) -> t -> 'acc -> 'acc

  val count : t -> int

  val stats : t -> int * int * int * int * int * int
end

module Make (H : Hashtbl.HashedType) = struct
  module Table = Hashtbl.Make (H)

  type data = H.t

  (* Each member is bound to itself. *)
  type t = data Table.t

  let create = Table.create

  let clear = Table.clear

  let add set member = Table.add set member member

  let remove = Table.remove

  let find = Table.find

  let find_opt = Table.find_opt

  let find_all = Table.find_all

  let mem = Table.mem

  let merge set member =
    match find_opt set member with
    | Some known -> known
    | None ->
      add set member;
      member

  let iter action set = Table.iter (fun member _ -> action member) set

  let fold combine set initial = Table.fold (fun member _ -> combine member) set initial

  let count = Table.length

  let stats set =
    let { Hashtbl.num_buckets; num_bindings; max_bucket_length; bucket_histogram } = Table.stats set in
    let rec size_at rank size =
      if rank < bucket_histogram.(size) then size else size_at (rank - bucket_histogram.(size)) (size + 1)
    in
    (num_buckets, num_bindings, num_bindings, size_at 0 0, size_at (num_buckets / 2) 0, max_bucket_length)
end
