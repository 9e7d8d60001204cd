type t

external repr : 'a -> t = "%identity"

external obj : t -> 'a = "%identity"

external magic : 'a -> 'b = "%identity"

external is_int : t -> bool = "%obj_is_int"

let is_block value = not (is_int value)

external tag : t -> int = "caml_obj_tag"

external size : t -> int = "%obj_size"

external field : t -> int -> t = "%obj_field"

external set_field : t -> int -> t -> unit = "%obj_set_field"

let double_field value index : float = obj (field value index)

let set_double_field value index (x : float) = set_field value index (repr x)

type raw_data = nativeint

external raw_field : t -> int -> raw_data = "caml_obj_raw_field"

external set_raw_field : t -> int -> raw_data -> unit = "caml_obj_set_raw_field"

external add_offset : t -> Int32.t -> t = "caml_obj_add_offset"

external reachable_words : t -> int = "caml_obj_reachable_words"

external new_block : int -> int -> t = "caml_obj_block"

external dup : t -> t = "caml_obj_dup"

external with_tag : int -> t -> t = "caml_obj_with_tag"

(* Tags *)

let first_non_constant_constructor_tag = 0

let last_non_constant_constructor_tag = 243

let forcing_tag = 244

let cont_tag = 245

let lazy_tag = 246

let closure_tag = 247

let object_tag = 248

let infix_tag = 249

let forward_tag = 250

let no_scan_tag = 251

let abstract_tag = 251

let string_tag = 252

let double_tag = 253

let double_array_tag = 254

let custom_tag = 255

let int_tag = 1000

let out_of_heap_tag = 1001

let unaligned_tag = 1002

module Extension_constructor = struct
  type t = extension_constructor

  let of_val extension : t =
    let value = repr extension in
    let slot = if tag value = 0 && size value > 0 then field value 0 else value in
    if tag slot = object_tag then obj slot else invalid_arg "Obj.extension_constructor"

  let name (slot : t) : string = obj (field (repr slot) 0)

  let id (slot : t) : int = obj (field (repr slot) 1)
end
