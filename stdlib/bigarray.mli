(** Arrays of unboxed numbers, with up to 16 dimensions. [a.{i}] and [a.{i, j} <- x] read and write them.

    A sub-array, a slice and a reshaped array share their elements with the original. An index or a range outside an
    array raises [Invalid_argument]. Arrays compare and hash by their elements. *)

(** {1 Kinds of element} *)

(** Each of these types names one way to store an element. *)

type float16_elt = Float16_elt

type float32_elt = Float32_elt

type float64_elt = Float64_elt

type int8_signed_elt = Int8_signed_elt

type int8_unsigned_elt = Int8_unsigned_elt

type int16_signed_elt = Int16_signed_elt

type int16_unsigned_elt = Int16_unsigned_elt

type int32_elt = Int32_elt

type int64_elt = Int64_elt

type int_elt = Int_elt

type nativeint_elt = Nativeint_elt

type complex32_elt = Complex32_elt

type complex64_elt = Complex64_elt

(** Elements that are read as ['a] and stored as ['b]. A value that is too wide is rounded, or loses its high bits. *)
type ('a, 'b) kind =
  | Float32 : (float, float32_elt) kind
  | Float64 : (float, float64_elt) kind
  | Int8_signed : (int, int8_signed_elt) kind
  | Int8_unsigned : (int, int8_unsigned_elt) kind
  | Int16_signed : (int, int16_signed_elt) kind
  | Int16_unsigned : (int, int16_unsigned_elt) kind
  | Int32 : (int32, int32_elt) kind
  | Int64 : (int64, int64_elt) kind
  | Int : (int, int_elt) kind
  | Nativeint : (nativeint, nativeint_elt) kind
  | Complex32 : (Complex.t, complex32_elt) kind
  | Complex64 : (Complex.t, complex64_elt) kind
  | Char : (char, int8_unsigned_elt) kind
  | Float16 : (float, float16_elt) kind

(** Floats of 16 bits. *)
val float16 : (float, float16_elt) kind

(** Floats of 32 bits. *)
val float32 : (float, float32_elt) kind

(** Floats of 64 bits. *)
val float64 : (float, float64_elt) kind

(** Pairs of 32-bit floats. *)
val complex32 : (Complex.t, complex32_elt) kind

(** Pairs of 64-bit floats. *)
val complex64 : (Complex.t, complex64_elt) kind

(** Ints from -128 to 127. *)
val int8_signed : (int, int8_signed_elt) kind

(** Ints from 0 to 255. *)
val int8_unsigned : (int, int8_unsigned_elt) kind

(** Ints from -32768 to 32767. *)
val int16_signed : (int, int16_signed_elt) kind

(** Ints from 0 to 65535. *)
val int16_unsigned : (int, int16_unsigned_elt) kind

(** Whole ints. *)
val int : (int, int_elt) kind

(** Values of [int32]. *)
val int32 : (int32, int32_elt) kind

(** Values of [int64]. *)
val int64 : (int64, int64_elt) kind

(** Values of [nativeint]. *)
val nativeint : (nativeint, nativeint_elt) kind

(** Bytes, read as characters. *)
val char : (char, int8_unsigned_elt) kind

(** The size of one element. *)
val kind_size_in_bytes : ('a, 'b) kind -> int

(** {1 Layouts} *)

(** Indices start at 0, and the last one varies fastest in memory. *)
type c_layout = C_layout_typ

(** Indices start at 1, and the first one varies fastest in memory. *)
type fortran_layout = Fortran_layout_typ

(** A layout, as a value. *)
type 'a layout =
  | C_layout : c_layout layout
  | Fortran_layout : fortran_layout layout

(** [C_layout]. *)
val c_layout : c_layout layout

(** [Fortran_layout]. *)
val fortran_layout : fortran_layout layout

(** {1 Arrays} *)

