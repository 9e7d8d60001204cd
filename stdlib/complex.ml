type t = { re : float; im : float }

let zero = { re = 0.; im = 0. }

let one = { re = 1.; im = 0. }

let i = { re = 0.; im = 1. }

let neg z = { re = -.z.re; im = -.z.im }

let conj z = { z with im = -.z.im }

let add a b = { re = a.re +. b.re; im = a.im +. b.im }

let sub a b = { re = a.re -. b.re; im = a.im -. b.im }

let mul a b = { re = (a.re *. b.re) -. (a.im *. b.im); im = (a.re *. b.im) +. (a.im *. b.re) }

(* A multiple of [z] whose larger part is 1. *)
let direction z =
  if abs_float z.re >= abs_float z.im then { re = 1.; im = z.im /. z.re } else { re = z.re /. z.im; im = 1. }

let dot a b = (a.re *. b.re) +. (a.im *. b.im)

let cross a b = (a.re *. b.im) -. (a.im *. b.re)

(* Measures [a] along the divisor's direction and across it. This is Smith's method: no part is squared, which could
   overflow. *)
let div a b =
  let axis = direction b in
  let length = dot axis b in
  { re = dot axis a /. length; im = cross axis a /. length }

let inv z = div one z

let norm2 z = (z.re *. z.re) +. (z.im *. z.im)

let norm z = hypot z.re z.im

let arg z = atan2 z.im z.re

let polar radius angle = { re = cos angle *. radius; im = sin angle *. radius }

(* sqrt ((x + hypot x y) / 2) for x, y >= 0, with the larger factored out so that nothing overflows. *)
let larger_part_of_root x y =
  let larger, smaller = if x >= y then (x, y) else (y, x) in
  let ratio = smaller /. larger in
  sqrt larger *. sqrt (((if x >= y then 1. else ratio) +. sqrt (1. +. (ratio *. ratio))) /. 2.)

let sqrt z =
  if z.re = 0. && z.im = 0. then zero
  else
    let larger = larger_part_of_root (abs_float z.re) (abs_float z.im) in
    if z.re >= 0. then { re = larger; im = 0.5 *. z.im /. larger }
    else { re = 0.5 *. abs_float z.im /. larger; im = (if z.im >= 0. then larger else -.larger) }

let exp z = polar (exp z.re) z.im

let log z = { re = log (norm z); im = arg z }

let pow base exponent = exp (mul exponent (log base))
