type 'a t = 'a CamlinternalLazy.t

exception Undefined = CamlinternalLazy.Undefined

external force : 'a t -> 'a = "%lazy_force"

external is_val : 'a t -> bool = "camlet_lazy_is_val"

external from_val : 'a -> 'a t = "camlet_lazy_from_val"

let map f suspension = lazy (f (force suspension))

let map_val f suspension = if is_val suspension then from_val (f (force suspension)) else map f suspension

let from_fun compute = lazy (compute ())

let force_val suspension = force suspension
