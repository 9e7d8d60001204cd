/** Everything that a toplevel can reach outside itself. What a host leaves out, OCaml code cannot do. */
export interface Host {
  /** Whether the user has asked to interrupt since the last call. */
  takeInterrupt?(): boolean;
}
