(* Checksums and generators, in Int32, Int64 and ints that overflow. *)
let crc_table =
  Array.init 256 (fun n ->
    let c = ref (Int32.of_int n) in
    for _ = 0 to 7 do
      let half = Int32.shift_right_logical !c 1 in
      c := if Int32.logand !c 1l <> 0l then Int32.logxor 0xEDB88320l half else half
    done;
    !c)

let crc32 text =
  let step c byte = Int32.(logxor crc_table.((to_int c lxor Char.code byte) land 0xff) (shift_right_logical c 8)) in
  Int32.lognot (String.fold_left step (-1l) text)

let fnv64 = String.fold_left (fun h c -> Int64.(mul (logxor h (of_int (Char.code c))) 0x100000001b3L)) 0xcbf29ce484222325L
let djb = String.fold_left (fun h c -> (h lsl 5) + h + Char.code c) 5381

module Sha1 = struct
  let ( +: ) = Int32.add and ( ^: ) = Int32.logxor and ( &: ) = Int32.logand and ( |: ) = Int32.logor
  let rotate x n = Int32.shift_left x n |: Int32.shift_right_logical x (32 - n)

  let pad text =
    let b = Buffer.create 64 in
    Buffer.add_string b text;
    Buffer.add_uint8 b 0x80;
    while Buffer.length b mod 64 <> 56 do Buffer.add_char b '\000' done;
    Buffer.add_int64_be b (Int64.of_int (8 * String.length text));
    Buffer.to_bytes b

  let digest text =
    let data = pad text and w = Array.make 80 0l in
    let h = [| 0x67452301l; 0xEFCDAB89l; 0x98BADCFEl; 0x10325476l; 0xC3D2E1F0l |] in
    for block = 0 to (Bytes.length data / 64) - 1 do
      for t = 0 to 79 do
        w.(t) <-
          (if t < 16 then Bytes.get_int32_be data ((64 * block) + (4 * t))
           else rotate (w.(t - 3) ^: w.(t - 8) ^: w.(t - 14) ^: w.(t - 16)) 1)
      done;
      let rec round t a b c d e =
        if t = 80 then List.iteri (fun i x -> h.(i) <- h.(i) +: x) [ a; b; c; d; e ]
        else
          let f, k =
            match t / 20 with
            | 0 -> ((b &: c) |: (Int32.lognot b &: d), 0x5A827999l)
            | 1 -> (b ^: c ^: d, 0x6ED9EBA1l)
            | 2 -> ((b &: c) |: (b &: d) |: (c &: d), 0x8F1BBCDCl)
            | _ -> (b ^: c ^: d, 0xCA62C1D6l)
          in
          round (t + 1) (rotate a 5 +: f +: e +: k +: w.(t)) a (rotate b 30) c d
      in
      round 0 h.(0) h.(1) h.(2) h.(3) h.(4)
    done;
    String.concat "" (List.map (Printf.sprintf "%08lx") (Array.to_list h))
end

let splitmix state () =
  let open Int64 in
  state := add !state 0x9E3779B97F4A7C15L;
  let stir z shift = logxor z (shift_right_logical z shift) in
  stir (mul (stir (mul (stir !state 30) 0xBF58476D1CE4E5B9L) 27) 0x94D049BB133111EBL) 31

let xorshift x = let x = x lxor (x lsl 13) in let x = x lxor (x lsr 7) in x lxor (x lsl 17)
let lcg x = (x * 2862933555777941757) + 3037000493

let () =
  [ ""; "abc"; "\xff\x00\x80"; String.make 3000 'z' ]
  |> List.iter (fun s -> Printf.printf "%08lX %20Lu %20d %s\n" (crc32 s) (fnv64 s) (djb s) (Sha1.digest s));
  let next = splitmix (ref 42L) in
  for _ = 1 to 3 do
    let z = next () in
    Printf.printf "%Ld %Ld %d %.17g\n" z (Int64.unsigned_rem z 1000L) (Int64.to_int z)
      (Int64.to_float (Int64.shift_right_logical z 11) *. 0x1p-53)
  done;
  [ xorshift; lcg ]
  |> List.iter (fun step ->
       let x = ref 88172645463325252 and buckets = Array.make 8 0 in
       for _ = 1 to 20_000 do
         x := step !x;
         buckets.(!x lsr 60) <- buckets.(!x lsr 60) + 1
       done;
       Printf.printf "%d %x %d %d %g |" !x !x (!x asr 40) (!x mod 1000) (float !x);
       Array.iter (Printf.printf " %d") buckets;
       print_newline ())
