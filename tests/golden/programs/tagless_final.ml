(* One program text, many meanings: evaluation, printing, and partial evaluation over either. *)
module type LANGUAGE = sig
  type 'a repr
  val int : int -> int repr
  val add : int repr -> int repr -> int repr
  val mul : int repr -> int repr -> int repr
  val if_zero : int repr -> (unit -> 'a repr) -> (unit -> 'a repr) -> 'a repr
  val lam : ('a repr -> 'b repr) -> ('a -> 'b) repr
  val app : ('a -> 'b) repr -> 'a repr -> 'b repr
end

module Run = struct
  type 'a repr = Value of 'a [@@unboxed]
  let int n = Value n
  let add (Value a) (Value b) = Value (a + b)
  let mul (Value a) (Value b) = Value (a * b)
  let if_zero (Value n) yes no = if n = 0 then yes () else no ()
  let lam f = Value (fun x -> let (Value y) = f (Value x) in y)
  let app (Value f) (Value x) = Value (f x)
end

module Show : sig
  include LANGUAGE
  val text : _ repr -> string
end = struct
  type 'a repr = depth:int -> string
  let text e = e ~depth:0
  let int n ~depth:_ = string_of_int n
  let infix op a b ~depth = Printf.sprintf "(%s%s%s)" (a ~depth) op (b ~depth)
  let add, mul, app = (infix " + ", infix " * ", infix " ")
  let if_zero n yes no ~depth = Printf.sprintf "(if %s = 0 then %s else %s)" (n ~depth) (yes () ~depth) (no () ~depth)

  let lam f ~depth =
    let name = String.make 1 "xyzw".[depth] in
    Printf.sprintf "(fun %s -> %s)" name (f (fun ~depth:_ -> name) ~depth:(depth + 1))
end

module Optimise (L : LANGUAGE) : sig
  include LANGUAGE
  val residual : 'a repr -> 'a L.repr
end = struct
  type _ repr =
    | Known : int -> int repr
    | Function : ('a repr -> 'b repr) -> ('a -> 'b) repr
    | Unknown : 'a L.repr -> 'a repr

  let rec residual : type a. a repr -> a L.repr = function
    | Known n -> L.int n
    | Function f -> L.lam (fun x -> residual (f (Unknown x)))
    | Unknown e -> e

  let int n = Known n
  let lam f = Function f

  let add a b =
    match (a, b) with
    | Known a, Known b -> Known (a + b)
    | Known 0, e | e, Known 0 -> e
    | _ -> Unknown (L.add (residual a) (residual b))

  let mul a b =
    match (a, b) with
    | Known a, Known b -> Known (a * b)
    | Known 1, e | e, Known 1 -> e
    | Known 0, _ | _, Known 0 -> Known 0
    | _ -> Unknown (L.mul (residual a) (residual b))

  let if_zero (n : int repr) yes no =
    match n with
    | Known 0 -> yes ()
    | Known _ -> no ()
    | Unknown n -> Unknown (L.if_zero n (fun () -> residual (yes ())) (fun () -> residual (no ())))

  let app (type a b) (f : (a -> b) repr) (x : a repr) : b repr =
    match f with Function f -> f x | Unknown f -> Unknown (L.app f (residual x))
end

module Sample (L : LANGUAGE) = struct
  open L
  let twice () = lam (fun f -> lam (fun x -> app f (app f x)))
  let horner coefficients = lam (fun x -> List.fold_left (fun sum c -> add (mul sum x) (int c)) (int 0) coefficients)
  let main = lam (fun n -> if_zero n (fun () -> app (horner [ 1; 1 ]) (int 41)) (fun () -> app (app (twice ()) (horner [ 1; 0; 3 ])) n))
end

let () =
  let module Plain = Sample (Show) in
  let module Tidy = Optimise (Show) in
  let module Fast = Optimise (Run) in
  print_endline (Show.text Plain.main);
  print_endline (Show.text (Tidy.residual (let open Sample (Tidy) in main)));
  let (Run.Value slow) = let open Sample (Run) in main and (Run.Value fast) = Fast.residual (let open Sample (Fast) in main) in
  List.iter (fun n -> Printf.printf "%d %d\n" (slow n) (fast n)) [ 0; 2; 100_000 ]
