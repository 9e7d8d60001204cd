module Local = CamlinternalDomain
module Threads = CamlinternalThreads

type id = int

type 'a state = {
  id : id;
  leader : Threads.thread;
  outcome : ('a, exn * Printexc.raw_backtrace) result option ref;
}

type !'a t = 'a state Threads.handle

module DLS = struct
  type 'a key = 'a Local.key

  let new_key = Local.new_key

  let get = Local.get

  let set = Local.set
end

let self () = !Local.current.id

let self_index () = !Local.current.index

let is_main_domain () = !Local.current == Local.main

let get_id domain = (Threads.content domain).id

let at_exit = Local.at_exit

let cpu_relax = Threads.yield

let recommended_domain_count () = 1

(* Latest first, until the first domain is spawned. *)
let first_spawn_actions = ref (Some [])

let before_first_spawn action =
  match !first_spawn_actions with
  | Some earlier -> first_spawn_actions := Some (action :: earlier)
  | None -> invalid_arg "first domain already spawned"

let separate_library_state () =
  Random.(Local.keep_per_domain ~for_child:split ~get:get_state ~set:set_state (get_state ()));
  let get = Filename.get_temp_dir_name in
  Local.keep_per_domain ~for_child:get ~get ~set:Filename.set_temp_dir_name (get ())

let prepare_first_spawn () =
  match !first_spawn_actions with
  | None -> ()
  | Some actions ->
    first_spawn_actions := None;
    separate_library_state ();
    List.iter (fun action -> action ()) (List.rev actions)

let attempt action =
  match action () with
  | value -> Ok value
  | exception error -> Error (error, Printexc.get_raw_backtrace ())

let spawn body =
  prepare_first_spawn ();
  let outcome = ref None in
  let run () =
    let result = attempt body in
    (outcome :=
       match (result, attempt Local.run_exit_actions) with
       | Ok _, Error failure -> Some (Error failure)
       | _ -> Some result);
    Threads.outlive_siblings ()
  in
  let domain, leader = Threads.start_domain run in
  Threads.handle { id = domain.id; leader; outcome }

let join domain =
  let { leader; outcome; _ } = Threads.content domain in
  Threads.join leader;
  match !outcome with
  | Some (Ok value) -> value
  | Some (Error (error, backtrace)) -> Printexc.raise_with_backtrace error backtrace
  | None -> failwith "Domain.join: the domain was interrupted"
