(* A small ray tracer over records of floats, and a Mandelbrot set over Complex. *)

type vector = { x : float; y : float; z : float }
type sphere = { centre : vector; radius : float; shine : float }

let ( +| ) a b = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let ( -| ) a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let ( *| ) k a = { x = k *. a.x; y = k *. a.y; z = k *. a.z }
let dot a b = (a.x *. b.x) +. (a.y *. b.y) +. (a.z *. b.z)
let unit v = (1. /. sqrt (dot v v)) *| v

let scene =
  List.init 8 (fun i ->
      { centre = { x = float i -. 3.5; y = float (i mod 3) -. 1.; z = 6. }; radius = 0.6; shine = 0.1 *. float i })

let hit origin direction sphere =
  let offset = sphere.centre -| origin in
  let along = dot offset direction in
  let square = (along *. along) -. dot offset offset +. (sphere.radius *. sphere.radius) in
  if square < 0. || along < 1e-6 then infinity else along -. sqrt square

let rec trace depth origin direction =
  let nearer (best, _ as sofar) sphere =
    let distance = hit origin direction sphere in
    if distance < best then (distance, Some sphere) else sofar
  in
  match List.fold_left nearer (infinity, None) scene with
  | distance, Some sphere when depth > 0 ->
    let point = origin +| (distance *| direction) in
    let normal = unit (point -| sphere.centre) in
    abs_float normal.y +. (sphere.shine *. trace (depth - 1) point (direction -| ((2. *. dot direction normal) *| normal)))
  | _ -> 0.1

let rec escape c z n = if n = 100 || Complex.norm2 z > 4. then n else escape c Complex.(add (mul z z) c) (n + 1)

let () =
  let light = ref 0. and steps = ref 0 in
  for row = 0 to 399 do
    for column = 0 to 399 do
      let x = (float column /. 200.) -. 1. and y = (float row /. 200.) -. 1. in
      light := !light +. trace 3 { x = 0.; y = 0.; z = 0. } (unit { x; y; z = 1.5 });
      steps := !steps + escape { re = (1.5 *. x) -. 0.5; im = 1.5 *. y } Complex.zero 0
    done
  done;
  Printf.printf "checksum %.4f %d\n" !light !steps
