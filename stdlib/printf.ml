open CamlinternalFormat

(* The primitive behind [Buffer.add_string]: naming that would load Buffer for every script that prints. *)
external add_to_buffer : Buffer.t -> string -> unit = "camlet_buffer_add_string"

let call_with_output output printer =
  ignore (printer (cast output));
  output

let device ~text ~call ~flush = { text; call; flush; directive = (fun state source _ -> text state source) }

let channel_device =
  device ~call:call_with_output
    ~text:(fun channel text -> output_string channel text; channel)
    ~flush:(fun channel -> flush channel; channel)

let buffer_device =
  device ~call:call_with_output
    ~text:(fun buffer text -> add_to_buffer buffer text; buffer)
    ~flush:(fun buffer -> buffer)

let string_device =
  device
    ~text:(fun prefix text -> prefix ^ text)
    ~call:(fun prefix printer -> prefix ^ cast (printer (cast ())))
    ~flush:(fun prefix -> prefix)

let kfprintf finish channel format = kprint finish channel_device channel format

let kbprintf finish buffer format = kprint finish buffer_device buffer format

let ksprintf finish format = kprint finish string_device "" format

let ikfprintf = kignore

let ikbprintf = kignore

let kprintf = ksprintf

let fprintf channel format = kprint ignore channel_device channel format

let printf format = kprint ignore channel_device stdout format

let eprintf format = kprint ignore channel_device stderr format

let bprintf buffer format = kprint ignore buffer_device buffer format

let sprintf format =
  let { pieces; arity; _ } = parse format in
  collect arity (fun arguments -> print string_device "" pieces arguments)

let ifprintf output format = kignore ignore output format

let ibprintf = ifprintf
