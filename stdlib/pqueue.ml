module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type Min = sig
  type t
  type elt
  val create : unit -> t
  val length : t -> int
  val is_empty : t -> bool
  val add : t -> elt -> unit
  val add_iter : t -> ((elt -> unit) -> 'x -> unit) -> 'x -> unit
  val min_elt : t -> elt option
  val get_min_elt : t -> elt
  val pop_min : t -> elt option
  val remove_min : t -> unit
  val clear : t -> unit
  val copy : t -> t
  val of_array : elt array -> t
  val of_list : elt list -> t
  val of_iter : ((elt -> unit) -> 'x -> unit) -> 'x -> t
  val iter_unordered : (elt -> unit) -> t -> unit
  val fold_unordered : ('acc -> elt -> 'acc) -> 'acc -> t -> 'acc
end

module type Max = sig
  type t
  type elt
  val create : unit -> t
  val length : t -> int
  val is_empty : t -> bool
  val add : t -> elt -> unit
  val add_iter : t -> ((elt -> unit) -> 'x -> unit) -> 'x -> unit
  val max_elt : t -> elt option
  val get_max_elt : t -> elt
  val pop_max : t -> elt option
  val remove_max : t -> unit
  val clear : t -> unit
  val copy : t -> t
  val of_array : elt array -> t
  val of_list : elt list -> t
  val of_iter : ((elt -> unit) -> 'x -> unit) -> 'x -> t
  val iter_unordered : (elt -> unit) -> t -> unit
  val fold_unordered : ('acc -> elt -> 'acc) -> 'acc -> t -> 'acc
end

module type OrderedPolyType = sig
  type 'a t
  val compare : 'a t -> 'b t -> int
end

module type MinPoly = sig
  type 'a t
  type 'a elt
  val create : unit -> 'a t
  val length : 'a t -> int
  val is_empty : 'a t -> bool
  val add : 'a t -> 'a elt -> unit
  val add_iter : 'a t -> (('a elt -> unit) -> 'x -> unit) -> 'x -> unit
  val min_elt : 'a t -> 'a elt option
  val get_min_elt : 'a t -> 'a elt
  val pop_min : 'a t -> 'a elt option
  val remove_min : 'a t -> unit
  val clear : 'a t -> unit
  val copy : 'a t -> 'a t
  val of_array : 'a elt array -> 'a t
  val of_list : 'a elt list -> 'a t
  val of_iter : (('a elt -> unit) -> 'x -> unit) -> 'x -> 'a t
  val iter_unordered : ('a elt -> unit) -> 'a t -> unit
  val fold_unordered : ('acc -> 'a elt -> 'acc) -> 'acc -> 'a t -> 'acc
end

module type MaxPoly = sig
  type 'a t
  type 'a elt
  val create : unit -> 'a t
  val length : 'a t -> int
  val is_empty : 'a t -> bool
  val add : 'a t -> 'a elt -> unit
  val add_iter : 'a t -> (('a elt -> unit) -> 'x -> unit) -> 'x -> unit
  val max_elt : 'a t -> 'a elt option
  val get_max_elt : 'a t -> 'a elt
  val pop_max : 'a t -> 'a elt option
  val remove_max : 'a t -> unit
  val clear : 'a t -> unit
  val copy : 'a t -> 'a t
  val of_array : 'a elt array -> 'a t
  val of_list : 'a elt list -> 'a t
  val of_iter : (('a elt -> unit) -> 'x -> unit) -> 'x -> 'a t
  val iter_unordered : ('a elt -> unit) -> 'a t -> unit
  val fold_unordered : ('acc -> 'a elt -> 'acc) -> 'acc -> 'a t -> 'acc
end

(* A binary heap (Williams, 1964) in a dynamic array. The children of index [i] are at [2i + 1] and [2i + 2], and
   neither is less than their parent. *)
module Min_heap (E : OrderedPolyType) = struct
  let order = E.compare

  let create = Dynarray.create

  let length = Dynarray.length

  let is_empty = Dynarray.is_empty

  let clear = Dynarray.clear

  let copy = Dynarray.copy

  let iter_unordered = Dynarray.iter

  let fold_unordered = Dynarray.fold_left

  (* Stores [element] at the index [hole], or above it. *)
  let rec rise heap hole element =
    let parent = (hole - 1) / 2 in
    if hole > 0 && order element (Dynarray.get heap parent) < 0 then begin
      Dynarray.set heap hole (Dynarray.get heap parent);
      rise heap parent element
    end
    else Dynarray.set heap hole element

  (* Stores [element] at the index [hole], or below it. *)
  let rec sink heap size hole element =
    let left = (2 * hole) + 1 in
    let right = left + 1 in
    let child = if right < size && order (Dynarray.get heap right) (Dynarray.get heap left) < 0 then right else left in
    if child < size && order (Dynarray.get heap child) element < 0 then begin
      Dynarray.set heap hole (Dynarray.get heap child);
      sink heap size child element
    end
    else Dynarray.set heap hole element

  let add heap element =
    Dynarray.add_last heap element;
    rise heap (length heap - 1) element

  let add_iter heap iter source = iter (fun element -> add heap element) source

  let min_elt heap = if is_empty heap then None else Some (Dynarray.get heap 0)

  let get_min_elt heap = if is_empty heap then invalid_arg "empty priority queue" else Dynarray.get heap 0

  let remove_min heap =
    if not (is_empty heap) then
      let last = Dynarray.pop_last heap in
      if not (is_empty heap) then sink heap (length heap) 0 last

  let pop_min heap =
    let least = min_elt heap in
    remove_min heap;
    least

  (* Floyd's construction, in linear time. *)
  let heapify elements =
    let size = length elements in
    for index = (size / 2) - 1 downto 0 do
      sink elements size index (Dynarray.get elements index)
    done;
    elements

  let of_array elements = heapify (Dynarray.of_array elements)

  let of_list elements = heapify (Dynarray.of_list elements)

  let of_iter iter source =
    let elements = create () in
    Dynarray.append_iter elements iter source;
    heapify elements
end

module Max_heap (E : OrderedPolyType) = struct
  include Min_heap (struct
    type 'a t = 'a E.t

    let compare left right = E.compare right left
  end)

  let max_elt = min_elt

  let get_max_elt = get_min_elt

  let pop_max = pop_min

  let remove_max = remove_min
end

module MakeMin (E : OrderedType) = struct
  type t = E.t Dynarray.t

  include Min_heap (struct
    type 'a t = E.t

    let compare = E.compare
  end)
end

module MakeMinPoly (E : OrderedPolyType) = struct
  type 'a t = 'a E.t Dynarray.t

  include Min_heap (E)
end

module MakeMax (E : OrderedType) = struct
  type t = E.t Dynarray.t

  include Max_heap (struct
    type 'a t = E.t

    let compare = E.compare
  end)
end

module MakeMaxPoly (E : OrderedPolyType) = struct
  type 'a t = 'a E.t Dynarray.t

  include Max_heap (E)
end
