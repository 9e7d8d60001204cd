(* Huffman coding through a binary file, a bit at a time. *)
type tree = Leaf of char | Fork of tree * tree

module Bits = struct
  let writer channel =
    let byte = ref 0 and count = ref 0 in
    let put bit =
      byte := (!byte lsl 1) lor Bool.to_int bit;
      incr count;
      if !count = 8 then (output_byte channel !byte; byte := 0; count := 0)
    in
    (put, fun () -> while !count > 0 do put false done)

  let reader channel =
    let byte = ref 0 and mask = ref 0 in
    fun () ->
      if !mask = 0 then (byte := input_byte channel; mask := 128);
      let bit = !byte land !mask <> 0 in
      mask := !mask lsr 1;
      bit
end

let tree_of text =
  let counts = Array.make 256 0 in
  String.iter (fun c -> counts.(Char.code c) <- succ counts.(Char.code c)) text;
  let lighter (a, _) (b, _) = a - b in
  let rec build = function
    | [] -> invalid_arg "empty text"
    | [ (_, tree) ] -> tree
    | (m, a) :: (n, b) :: rest -> build (List.merge lighter rest [ (m + n, Fork (a, b)) ])
  in
  let leaves = Array.mapi (fun code n -> (n, Leaf (Char.chr code))) counts in
  Array.sort lighter leaves;
  build (List.filter (fun (n, _) -> n > 0) (Array.to_list leaves))

let rec codes path = function
  | Leaf c -> [ (c, List.rev path) ]
  | Fork (zero, one) -> codes (false :: path) zero @ codes (true :: path) one

let compress path text =
  Out_channel.with_open_bin path @@ fun channel ->
  let put, finish = Bits.writer channel and tree = tree_of text in
  let rec put_tree = function
    | Leaf c -> put true; for i = 7 downto 0 do put ((Char.code c lsr i) land 1 = 1) done
    | Fork (a, b) -> put false; put_tree a; put_tree b
  in
  output_binary_int channel (String.length text);
  put_tree tree;
  let table = Hashtbl.of_seq (List.to_seq (codes [] tree)) in
  String.iter (fun c -> List.iter put (Hashtbl.find table c)) text;
  finish ()

let expand path =
  let channel = open_in_bin path in
  Fun.protect ~finally:(fun () -> close_in channel) @@ fun () ->
  let length = input_binary_int channel and next = Bits.reader channel in
  let rec byte n value = if n = 0 then Char.chr value else byte (n - 1) ((2 * value) + Bool.to_int (next ())) in
  let rec tree () = if next () then Leaf (byte 8 0) else let zero = tree () in Fork (zero, tree ()) in
  let rec decode = function Leaf c -> c | Fork (zero, one) -> decode (if next () then one else zero) in
  let root = tree () in
  String.init length (fun _ -> decode root)

let () =
  let path = Filename.temp_file "huffman" ".bin" in
  at_exit (fun () -> Sys.remove path; Printf.printf "removed: %b\n" (not (Sys.file_exists path)));
  codes [] (tree_of "she sells sea shells\n")
  |> List.iter (fun (c, bits) -> Printf.printf "%C %s\n" c (String.concat "" (List.map (fun b -> if b then "1" else "0") bits)));
  [ "aaaa"; String.init 5000 (fun i -> Char.chr (i * i mod 251 land (i lor 15))) ]
  |> List.iter (fun text ->
       compress path text;
       let size = In_channel.(with_open_bin path length) in
       Printf.printf "%d -> %Ld bytes, %s, %b\n" (String.length text) size Digest.(to_hex (file path)) (expand path = text));
  close_out (open_out path);
  print_endline (expand path)