(** Any number of dimensions. *)
module Genarray : sig
  (** An array, by what its elements are read as, how they are stored, and its layout. *)
  type (!'a, !'b, !'c) t

  (** An array of this size, whose elements are not yet set. *)
  external create : ('a, 'b) kind -> 'c layout -> int array -> ('a, 'b, 'c) t = "caml_ba_create"

  (** An array whose elements are computed from their indices, in the order of memory. *)
  val init : ('a, 'b) kind -> 'c layout -> int array -> (int array -> 'a) -> ('a, 'b, 'c) t

  (** The number of dimensions. *)
  external num_dims : ('a, 'b, 'c) t -> int = "caml_ba_num_dims"

  (** One dimension. They count from 0. *)
  external nth_dim : ('a, 'b, 'c) t -> int -> int = "caml_ba_dim"

  (** All the dimensions. *)
  val dims : ('a, 'b, 'c) t -> int array

  (** The kind of the elements. *)
  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "caml_ba_kind"

  (** The layout. *)
  external layout : ('a, 'b, 'c) t -> 'c layout = "caml_ba_layout"

  (** The same elements in the given layout. If that is the other one, the dimensions are reversed. *)
  external change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t = "caml_ba_change_layout"

  (** The size of all the elements. *)
  val size_in_bytes : ('a, 'b, 'c) t -> int

  (** The element at these indices. *)
  external get : ('a, 'b, 'c) t -> int array -> 'a = "caml_ba_get_generic"

  (** Sets the element at these indices. *)
  external set : ('a, 'b, 'c) t -> int array -> 'a -> unit = "caml_ba_set_generic"

  (** A range of the first dimension, by its start and length. *)
  external sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t = "caml_ba_sub"

  (** A range of the last dimension, by its start and length. *)
  external sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t = "caml_ba_sub"

  (** Fixes the first indices. *)
  external slice_left : ('a, 'b, c_layout) t -> int array -> ('a, 'b, c_layout) t = "caml_ba_slice"

  (** Fixes the last indices. *)
  external slice_right : ('a, 'b, fortran_layout) t -> int array -> ('a, 'b, fortran_layout) t = "caml_ba_slice"

  (** Copies the first array into the second, which has the same dimensions. *)
  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "caml_ba_blit"

  (** Sets every element. *)
  external fill : ('a, 'b, 'c) t -> 'a -> unit = "caml_ba_fill"
end

(** No dimensions: one element. *)
module Array0 : sig
  (** An array, by what its elements are read as, how they are stored, and its layout. *)
  type (!'a, !'b, !'c) t

  (** An array whose element is not yet set. *)
  val create : ('a, 'b) kind -> 'c layout -> ('a, 'b, 'c) t

  (** The kind of the elements. *)
  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "caml_ba_kind"

  (** The layout. *)
  external layout : ('a, 'b, 'c) t -> 'c layout = "caml_ba_layout"

  (** The same elements in the given layout. If that is the other one, the dimensions are reversed. *)
  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t

  (** The size of all the elements. *)
  val size_in_bytes : ('a, 'b, 'c) t -> int

  (** The element. *)
  val get : ('a, 'b, 'c) t -> 'a

  (** Sets the element. *)
  val set : ('a, 'b, 'c) t -> 'a -> unit

  (** Copies the first array into the second, which has the same dimensions. *)
  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "caml_ba_blit"

  (** Sets every element. *)
  external fill : ('a, 'b, 'c) t -> 'a -> unit = "caml_ba_fill"

  (** An array that holds this value. *)
  val of_value : ('a, 'b) kind -> 'c layout -> 'a -> ('a, 'b, 'c) t

  (** The same as [of_value]. *)
  val init : ('a, 'b) kind -> 'c layout -> 'a -> ('a, 'b, 'c) t
end

(** One dimension. *)
module Array1 : sig
  (** An array, by what its elements are read as, how they are stored, and its layout. *)
  type (!'a, !'b, !'c) t

  (** An array of this size, whose elements are not yet set. *)
  val create : ('a, 'b) kind -> 'c layout -> int -> ('a, 'b, 'c) t

  (** The number of elements. *)
  external dim : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"

  (** The kind of the elements. *)
  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "caml_ba_kind"

  (** The layout. *)
  external layout : ('a, 'b, 'c) t -> 'c layout = "caml_ba_layout"

  (** The same elements in the given layout. If that is the other one, the dimensions are reversed. *)
  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t

  (** The size of all the elements. *)
  val size_in_bytes : ('a, 'b, 'c) t -> int

  (** The element at this index. *)
  external get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_ref_1"

  (** Sets the element at this index. *)
  external set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_set_1"

  (** The same as [get]. *)
  external unsafe_get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_unsafe_ref_1"

  (** The same as [set]. *)
  external unsafe_set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_unsafe_set_1"

  (** An array whose elements are computed from their indices, in the order of memory. *)
  val init : ('a, 'b) kind -> 'c layout -> int -> (int -> 'a) -> ('a, 'b, 'c) t

  (** A range, by its start and length. *)
  external sub : ('a, 'b, 'c) t -> int -> int -> ('a, 'b, 'c) t = "caml_ba_sub"

  (** One element, as an array. *)
  val slice : ('a, 'b, 'c) t -> int -> ('a, 'b, 'c) Array0.t

  (** Copies the first array into the second, which has the same dimensions. *)
  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "caml_ba_blit"

  (** Sets every element. *)
  external fill : ('a, 'b, 'c) t -> 'a -> unit = "caml_ba_fill"

  (** A copy of an ordinary array. *)
  val of_array : ('a, 'b) kind -> 'c layout -> 'a array -> ('a, 'b, 'c) t
end

(** Two dimensions. *)
module Array2 : sig
  (** An array, by what its elements are read as, how they are stored, and its layout. *)
  type (!'a, !'b, !'c) t

  (** An array of this size, whose elements are not yet set. *)
  val create : ('a, 'b) kind -> 'c layout -> int -> int -> ('a, 'b, 'c) t

  (** The first dimension. *)
  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"

  (** The second dimension. *)
  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"

  (** The kind of the elements. *)
  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "caml_ba_kind"

  (** The layout. *)
  external layout : ('a, 'b, 'c) t -> 'c layout = "caml_ba_layout"

  (** The same elements in the given layout. If that is the other one, the dimensions are reversed. *)
  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t

  (** The size of all the elements. *)
  val size_in_bytes : ('a, 'b, 'c) t -> int

  (** The element at these indices. *)
  external get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_ref_2"

  (** Sets the element at these indices. *)
  external set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_set_2"

  (** The same as [get]. *)
  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_unsafe_ref_2"

  (** The same as [set]. *)
  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_2"

  (** An array whose elements are computed from their indices, in the order of memory. *)
  val init : ('a, 'b) kind -> 'c layout -> int -> int -> (int -> int -> 'a) -> ('a, 'b, 'c) t

  (** A range of the first dimension, by its start and length. *)
  external sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t = "caml_ba_sub"

  (** A range of the last dimension, by its start and length. *)
  external sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t = "caml_ba_sub"

  (** A row. *)
  val slice_left : ('a, 'b, c_layout) t -> int -> ('a, 'b, c_layout) Array1.t

  (** A column. *)
  val slice_right : ('a, 'b, fortran_layout) t -> int -> ('a, 'b, fortran_layout) Array1.t

  (** Copies the first array into the second, which has the same dimensions. *)
  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "caml_ba_blit"

  (** Sets every element. *)
  external fill : ('a, 'b, 'c) t -> 'a -> unit = "caml_ba_fill"

  (** A copy of nested arrays, which must be rectangular. *)
  val of_array : ('a, 'b) kind -> 'c layout -> 'a array array -> ('a, 'b, 'c) t
end

(** Three dimensions. *)
module Array3 : sig
  (** An array, by what its elements are read as, how they are stored, and its layout. *)
  type (!'a, !'b, !'c) t

  (** An array of this size, whose elements are not yet set. *)
  val create : ('a, 'b) kind -> 'c layout -> int -> int -> int -> ('a, 'b, 'c) t

  (** The first dimension. *)
  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"

  (** The second dimension. *)
  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"

  (** The third dimension. *)
  external dim3 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_3"

  (** The kind of the elements. *)
  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "caml_ba_kind"

  (** The layout. *)
  external layout : ('a, 'b, 'c) t -> 'c layout = "caml_ba_layout"

  (** The same elements in the given layout. If that is the other one, the dimensions are reversed. *)
  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t

  (** The size of all the elements. *)
  val size_in_bytes : ('a, 'b, 'c) t -> int

  (** The element at these indices. *)
  external get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_ref_3"

  (** Sets the element at these indices. *)
  external set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_set_3"

  (** The same as [get]. *)
  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_unsafe_ref_3"

  (** The same as [set]. *)
  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_3"

  (** An array whose elements are computed from their indices, in the order of memory. *)
  val init : ('a, 'b) kind -> 'c layout -> int -> int -> int -> (int -> int -> int -> 'a) -> ('a, 'b, 'c) t

  (** A range of the first dimension, by its start and length. *)
  external sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t = "caml_ba_sub"

  (** A range of the last dimension, by its start and length. *)
  external sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t = "caml_ba_sub"

  (** Fixes the first two indices. *)
  val slice_left_1 : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) Array1.t

  (** Fixes the last two indices. *)
  val slice_right_1 : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) Array1.t

  (** Fixes the first index. *)
  val slice_left_2 : ('a, 'b, c_layout) t -> int -> ('a, 'b, c_layout) Array2.t

  (** Fixes the last index. *)
  val slice_right_2 : ('a, 'b, fortran_layout) t -> int -> ('a, 'b, fortran_layout) Array2.t

  (** Copies the first array into the second, which has the same dimensions. *)
  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "caml_ba_blit"

  (** Sets every element. *)
  external fill : ('a, 'b, 'c) t -> 'a -> unit = "caml_ba_fill"

  (** A copy of nested arrays, which must be rectangular. *)
  val of_array : ('a, 'b) kind -> 'c layout -> 'a array array array -> ('a, 'b, 'c) t
end

(** {1 Changes of rank and shape} *)

(** The same array, with its rank left out of the type. *)
external genarray_of_array0 : ('a, 'b, 'c) Array0.t -> ('a, 'b, 'c) Genarray.t = "%identity"

(** The same array, with its rank left out of the type. *)
external genarray_of_array1 : ('a, 'b, 'c) Array1.t -> ('a, 'b, 'c) Genarray.t = "%identity"

(** The same array, with its rank left out of the type. *)
external genarray_of_array2 : ('a, 'b, 'c) Array2.t -> ('a, 'b, 'c) Genarray.t = "%identity"

(** The same array, with its rank left out of the type. *)
external genarray_of_array3 : ('a, 'b, 'c) Array3.t -> ('a, 'b, 'c) Genarray.t = "%identity"

(** The same array, which must have rank 0. *)
val array0_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array0.t

(** The same array, which must have rank 1. *)
val array1_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array1.t

(** The same array, which must have rank 2. *)
val array2_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array2.t

(** The same array, which must have rank 3. *)
val array3_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array3.t

(** The same elements with other dimensions, whose product must be the same. *)
val reshape : ('a, 'b, 'c) Genarray.t -> int array -> ('a, 'b, 'c) Genarray.t

(** As [reshape], to rank 0. *)
val reshape_0 : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array0.t

(** As [reshape], to rank 1. *)
val reshape_1 : ('a, 'b, 'c) Genarray.t -> int -> ('a, 'b, 'c) Array1.t

(** As [reshape], to rank 2. *)
val reshape_2 : ('a, 'b, 'c) Genarray.t -> int -> int -> ('a, 'b, 'c) Array2.t

(** As [reshape], to rank 3. *)
val reshape_3 : ('a, 'b, 'c) Genarray.t -> int -> int -> int -> ('a, 'b, 'c) Array3.t
