(* An assembler and a virtual machine, with the code packed into bytes. *)
type op = Push of int | Load of int | Arith of char | Jump of string | Unless of string | Call of string | Return | Print | Halt | Label of string

let size = function Label _ -> 0 | Push _ -> 5 | Jump _ | Unless _ | Call _ -> 3 | Load _ -> 2 | Arith _ | Return | Print | Halt -> 1

let assemble program =
  let length, places = List.fold_left_map (fun at op -> (at + size op, (op, at))) 0 program in
  let code = Bytes.make length '\xff' in
  let emit (op, at) =
    let opcode = Bytes.set code at in
    let target name = Bytes.set_uint16_le code (at + 1) (List.assoc (Label name) places) in
    match op with
    | Label _ -> ()
    | Push n -> opcode '\001'; Bytes.set_int32_le code (at + 1) (Int32.of_int n)
    | Load slot -> opcode '\002'; Bytes.set_int8 code (at + 1) slot
    | Jump name -> opcode '\003'; target name
    | Unless name -> opcode '\004'; target name
    | Call name -> opcode '\005'; target name
    | Return -> opcode '\006'
    | Print -> opcode '\007'
    | Halt -> opcode '\000'
    | Arith sign -> opcode sign
  in
  List.iter emit places;
  Bytes.unsafe_to_string code

type machine = { code : string; stack : int Dynarray.t; mutable pc : int; mutable frame : int; mutable steps : int; mutable deepest : int; mutable running : bool; output : Buffer.t }

let step m =
  let push = Dynarray.add_last m.stack and pop () = Dynarray.pop_last m.stack in
  let operand read width = m.pc <- m.pc + width; read m.code (m.pc - width) in
  match operand String.get 1 with
  | '\000' -> m.running <- false
  | '\001' -> push (Int32.to_int (operand String.get_int32_le 4))
  | '\002' -> push (Dynarray.get m.stack (m.frame + operand String.get_int8 1))
  | '\003' -> m.pc <- operand String.get_uint16_le 2
  | '\004' -> let target = operand String.get_uint16_le 2 in if pop () = 0 then m.pc <- target
  | '\005' ->
    let target = operand String.get_uint16_le 2 in
    push m.pc; push m.frame;
    m.frame <- Dynarray.length m.stack;
    m.pc <- target
  | '\006' ->
    let result = pop () in
    Dynarray.truncate m.stack m.frame;
    m.frame <- pop (); m.pc <- pop ();
    Dynarray.set m.stack (Dynarray.length m.stack - 1) result
  | '\007' -> Printf.bprintf m.output "%d " (pop ())
  | ('+' | '-' | '*' | '/' | '<') as sign ->
    let b = pop () in
    let a = pop () in
    push (match sign with '+' -> a + b | '-' -> a - b | '*' -> a * b | '/' -> a / b | _ -> Bool.to_int (a < b))
  | c -> invalid_arg (Printf.sprintf "opcode %C" c)

let run program =
  let m = { code = assemble program; stack = Dynarray.create (); pc = 0; frame = 0; steps = 0; deepest = 0; running = true; output = Buffer.create 8 } in
  String.iteri (fun i c -> Printf.printf "%02x%s" (Char.code c) (if i mod 32 = 31 then "\n" else "")) m.code;
  (try
     while m.running do
       step m;
       m.steps <- m.steps + 1;
       m.deepest <- Int.max m.deepest (Dynarray.length m.stack)
     done
   with fault -> Printf.bprintf m.output "%s at %d " (Printexc.to_string fault) m.pc);
  Printf.printf "\n%t(%d steps, %d deep)\n" (fun out -> Buffer.output_buffer out m.output) m.steps m.deepest

let argument = Load (-3)
let recursive name body = [ Label name; argument; Push 2; Arith '<'; Unless (name ^ "+"); Push 1; Return; Label (name ^ "+") ] @ body @ [ Return ]
let below n name = [ argument; Push n; Arith '-'; Call name ]

let () =
  run ([ Push 15; Call "fib"; Print; Push 25; Call "fact"; Print; Halt ]
       @ recursive "fib" (below 1 "fib" @ below 2 "fib" @ [ Arith '+' ])
       @ recursive "fact" (argument :: below 1 "fact" @ [ Arith '*' ]));
  List.iter run [ [ Push (-7); Push 2; Arith '/'; Print; Push 1; Push 0; Arith '/' ]; [ Print ]; [ Jump "end"; Halt; Label "end" ]; [ Arith '%' ] ]
