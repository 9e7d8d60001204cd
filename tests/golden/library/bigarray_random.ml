(* Random arrays of every kind and layout, with their views, order, hashes and errors.
   Usage: bigarray_random.ml [ROUNDS] *)
open Bigarray

let random = Random.State.make [| 1 |]

let below limit = Random.State.int random limit

let pick choices = choices.(below (Array.length choices))

let word () =
  let bits = Random.State.bits64 random in
  Int64.shift_right bits (pick [| 0; 9; 10; 11; 31; 32; 33; 47; 55; 62 |])

let real () =
  if below 6 = 0 then pick [| 0.; -0.; nan; infinity; neg_infinity; 65519.999; 65520.; 2049.0000001; 2.98023223876953125e-8 |]
  else
    let significand = float (below 16384 - 8192) in
    ldexp significand (below 50 - 40)

let show_real x = if x <> x then "nan" else Printf.sprintf "%h" x

let outcome compute = try compute () with Invalid_argument reason -> "<" ^ reason ^ ">"

let exercise (type a b c) name (kind : (a, b) kind) (layout : c layout) (make : unit -> a) (show : a -> string) =
  let first = match layout with C_layout -> 0 | Fortran_layout -> 1 in
  let describe array =
    let dimensions = Genarray.dims array in
    let flat = reshape_1 (Genarray.change_layout array c_layout) (Array.fold_left ( * ) 1 dimensions) in
    Printf.sprintf "%s[%s]#%d"
      (String.concat "x" (List.map string_of_int (Array.to_list dimensions)))
      (String.concat " " (List.init (min 3 (Array1.dim flat)) (fun index -> show flat.{index})))
      (Hashtbl.hash array)
  in
  let fresh () =
    let rank = below 5 in
    let dimensions = Array.init rank (fun _ -> if rank = 1 then pick [| 0; 1; 2; 3; 7; 70; 300 |] else pick [| 0; 1; 2; 2; 3; 3; 3 |]) in
    Genarray.init kind layout dimensions (fun _ -> make ())
  in
  let array = fresh () in
  let other = if below 2 = 0 then fresh () else Genarray.init kind layout (Genarray.dims array) (fun _ -> make ()) in
  let index _ = first + pick [| 0; 0; 0; 0; 1; 1; 1; 2; -1 |] in
  let indices = Array.init (Genarray.num_dims array) index in
  let value = make () in
  let report compute = print_string (" " ^ outcome compute) in
  print_string name;
  report (fun () -> describe array);
  report (fun () -> Printf.sprintf "%d %b %b" (compare (compare array other) 0) (array = other) (array <= other));
  report (fun () ->
      match indices with
      | [| i |] -> let a = array1_of_genarray array in let old = a.{i} in a.{i} <- value; show old
      | [| i; j |] -> let a = array2_of_genarray array in let old = a.{i, j} in a.{i, j} <- value; show old
      | [| i; j; k |] -> let a = array3_of_genarray array in let old = a.{i, j, k} in a.{i, j, k} <- value; show old
      | _ -> Genarray.set array indices value; "set");
  report (fun () -> show (Genarray.get array indices));
  let start = index () in
  let length = below 3 in
  let fixed = Array.init (below 3) index in
  let sub () : (a, b, c) Genarray.t =
    match layout with C_layout -> Genarray.sub_left array start length | Fortran_layout -> Genarray.sub_right array start length
  and slice () : (a, b, c) Genarray.t =
    match layout with C_layout -> Genarray.slice_left array fixed | Fortran_layout -> Genarray.slice_right array fixed
  in
  report (fun () -> describe (slice ()));
  if Genarray.num_dims array > 0 then report (fun () -> Genarray.fill (sub ()) value; describe array);
  report (fun () -> Genarray.blit other array; describe (Marshal.from_string (Marshal.to_string array []) 0 : (a, b, c) Genarray.t));
  print_newline ()

let round layout =
  let int () = Int64.to_int (word ()) in
  let complex () = let re = real () in { Complex.re; im = real () } in
  let show_complex { Complex.re; im } = show_real re ^ "," ^ show_real im in
  exercise "float16" float16 layout real show_real;
  exercise "float32" float32 layout real show_real;
  exercise "float64" float64 layout real show_real;
  exercise "complex32" complex32 layout complex show_complex;
  exercise "complex64" complex64 layout complex show_complex;
  exercise "int8_signed" int8_signed layout int string_of_int;
  exercise "int8_unsigned" int8_unsigned layout int string_of_int;
  exercise "int16_signed" int16_signed layout int string_of_int;
  exercise "int16_unsigned" int16_unsigned layout int string_of_int;
  exercise "int" Int layout int string_of_int;
  exercise "int32" int32 layout (fun () -> Int64.to_int32 (word ())) Int32.to_string;
  exercise "int64" int64 layout word Int64.to_string;
  exercise "nativeint" nativeint layout (fun () -> Int64.to_nativeint (word ())) Nativeint.to_string;
  exercise "char" char layout (fun () -> Char.chr (below 256)) Char.escaped

let () =
  for _ = 1 to if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 8 do
    round c_layout;
    round fortran_layout
  done
