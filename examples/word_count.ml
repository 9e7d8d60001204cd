(* The commonest words of standard input: camlet word_count.ml < word_count.in *)

module Counts = Map.Make (String)

let words_of line =
  String.lowercase_ascii line
  |> String.map (fun char -> if Char.Ascii.is_letter char then char else ' ')
  |> String.split_on_char ' '
  |> List.filter (( <> ) "")

let count counts word = Counts.update word (fun seen -> Some (1 + Option.value seen ~default:0)) counts

let () =
  In_channel.fold_lines (fun counts line -> List.fold_left count counts (words_of line)) Counts.empty stdin
  |> Counts.bindings
  |> List.stable_sort (fun (_, a) (_, b) -> Int.compare b a)
  |> List.take 6
  |> List.iter (fun (word, times) -> Printf.printf "%-8s %2d %s\n" word times (String.make times '*'))
