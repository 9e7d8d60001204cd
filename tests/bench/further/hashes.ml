(* Hash functions and random generators whose products pass 2^53. *)

let modulus = 1_000_000_007

let rec power base n =
  if n = 0 then 1
  else
    let half = power (base * base mod modulus) (n / 2) in
    if n land 1 = 1 then half * base mod modulus else half

let fnv text =
  let hash = ref 0x811C_9DC5 in
  String.iter (fun c -> hash := (!hash lxor Char.code c) * 0x0100_0193 land 0xFFFF_FFFF) text;
  !hash

let wrapping = ref 1

let next_wrapping () =
  wrapping := (!wrapping * 2_862_933_555_777_941_757) + 3_037_000_493;
  (!wrapping lsr 33) land 0xFFFF

let splitmix = ref 0L

let next_splitmix () =
  let open Int64 in
  splitmix := add !splitmix 0x9E37_79B9_7F4A_7C15L;
  let z = mul (logxor !splitmix (shift_right_logical !splitmix 30)) 0xBF58_476D_1CE4_E5B9L in
  to_int (shift_right_logical z 48)

let () =
  let total = ref 0 and lcg = ref 1 and text = String.make 1000 'x' in
  for i = 1 to 60_000 do total := (!total + power i (modulus - 2)) mod modulus done;
  for _ = 1 to 3000 do total := !total + fnv text done;
  for _ = 1 to 5_000_000 do
    lcg := ((!lcg * 1_103_515_245) + 12_345) mod 2_147_483_648;
    total := !total + (!lcg land 255)
  done;
  for _ = 1 to 1_000_000 do total := !total + next_wrapping () + next_splitmix () + Random.int 100 * 0 done;
  Printf.printf "checksum %d\n" !total
