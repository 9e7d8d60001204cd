(* Codecs chosen at run time, as first-class modules, with settings in a heterogeneous map. *)
module Settings = struct
  type binding = ..

  module type KEY = sig
    type a
    type binding += Bound of a
    val default : a
  end

  type 'a key = (module KEY with type a = 'a)

  let key (type v) (default : v) : v key =
    (module struct type a = v type binding += Bound of a let default = default end)

  let ( => ) (type v) ((module K) : v key) (value : v) = K.Bound value

  let find (type v) (module K : KEY with type a = v) bindings : v =
    List.find_map (function K.Bound v -> Some v | _ -> None) bindings |> Option.value ~default:K.default
end

module type CODEC = sig
  type packed
  val name : string
  val encode : string -> packed
  val decode : packed -> string
  val show : packed -> string
end

let shift = Settings.key 13
let longest_run = Settings.key 9
let label = Settings.key "plain"

let caesar settings =
  let by = Settings.find shift settings in
  let turn by = String.map (function 'a' .. 'z' as c -> Char.chr (97 + ((Char.code c - 97 + by) mod 26)) | c -> c) in
  (module struct
    type packed = string
    let name = "caesar " ^ Settings.find label settings
    let encode = turn by
    let decode = turn (26 - by)
    let show = Fun.id
  end : CODEC)

module Runs (Limit : sig val most : int end) = struct
  type packed = (char * int) list
  let name = Printf.sprintf "runs of %d" Limit.most

  let encode text =
    String.fold_right
      (fun c -> function (d, n) :: rest when c = d && n < Limit.most -> (d, n + 1) :: rest | runs -> (c, 1) :: runs)
      text []

  let decode runs = String.concat "" (List.map (fun (c, n) -> String.make n c) runs)
  let show runs = String.concat "" (List.map (fun (c, n) -> Printf.sprintf "%d%c" n c) runs)
end

let runs settings = (module Runs (struct let most = Settings.find longest_run settings end) : CODEC)

let ( >> ) (module First : CODEC with type packed = string) (module Second : CODEC) : (module CODEC) =
  (module struct
    include Second
    let name = First.name ^ ", then " ^ name
    let encode text = encode (First.encode text)
    let decode packed = First.decode (decode packed)
  end)

module Upper = struct
  type packed = string
  let name, encode, decode, show = String.("upper", uppercase_ascii, lowercase_ascii, escaped)
end

let registry : (string, Settings.binding list -> (module CODEC)) Hashtbl.t = Hashtbl.create 4

let () =
  List.iter (fun (name, make) -> Hashtbl.replace registry name make)
    [ ("caesar", caesar); ("runs", runs); ("loud", fun settings -> (module Upper) >> runs settings) ];
  let text = "aaaaabbbz Zz" in
  [ []; Settings.[ shift => 1; label => "by one"; longest_run => 2 ] ]
  |> List.iter (fun settings ->
       registry |> Hashtbl.iter (fun key make ->
         let module C = (val make settings : CODEC) in
         let packed = C.encode text in
         Printf.printf "%-7s %-24s %-20s %B\n" key C.name (C.show packed) (C.decode packed = text)))
