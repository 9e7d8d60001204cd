type 'a t = 'a uniform_array

include CamlinternalArray.Polymorphic (struct
  type 'a t = 'a uniform_array

  type 'a elt = 'a

  let name = "Uniform_array"

  external make : int -> 'a -> 'a t = "camlet_uniform_array_make"

  let empty : 'a t = [||]
end)

external make : int -> 'a -> 'a t = "camlet_uniform_array_make"

let create_float count = make count 0.
