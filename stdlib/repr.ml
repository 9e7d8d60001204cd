external phys_equal : 'a -> 'a -> bool = "%eq"

external equal : 'a -> 'a -> bool = "%equal"

external compare : 'a -> 'a -> int = "%compare"

external min : 'a -> 'a -> 'a = "%min"

external max : 'a -> 'a -> 'a = "%max"
