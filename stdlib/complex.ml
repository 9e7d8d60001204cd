type t = { re : float; im : float }

let zero = { re = 0.; im = 0. }

let one = { re = 1.; im = 0. }

let i = { re = 0.; im = 1. }

let neg z = { re = -.z.re; im = -.z.im }

let conj z = { z with im = -.z.im }

let add a b = { re = a.re +. b.re; im = a.im +. b.im }

let sub a b = { re = a.re -. b.re; im = a.im -. b.im }

let mul a b = { re = (a.re *. b.re) -. (a.im *. b.im); im = (a.re *. b.im) +. (a.im *. b.re) }

(* Smith's method: scaling by the divisor's larger part avoids squaring it, which could overflow. *)
let div a b =
  if abs_float b.re >= abs_float b.im then
    let slope = b.im /. b.re in
    let scale = b.re +. (slope *. b.im) in
    { re = (a.re +. (slope *. a.im)) /. scale; im = (a.im -. (slope *. a.re)) /. scale }
  else
    let slope = b.re /. b.im in
    let scale = b.im +. (slope *. b.re) in
    { re = ((slope *. a.re) +. a.im) /. scale; im = ((slope *. a.im) -. a.re) /. scale }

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
