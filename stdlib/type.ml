type (_, _) eq = Equal : ('a, 'a) eq

module Id = struct
  type 'a t = { serial : int }

  (* Sound for two identifiers with one serial: they are the same value, whose type is invariant outside this module. *)
  external assume_equal : (unit, unit) eq -> ('a, 'b) eq = "%identity"

  let issued = ref 0

  let make () =
    incr issued;
    { serial = !issued }

  let uid id = id.serial

  let provably_equal left right = if left.serial = right.serial then Some (assume_equal Equal) else None
end
