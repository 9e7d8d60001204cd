type 'a t = 'a array

include CamlinternalArray.Polymorphic (struct
  type 'a t = 'a array

  type 'a elt = 'a

  let name = "Array"

  external make : int -> 'a -> 'a array = "caml_array_make"

  let empty = [||]
end)

external make : int -> 'a -> 'a array = "caml_array_make"

external create_float : int -> float array = "caml_array_create_float"

module Floatarray = struct
  external create : int -> floatarray = "caml_floatarray_create"

  external length : floatarray -> int = "%floatarray_length"

  external get : floatarray -> int -> float = "%floatarray_safe_get"

  external set : floatarray -> int -> float -> unit = "%floatarray_safe_set"

  external unsafe_get : floatarray -> int -> float = "%floatarray_unsafe_get"

  external unsafe_set : floatarray -> int -> float -> unit = "%floatarray_unsafe_set"
end
