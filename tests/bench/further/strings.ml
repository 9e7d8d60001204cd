(* Edit distance, splitting, joining and byte-wise rewriting. *)

let distance a b =
  let n = String.length b in
  let previous = Array.init (n + 1) Fun.id and current = Array.make (n + 1) 0 in
  String.iteri
    (fun i c ->
      current.(0) <- i + 1;
      for j = 1 to n do
        let change = previous.(j - 1) + if c = b.[j - 1] then 0 else 1 in
        current.(j) <- min change (1 + min previous.(j) current.(j - 1))
      done;
      Array.blit current 0 previous 0 (n + 1))
    a;
  previous.(n)

let rotate c = match c with 'a' .. 'z' -> Char.chr (97 + ((Char.code c - 84) mod 26)) | _ -> c
let reverse s = String.init (String.length s) (fun i -> s.[String.length s - 1 - i])

let () =
  let text = String.init 200_000 (fun i -> if i * i mod 7 = 1 then ' ' else Char.chr (97 + (i * 31 mod 26))) in
  let total = ref (distance (String.sub text 0 2000) (String.sub text 1001 2000)) in
  for _ = 1 to 15 do
    let words = String.split_on_char ' ' (String.map rotate text) in
    let joined = String.concat "-" (List.map (fun w -> String.capitalize_ascii (reverse w)) words) in
    String.iter (fun c -> total := !total + Char.code c) joined
  done;
  Printf.printf "checksum %d\n" !total
