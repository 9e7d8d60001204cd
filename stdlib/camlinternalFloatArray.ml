type t = floatarray

include CamlinternalArray.Make (struct
  type 'a t = floatarray

  type 'a elt = float

  let name = "Float.Array"

  external make : int -> float -> floatarray = "caml_floatarray_make"

  let empty : floatarray = [||]
end)

external make : int -> float -> t = "caml_floatarray_make"

external create : int -> t = "caml_floatarray_create"

external length : t -> int = "%floatarray_length"

external get : t -> int -> float = "%floatarray_safe_get"

external set : t -> int -> float -> unit = "%floatarray_safe_set"

external unsafe_get : t -> int -> float = "%floatarray_unsafe_get"

external unsafe_set : t -> int -> float -> unit = "%floatarray_unsafe_set"

let mem_ieee (wanted : float) array = exists (fun item -> item = wanted) array

(* OCaml's exception has a lowercase [array] here. *)
let blit source source_start target target_start count =
  if has_range source source_start count && has_range target target_start count then
    unsafe_blit source source_start target target_start count
  else invalid_arg "Float.array.blit"
