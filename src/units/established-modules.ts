/**
 * The standard modules that a loose file of the same name does not hide. The list is closed: a program may have its own
 * `domain.ml` or `str.ml`, so a module that is added to the library gives way to such a file.
 */
export const ESTABLISHED_MODULES: ReadonlySet<string> = new Set(
  `Arg Array ArrayLabels Atomic Bool Buffer Bytes BytesLabels Char Complex Digest Dynarray Either Filename Float Format
  Fun Gc Hashtbl Iarray In_channel Int Int32 Int64 LargeFile Lazy Lexing List ListLabels Map MoreLabels Nativeint Obj
  Option Out_channel Pair Pqueue Printexc Printf Queue Random Repr Result Scanf Seq Set Stack StdLabels Stdlib String
  StringLabels Sys Type Uchar Uniform_array Uniform_iarray Unit`.split(/\s+/),
);
