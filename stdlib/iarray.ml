type 'a t = 'a iarray

include CamlinternalArray.Polymorphic (struct
  type 'a t = 'a iarray

  type 'a elt = 'a

  let name = "Iarray"

  external make : int -> 'a -> 'a t = "caml_array_make"

  let empty : 'a t = [||]
end)

include Immutable

(* OCaml's exception names [Array] here. *)
let init count f = if count < 0 then invalid_arg "Array.init" else init count f
