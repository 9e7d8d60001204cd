(* Library sorts, and a quicksort written by hand. *)

let seed = ref 42

let draw () =
  seed := (!seed * 1_103_515_245 + 12_345) land 0x3FFF_FFFF;
  !seed

let rec quicksort a low high =
  if low < high then begin
    let pivot = a.((low + high) / 2) and i = ref low and j = ref high in
    while !i <= !j do
      while a.(!i) < pivot do incr i done;
      while a.(!j) > pivot do decr j done;
      if !i <= !j then begin
        let saved = a.(!i) in
        a.(!i) <- a.(!j);
        a.(!j) <- saved;
        incr i;
        decr j
      end
    done;
    quicksort a low !j;
    quicksort a !i high
  end

let () =
  let a = Array.init 300_000 (fun _ -> draw ()) in
  let b = Array.copy a and c = Array.copy a in
  let sorted = List.sort compare (Array.to_list a) in
  let pairs = List.sort compare (List.init 100_000 (fun i -> (draw () mod 1000, string_of_int i))) in
  Array.sort compare a;
  Array.stable_sort Int.compare b;
  quicksort c 0 (Array.length c - 1);
  assert (a = b && b = c && Array.to_list c = sorted);
  Printf.printf "checksum %d %s\n" a.(1000) (snd (List.nth pairs 5000))
