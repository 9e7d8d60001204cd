(* Kinds of element *)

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

let float16 = Float16

let float32 = Float32

let float64 = Float64

let complex32 = Complex32

let complex64 = Complex64

let int8_signed = Int8_signed

let int8_unsigned = Int8_unsigned

let int16_signed = Int16_signed

let int16_unsigned = Int16_unsigned

let int = Int

let int32 = Int32

let int64 = Int64

let nativeint = Nativeint

let char = Char

let kind_size_in_bytes : type a b. (a, b) kind -> int = function
  | Int8_signed | Int8_unsigned | Char -> 1
  | Int16_signed | Int16_unsigned | Float16 -> 2
  | Float32 | Int32 -> 4
  | Float64 | Int64 | Int | Nativeint | Complex32 -> 8
  | Complex64 -> 16

(* Layouts *)

type c_layout = C_layout_typ

type fortran_layout = Fortran_layout_typ

type 'a layout =
  | C_layout : c_layout layout
  | Fortran_layout : fortran_layout layout

let c_layout = C_layout

let fortran_layout = Fortran_layout

let first_index : type c. c layout -> int = function
  | C_layout -> 0
  | Fortran_layout -> 1

(* Arrays *)

module Genarray = struct
  type (!'a, !'b, !'c) t

  external create : ('a, 'b) kind -> 'c layout -> int array -> ('a, 'b, 'c) t = "caml_ba_create"

  external num_dims : ('a, 'b, 'c) t -> int = "caml_ba_num_dims"

  external nth_dim : ('a, 'b, 'c) t -> int -> int = "caml_ba_dim"

  let dims array = Array.init (num_dims array) (nth_dim array)

  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "caml_ba_kind"

  external layout : ('a, 'b, 'c) t -> 'c layout = "caml_ba_layout"

  external change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t = "caml_ba_change_layout"

  let size_in_bytes array = Array.fold_left ( * ) (kind_size_in_bytes (kind array)) (dims array)

  external get : ('a, 'b, 'c) t -> int array -> 'a = "caml_ba_get_generic"

  external set : ('a, 'b, 'c) t -> int array -> 'a -> unit = "caml_ba_set_generic"

  external sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t = "caml_ba_sub"

  external sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t = "caml_ba_sub"

  external slice_left : ('a, 'b, c_layout) t -> int array -> ('a, 'b, c_layout) t = "caml_ba_slice"

  external slice_right : ('a, 'b, fortran_layout) t -> int array -> ('a, 'b, fortran_layout) t = "caml_ba_slice"

  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "caml_ba_blit"

  external fill : ('a, 'b, 'c) t -> 'a -> unit = "caml_ba_fill"

  external slice_at : ('a, 'b, 'c) t -> int array -> ('a, 'b, 'c) t = "caml_ba_slice"

  let init kind layout dimensions compute =
    let array = create kind layout dimensions in
    let first = first_index layout and rank = Array.length dimensions in
    let indices = Array.make rank first in
    let rec fill_from depth =
      if depth = rank then set array indices (compute indices)
      else
        let axis = if first = 0 then depth else rank - 1 - depth in
        for index = first to first + dimensions.(axis) - 1 do
          indices.(axis) <- index;
          fill_from (depth + 1)
        done
    in
    fill_from 0;
    array
end

module Array0 = struct
  include Genarray

  let create kind layout = create kind layout [||]

  let get array = get array [||]

  let set array value = set array [||] value

  let of_value kind layout value = init kind layout [||] (fun _ -> value)

  let init = of_value
end

module Array1 = struct
  include Genarray

  let create kind layout length = create kind layout [| length |]

  external dim : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"

  external get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_ref_1"

  external set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_set_1"

  external unsafe_get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_unsafe_ref_1"

  external unsafe_set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_unsafe_set_1"

  let init kind layout length compute =
    let array = create kind layout length in
    let first = first_index layout in
    for i = first to first + length - 1 do
      set array i (compute i)
    done;
    array

  external sub : ('a, 'b, 'c) t -> int -> int -> ('a, 'b, 'c) t = "caml_ba_sub"

  let slice array i = slice_at array [| i |]

  let of_array kind layout data =
    let first = first_index layout in
    init kind layout (Array.length data) (fun i -> data.(i - first))
end

module Array2 = struct
  include Genarray

  let create kind layout rows columns = create kind layout [| rows; columns |]

  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"

  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"

  external get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_ref_2"

  external set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_set_2"

  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_unsafe_ref_2"

  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_2"

  let init kind layout rows columns compute =
    let array = create kind layout rows columns in
    if first_index layout = 0 then
      for i = 0 to rows - 1 do
        for j = 0 to columns - 1 do
          set array i j (compute i j)
        done
      done
    else
      for j = 1 to columns do
        for i = 1 to rows do
          set array i j (compute i j)
        done
      done;
    array

  let slice_left array i = slice_at array [| i |]

  let slice_right array i = slice_at array [| i |]

  let of_array kind layout data =
    let first = first_index layout and columns = if Array.length data = 0 then 0 else Array.length data.(0) in
    if Array.exists (fun row -> Array.length row <> columns) data then
      invalid_arg "Bigarray.Array2.of_array: non-rectangular data";
    init kind layout (Array.length data) columns (fun i j -> data.(i - first).(j - first))
end

module Array3 = struct
  include Genarray

  let create kind layout planes rows columns = create kind layout [| planes; rows; columns |]

  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"

  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"

  external dim3 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_3"

  external get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_ref_3"

  external set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_set_3"

  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_unsafe_ref_3"

  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_3"

  let init kind layout planes rows columns compute =
    let array = create kind layout planes rows columns in
    if first_index layout = 0 then
      for i = 0 to planes - 1 do
        for j = 0 to rows - 1 do
          for k = 0 to columns - 1 do
            set array i j k (compute i j k)
          done
        done
      done
    else
      for k = 1 to columns do
        for j = 1 to rows do
          for i = 1 to planes do
            set array i j k (compute i j k)
          done
        done
      done;
    array

  let slice_left_1 array i j = slice_at array [| i; j |]

  let slice_right_1 array i j = slice_at array [| i; j |]

  let slice_left_2 array i = slice_at array [| i |]

  let slice_right_2 array i = slice_at array [| i |]

  let of_array kind layout data =
    let first = first_index layout and rows = if Array.length data = 0 then 0 else Array.length data.(0) in
    let columns = if rows = 0 then 0 else Array.length data.(0).(0) in
    let is_ragged plane = Array.length plane <> rows || Array.exists (fun row -> Array.length row <> columns) plane in
    if Array.exists is_ragged data then invalid_arg "Bigarray.Array3.of_array: non-cubic data";
    init kind layout (Array.length data) rows columns (fun i j k -> data.(i - first).(j - first).(k - first))
end

(* Changes of rank and shape *)

external genarray_of_array0 : ('a, 'b, 'c) Array0.t -> ('a, 'b, 'c) Genarray.t = "%identity"

external genarray_of_array1 : ('a, 'b, 'c) Array1.t -> ('a, 'b, 'c) Genarray.t = "%identity"

external genarray_of_array2 : ('a, 'b, 'c) Array2.t -> ('a, 'b, 'c) Genarray.t = "%identity"

external genarray_of_array3 : ('a, 'b, 'c) Array3.t -> ('a, 'b, 'c) Genarray.t = "%identity"

let with_rank rank caller array = if Genarray.num_dims array = rank then array else invalid_arg caller

let array0_of_genarray array = with_rank 0 "Bigarray.array0_of_genarray" array

let array1_of_genarray array = with_rank 1 "Bigarray.array1_of_genarray" array

let array2_of_genarray array = with_rank 2 "Bigarray.array2_of_genarray" array

let array3_of_genarray array = with_rank 3 "Bigarray.array3_of_genarray" array

external reshape : ('a, 'b, 'c) Genarray.t -> int array -> ('a, 'b, 'c) Genarray.t = "caml_ba_reshape"

let reshape_0 array = reshape array [||]

let reshape_1 array length = reshape array [| length |]

let reshape_2 array rows columns = reshape array [| rows; columns |]

let reshape_3 array planes rows columns = reshape array [| planes; rows; columns |]
