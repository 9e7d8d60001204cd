include CamlinternalHashtbl

type ('a, 'b) t = ('a, 'b) table

(* Hashing *)

external seeded_hash_param : int -> int -> int -> 'a -> int = "caml_hash"

let hash_param meaningful total value = seeded_hash_param meaningful total 0 value

let seeded_hash seed value = seeded_hash_param 10 100 seed value

let hash value = seeded_hash_param 10 100 0 value

(* Seeds *)

external entropy : int -> string = "camlet_entropy"

let randomized = ref false

let randomize () = randomized := true

let is_randomized () = !randomized

let random_seed () = hash (entropy 8)

let create ?(random = !randomized) expected_length =
  create_seeded (if random then random_seed () else 0) expected_length

(* Statistics *)

type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }

let stats table =
  let bucket_histogram = histogram table in
  {
    num_bindings = table.length;
    num_buckets = Array.length table.buckets;
    max_bucket_length = Array.length bucket_histogram - 1;
    bucket_histogram;
  }

(* Tables over a user's equality *)

module type HashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : t -> int
end

module type S = sig
  type key
  type !'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module type SeededHashedType = sig
  type t
  val equal : t -> t -> bool
  val seeded_hash : int -> t -> int
end

module type SeededS = sig
  type key
  type !'a t
  val create : ?random:bool -> int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module MakeSeeded (H : SeededHashedType) = struct
  type key = H.t

  type 'a t = (key, 'a) table

  include CamlinternalHashtbl

  include Search (struct
    type 'a t = key

    let equal = H.equal

    let seeded_hash = H.seeded_hash
  end)

  let create = create

  let stats = stats

  let of_seq bindings = replacing_all (create 0) bindings
end

module Make (H : HashedType) = struct
  let hash = H.hash

  include MakeSeeded (struct
    type t = H.t

    let equal = H.equal

    let seeded_hash _ key = hash key
  end)

  let create expected_length = create_seeded 0 expected_length

  let of_seq bindings = replacing_all (create 0) bindings
end

(* Tables over structural equality *)

include Search (struct
  type 'a t = 'a

  let equal left right = left == right || compare left right = 0

  let seeded_hash = seeded_hash
end)

let of_seq bindings = replacing_all (create 0) bindings

let rebuild ?(random = !randomized) table = rehash (if random then random_seed () else table.seed) table
