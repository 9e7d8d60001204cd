let register (_ : string) _ = ()

let register_exception (_ : string) (_ : exn) = ()
