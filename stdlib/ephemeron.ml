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

  val length : 'a t -> int

  val stats : 'a t -> Hashtbl.statistics

  val add_seq : 'a t -> (key * 'a) Seq.t -> unit

  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit

  val of_seq : (key * 'a) Seq.t -> 'a t

  val clean : 'a t -> unit

  val stats_alive : 'a t -> Hashtbl.statistics
end

module type SeededS = sig
  include S

  val create : ?random:bool -> int -> 'a t
end

module Seeded_table (Key : Hashtbl.SeededHashedType) = struct
  include Hashtbl.MakeSeeded (Key)

  let clean _ = ()

  let stats_alive = stats
end

module Table (Key : Hashtbl.HashedType) = struct
  include Hashtbl.Make (Key)

  let clean _ = ()

  let stats_alive = stats
end

(* What every kind of bucket shares. [opens] tells whether an entry's keys are those wanted. *)
module Entries = struct
  let make () = ref []

  let add entries entry = entries := entry :: !entries

  let remove entries opens =
    let rec without earlier = function
      | [] -> ()
      | (keys, _) :: later when opens keys -> entries := List.rev_append earlier later
      | entry :: later -> without (entry :: earlier) later
    in
    without [] !entries

  let query opens (keys, data) = if opens keys then Some data else None

  let find entries opens = List.find_map (query opens) !entries

  let length entries = List.length !entries

  let clear entries = entries := []
end

module K1 = struct
  type ('k, 'd) t = 'k * 'd

  let make key data = (key, data)

  let query entry key = Entries.query (( == ) key) entry

  module Make = Table
  module MakeSeeded = Seeded_table

  module Bucket = struct
    include Entries

    type nonrec ('k, 'd) t = ('k, 'd) t list ref

    let add bucket key data = add bucket (key, data)

    let remove bucket key = remove bucket (( == ) key)

    let find bucket key = find bucket (( == ) key)
  end
end

let combine_hashes first second = (first * 65599) + second

module K2 = struct
  type ('k1, 'k2, 'd) t = ('k1 * 'k2) * 'd

  let are first second (own_first, own_second) = first == own_first && second == own_second

  let make first second data = ((first, second), data)

  let query entry first second = Entries.query (are first second) entry

  module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) = Table (struct
    type t = H1.t * H2.t

    let equal (a1, a2) (b1, b2) = H1.equal a1 b1 && H2.equal a2 b2

    let hash (first, second) = combine_hashes (H1.hash first) (H2.hash second)
  end)

  module MakeSeeded (H1 : Hashtbl.SeededHashedType) (H2 : Hashtbl.SeededHashedType) = Seeded_table (struct
    type t = H1.t * H2.t

    let equal (a1, a2) (b1, b2) = H1.equal a1 b1 && H2.equal a2 b2

    let seeded_hash seed (first, second) = combine_hashes (H1.seeded_hash seed first) (H2.seeded_hash seed second)
  end)

  module Bucket = struct
    include Entries

    type nonrec ('k1, 'k2, 'd) t = ('k1, 'k2, 'd) t list ref

    let add bucket first second data = add bucket ((first, second), data)

    let remove bucket first second = remove bucket (are first second)

    let find bucket first second = find bucket (are first second)
  end
end

module Kn = struct
  type ('k, 'd) t = 'k array * 'd

  let are keys own = Array.equal ( == ) keys own

  let make keys data = (Array.copy keys, data)

  let query entry keys = Entries.query (are keys) entry

  let hash_all hash keys = Array.fold_left (fun sum key -> combine_hashes sum (hash key)) 0 keys

  module MakeSeeded (H : Hashtbl.SeededHashedType) = struct
    include Seeded_table (struct
      type t = H.t array

      let equal = Array.equal H.equal

      let seeded_hash seed = hash_all (H.seeded_hash seed)
    end)

    (* The keys are the elements, so the caller may reuse the array. *)
    let add table keys data = add table (Array.copy keys) data

    let replace table keys data = replace table (Array.copy keys) data

    let copied bindings = Seq.map (fun (keys, data) -> (Array.copy keys, data)) bindings

    let add_seq table bindings = add_seq table (copied bindings)

    let replace_seq table bindings = replace_seq table (copied bindings)

    let of_seq bindings = of_seq (copied bindings)
  end

  module Make (H : Hashtbl.HashedType) = struct
    include MakeSeeded (struct
      include H

      let seeded_hash _ = hash
    end)

    let create size = create ~random:false size
  end

  module Bucket = struct
    include Entries

    type nonrec ('k, 'd) t = ('k, 'd) t list ref

    let add bucket keys data = add bucket (Array.copy keys, data)

    let remove bucket keys = remove bucket (are keys)

    let find bucket keys = find bucket (are keys)
  end
end
