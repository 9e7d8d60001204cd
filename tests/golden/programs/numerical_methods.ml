(* Fourier transforms, an orbit, quadrature and automatic differentiation. *)
let pi = 4.0 *. atan 1.0

let rec fft (a : Complex.t array) =
  let n = Array.length a in
  if n = 1 then a
  else begin
    let half k = fft (Array.init (n / 2) (fun i -> a.((2 * i) + k))) in
    let even = half 0 and odd = half 1 in
    Array.init n (fun k ->
      let twiddle = Complex.polar 1.0 (-2.0 *. pi *. float k /. float n) in
      Complex.(add even.(k mod (n / 2)) (mul twiddle odd.(k mod (n / 2)))))
  end

type vec = { x : float; y : float }
type body = { mutable at : vec; mutable speed : vec; name : string }

let ( +| ) a b = { x = a.x +. b.x; y = a.y +. b.y }
let ( *| ) k v = { x = k *. v.x; y = k *. v.y }
let norm { x; y } = sqrt ((x *. x) +. (y *. y))
let energy b = (0.5 *. (norm b.speed ** 2.)) -. (1. /. norm b.at)

let leapfrog dt b =
  let kick () = let r = norm b.at in b.speed <- b.speed +| (-0.5 *. dt /. (r *. r *. r) *| b.at) in
  kick ();
  b.at <- b.at +| (dt *| b.speed);
  kick ()

let integrate ?(tolerance = 1e-10) f a b =
  let calls = ref 0 in
  let f x = incr calls; f x in
  let simpson a b = (b -. a) /. 6. *. (f a +. (4. *. f ((a +. b) /. 2.)) +. f b) in
  let rec refine a b whole tolerance =
    let m = (a +. b) /. 2. in
    let left, right = (simpson a m, simpson m b) in
    if abs_float (left +. right -. whole) < 15. *. tolerance then left +. right
    else refine a m left (tolerance /. 2.) +. refine m b right (tolerance /. 2.)
  in
  let area = refine a b (simpson a b) tolerance in
  (area, !calls)

module Dual = struct
  type t = { v : float; d : float }
  let const v = { v; d = 0. }
  let ( - ) a b = { v = a.v -. b.v; d = a.d -. b.d }
  let ( * ) a b = { v = a.v *. b.v; d = (a.d *. b.v) +. (a.v *. b.d) }
  let sin a = { v = sin a.v; d = a.d *. cos a.v }

  let rec newton f x steps =
    let { v; d } = f { v = x; d = 1. } in
    if Float.abs v < 1e-14 || steps = 50 then (x, steps) else newton f (x -. (v /. d)) (succ steps)
end

let () =
  let signal i = let t = 2. *. pi *. float i /. 16. in 1. +. sin (2. *. t) +. (0.5 *. cos (5. *. t)) in
  Array.sub (fft (Array.init 16 (fun i -> { Complex.re = signal i; im = 0. }))) 0 8
  |> Array.iteri (fun k { Complex.re; im } -> Printf.printf "%d: %+7.3f %+7.3fi\n" k re im);
  let comet = { name = "comet"; at = { x = 1.; y = 0. }; speed = { x = 0.; y = 0.7 } } in
  let before = energy comet in
  for _ = 1 to 20_000 do leapfrog 1e-3 comet done;
  Printf.printf "%s at (%.17g, %.17g), drift %.3e\n" comet.name comet.at.x comet.at.y (energy comet -. before);
  List.iter (fun (area, calls) -> Printf.printf "%.12f in %d calls\n" area calls)
    [ integrate sin 0. pi; integrate (fun x -> exp (-.x *. x)) (-6.) 5.; integrate ~tolerance:1e-5 log 1e-9 1. ];
  List.iter (fun (x, steps) -> print_float x; Printf.printf " after %d steps\n" steps)
    Dual.[ newton (fun e -> e - (const 0.8 * sin e) - const 1.) 1. 0; newton (fun x -> (x * x) - const 2.) 1. 0 ]
