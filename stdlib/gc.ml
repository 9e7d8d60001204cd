let minor () = ()

let major () = ()

let full_major () = ()

let compact () = ()
