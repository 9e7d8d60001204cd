type 'a t = 'a uniform_iarray

include CamlinternalArray.Polymorphic (struct
  type 'a t = 'a uniform_iarray

  type 'a elt = 'a

  let name = "Uniform_iarray"

  external make : int -> 'a -> 'a t = "camlet_uniform_array_make"

  let empty : 'a t = [||]
end)

include Immutable

let of_iarray array = init (Iarray.length array) (Iarray.unsafe_get array)

let to_iarray array = Iarray.init (length array) (unsafe_get array)

let of_uniform_array array = init (Uniform_array.length array) (Uniform_array.unsafe_get array)

let to_uniform_array array = Uniform_array.init (length array) (unsafe_get array)
