(* Building text with Buffer and Printf. *)

let () =
  let buffer = Buffer.create 16 and total = ref 0 in
  for i = 1 to 300_000 do
    Printf.bprintf buffer "%d: %s %5.2f %c\n" i (string_of_int (i * i)) (float i /. 7.) 'x';
    Buffer.add_string buffer (Printf.sprintf "[%04x|%-6s]" (i land 0xFFFF) "ab");
    for k = 0 to 19 do Buffer.add_char buffer (Char.chr (97 + k)) done;
    if i mod 1000 = 0 then begin
      total := !total + Hashtbl.hash (Buffer.contents buffer);
      Buffer.clear buffer
    end
  done;
  Printf.printf "checksum %d\n" !total
