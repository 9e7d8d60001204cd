(* A linked chain, so that [transfer] takes constant time and queues with equal items are equal under [=]. *)

type 'a chain = End | Link of { item : 'a; mutable behind : 'a chain }

(* [front] and [back] are both [End] when the queue is empty. *)
type 'a t = { mutable length : int; mutable front : 'a chain; mutable back : 'a chain }

exception Empty

let create () = { length = 0; front = End; back = End }

let length queue = queue.length

let is_empty queue = queue.length = 0

let clear queue =
  queue.length <- 0;
  queue.front <- End;
  queue.back <- End

(* Puts a chain of [count] links, from [first] to [last], at the back. *)
let extend queue first last count =
  (match queue.back with
   | End -> queue.front <- first
   | Link back -> back.behind <- first);
  queue.back <- last;
  queue.length <- queue.length + count

let add item queue =
  let link = Link { item; behind = End } in
  extend queue link link 1

let push = add

let transfer source target =
  if not (is_empty source) then begin
    extend target source.front source.back source.length;
    clear source
  end

let take queue =
  match queue.front with
  | End -> raise Empty
  | Link { item; behind } ->
    queue.front <- behind;
    queue.length <- queue.length - 1;
    if behind == End then queue.back <- End;
    item

let take_opt queue = if is_empty queue then None else Some (take queue)

let pop = take

let drop queue = ignore (take queue)

let peek queue =
  match queue.front with
  | End -> raise Empty
  | Link { item; _ } -> item

let peek_opt queue = if is_empty queue then None else Some (peek queue)

let top = peek

let rec fold_chain f total = function
  | End -> total
  | Link { item; behind } -> fold_chain f (f total item) behind

let fold f total queue = fold_chain f total queue.front

let iter f queue = fold (fun () item -> f item) () queue

let copy queue =
  let duplicate = create () in
  iter (fun item -> add item duplicate) queue;
  duplicate

let rec seq_of_chain chain () =
  match chain with
  | End -> Seq.Nil
  | Link { item; behind } -> Seq.Cons (item, seq_of_chain behind)

let to_seq queue = seq_of_chain queue.front

let add_seq queue seq = Seq.iter (fun item -> add item queue) seq

let of_seq seq =
  let queue = create () in
  add_seq queue seq;
  queue
