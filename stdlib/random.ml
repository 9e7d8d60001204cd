module State = struct
  (* Four 64-bit words, each as two signed 32-bit halves, the low one first: the increment and the state of the
     congruential generator, then the two words of xoroshiro128. *)
  type t = int array

  (* Each of these takes one step, and gives part or all of its 64 bits. *)
  external signed_low32 : t -> int = "camlet_random_low32"

  external top53 : t -> float = "camlet_random_top53"

  external bits64 : t -> int64 = "camlet_random_bits64"

  external md5 : string -> string = "camlet_md5"

  external entropy : int -> string = "camlet_entropy"

  (* The increment must be odd, and xoroshiro128 would never leave zero. *)
  let of_halves state =
    state.(0) <- state.(0) lor 1;
    if state.(4) = 0 && state.(5) = 0 then state.(4) <- 1;
    if state.(6) = 0 && state.(7) = 0 then state.(6) <- 2;
    state

  let decode bytes start =
    of_halves (Array.init 8 (fun half -> Int32.to_int (String.get_int32_le bytes (start + (4 * half)))))

  let encode ~width words =
    String.init (width * Array.length words) (fun index ->
        char_of_int ((words.(index / width) asr (8 * (index mod width))) land 255))

  let make seed =
    let bytes = encode ~width:8 seed in
    decode (md5 (bytes ^ "\001") ^ md5 (bytes ^ "\002")) 0

  let make_self_init () = decode (entropy 32) 0

  let copy : t -> t = Array.copy

  let split state =
    let halves = Array.make 8 0 in
    for word = 0 to 3 do
      let bits = bits64 state in
      halves.(2 * word) <- Int32.to_int (Int64.to_int32 bits);
      halves.((2 * word) + 1) <- Int64.to_int (Int64.shift_right bits 32)
    done;
    of_halves halves

  let header = "lxm1:"

  let to_binary_string state = header ^ encode ~width:4 state

  let of_binary_string bytes =
    if String.length bytes = String.length header + 32 && String.starts_with ~prefix:header bytes then
      decode bytes (String.length header)
    else failwith ("Random.State.of_binary_string: expected a format compatible with OCaml " ^ Sys.ocaml_version)

  let bits state = signed_low32 state land 0x3FFF_FFFF

  let bits32 state = Int32.of_int (signed_low32 state)

  let nativebits state = Int64.to_nativeint (bits64 state)

  let bool state = top53 state >= 0x1p52

  let rec float state bound =
    let steps = top53 state in
    if steps = 0. then float state bound else steps *. 0x1p-53 *. bound

  let signed_low63 state = Int64.to_int (bits64 state)

  (* A draw from 0 to [limit] is reduced modulo the bound. One that falls in the last, incomplete run of [bound] values
     would favour small results, and is made again. *)
  let rec below state ~limit bound =
    let drawn = (if limit <= 0x7FFF_FFFF then signed_low32 state else signed_low63 state) land limit in
    let result = drawn mod bound in
    if limit - (drawn - result) >= bound - 1 then result else below state ~limit bound

  let rec below32 state bound =
    let drawn = (signed_low32 state asr 1) land 0x7FFF_FFFF in
    let result = drawn mod bound in
    if 0x7FFF_FFFF - (drawn - result) >= bound - 1 then result else below32 state bound

  let rec below64 state bound =
    let drawn = Int64.shift_right_logical (bits64 state) 1 in
    let result = Int64.rem drawn bound in
    let room = Int64.sub 0x7FFF_FFFF_FFFF_FFFFL (Int64.sub drawn result) in
    if room >= Int64.sub bound 1L then result else below64 state bound

  (* For a range that covers at least half of what [draw] can give. *)
  let rec draw_between draw state ~min ~max =
    let drawn = draw state in
    if min <= drawn && drawn <= max then drawn else draw_between draw state ~min ~max

  let signed_low31 state = ((signed_low32 state + 0x4000_0000) land 0x7FFF_FFFF) - 0x4000_0000

  let int state bound =
    if bound > 0 && bound <= 0x3FFF_FFFF then below state ~limit:0x3FFF_FFFF bound else invalid_arg "Random.int"

  let full_int state bound =
    if bound <= 0 then invalid_arg "Random.full_int";
    let limit = if bound <= 0x3FFF_FFFF then 0x3FFF_FFFF else if bound <= 0x7FFF_FFFF then 0x7FFF_FFFF else max_int in
    below state ~limit bound

  let in_signed_range state ~limit ~draw ~min ~max =
    let count = max - min + 1 in
    if count > 0 && count <= limit then min + below state ~limit count else draw_between draw state ~min ~max

  (* The narrowest of OCaml's three sizes of int that holds the range decides how many bits are drawn. *)
  let int_in_range state ~min ~max =
    if min > max then invalid_arg "Random.int_in_range"
    else if min >= -0x4000_0000 && max <= 0x3FFF_FFFF then
      in_signed_range state ~limit:0x3FFF_FFFF ~draw:signed_low31 ~min ~max
    else if min >= -0x8000_0000 && max <= 0x7FFF_FFFF then
      in_signed_range state ~limit:0x7FFF_FFFF ~draw:signed_low32 ~min ~max
    else in_signed_range state ~limit:max_int ~draw:signed_low63 ~min ~max

  let int32 state bound =
    if bound > 0l then Int32.of_int (below32 state (Int32.to_int bound)) else invalid_arg "Random.int32"

  let int32_in_range state ~min ~max =
    if min > max then invalid_arg "Random.int32_in_range";
    let count = Int32.add (Int32.sub max min) 1l in
    if count > 0l then Int32.add min (int32 state count) else draw_between bits32 state ~min ~max

  let int64 state bound = if bound > 0L then below64 state bound else invalid_arg "Random.int64"

  let int64_in_range state ~min ~max =
    if min > max then invalid_arg "Random.int64_in_range";
    let count = Int64.add (Int64.sub max min) 1L in
    if count > 0L then Int64.add min (below64 state count) else draw_between bits64 state ~min ~max

  let nativeint state bound = Int64.to_nativeint (int64 state (Int64.of_nativeint bound))

  let nativeint_in_range state ~min ~max =
    Int64.to_nativeint (int64_in_range state ~min:(Int64.of_nativeint min) ~max:(Int64.of_nativeint max))
end

(* The shared generator *)

let shared = State.make [| 314159265 |]

let get_state () = State.copy shared

let set_state state = Array.blit state 0 shared 0 (Array.length shared)

let full_init seed = set_state (State.make seed)

let init seed = full_init [| seed |]

let self_init () = set_state (State.make_self_init ())

let split () = State.split shared

let bits () = State.bits shared

let bits32 () = State.bits32 shared

let bits64 () = State.bits64 shared

let nativebits () = State.nativebits shared

let bool () = State.bool shared

let float bound = State.float shared bound

let int bound = State.int shared bound

let full_int bound = State.full_int shared bound

let int_in_range ~min ~max = State.int_in_range shared ~min ~max

let int32 bound = State.int32 shared bound

let int32_in_range ~min ~max = State.int32_in_range shared ~min ~max

let int64 bound = State.int64 shared bound

let int64_in_range ~min ~max = State.int64_in_range shared ~min ~max

let nativeint bound = State.nativeint shared bound

let nativeint_in_range ~min ~max = State.nativeint_in_range shared ~min ~max
