(** Open this module to use the labelled variants under the usual names. *)

module Array = ArrayLabels

module Bytes = BytesLabels

module List = ListLabels

module String = StringLabels
