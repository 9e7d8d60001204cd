exception Finally_raised of exn

external id : 'a -> 'a = "%identity"

let const result _ = result

let compose outer inner argument = outer (inner argument)

let flip f first second = f second first

let negate test argument = not (test argument)

let run_finally finally = try finally () with failure -> raise (Finally_raised failure)

let protect ~finally work =
  let result =
    try work ()
    with failure ->
      run_finally finally;
      raise failure
  in
  run_finally finally;
  result

let () =
  Printexc.register_printer (function
    | Finally_raised failure -> Some ("Fun.Finally_raised: " ^ Printexc.to_string failure)
    | _ -> None)
