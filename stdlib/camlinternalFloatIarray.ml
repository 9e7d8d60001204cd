type t = ifloatarray

include CamlinternalArray.Make (struct
  type 'a t = ifloatarray

  type 'a elt = float

  let name = "Float.Iarray"

  external make : int -> float -> ifloatarray = "caml_floatarray_make"

  let empty : ifloatarray = [||]
end)

include Immutable

let mem_ieee (wanted : float) array = exists (fun item -> item = wanted) array

(* The two kinds have one storage, so a copy is a conversion. *)

external freeze : floatarray -> t = "%identity"

external thaw : t -> floatarray = "%identity"

let of_floatarray array = copy (freeze array)

let to_floatarray array = thaw (copy array)
