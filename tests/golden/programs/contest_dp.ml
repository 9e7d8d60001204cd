(* Dynamic programming as it is written in a contest. *)
open Printf
open Scanf
let ri () = scanf " %d" (fun x -> x)
let rs () = scanf " %s" (fun x -> x)
let md = 1_000_000_007
let (+%) a b = (a+b) mod md
let ( *% ) a b = a*b mod md
let rec pw a n = if n=0 then 1 else let h = pw (a*%a) (n/2) in if n land 1=1 then a*%h else h
let chmax a i v = if a.(i)<v then a.(i)<-v
;;
let knap () =
  let n,w = scanf " %d %d" (fun a b -> a,b) in
  let dp = Array.make (w+1) 0 in
  for _=1 to n do
    scanf " %d %d" @@ fun c v ->
    for j=w downto c do chmax dp j (dp.(j-c)+v) done
  done;
  printf "%d\n" dp.(w)
;;
let lcs () =
  let s = rs () in let t = rs () in
  let n = String.length s and m = String.length t in
  let d = Array.make_matrix (n+1) (m+1) 0 in
  for i=n-1 downto 0 do for j=m-1 downto 0 do
    d.(i).(j) <- if s.[i]=t.[j] then d.(i+1).(j+1)+1 else max d.(i+1).(j) d.(i).(j+1)
  done done;
  let i = ref 0 and j = ref 0 in
  while !i<n && !j<m do
    if s.[!i]=t.[!j] then (print_char s.[!i]; incr i; incr j)
    else if d.(!i+1).(!j)>=d.(!i).(!j+1) then incr i else incr j
  done;
  print_newline ()
;;
let lis () =
  let n = ri () in
  let a = Array.init n (fun _ -> ri ()) in
  let b = Array.make (n+1) max_int in
  let rec lb x l r = if l>=r then l else let m=(l+r)/2 in if b.(m)<x then lb x (m+1) r else lb x l m in
  a |> Array.iter (fun x -> b.(lb x 0 n) <- x);
  printf "%d\n" @@ lb max_int 0 n
;;
let tsp () =
  let n = ri () in
  let p = Array.init n (fun _ -> scanf " (%f,%f)" (fun x y -> x,y)) in
  let dist i j = let (a,b),(c,d) = p.(i),p.(j) in hypot (a-.c) (b-.d) in
  let memo = Hashtbl.create 999 in
  let rec go s v = if s = 1 lsl n - 1 then dist v 0 else
    try Hashtbl.find memo (s,v) with Not_found ->
      let r = ref infinity in
      for u=0 to n-1 do if s lsr u land 1=0 then r := min !r (dist v u +. go (s lor 1 lsl u) u) done;
      Hashtbl.add memo (s,v) !r; !r in
  printf "%.9f\n" (go 1 0)
;;
let choose () =
  let n = ri () in let k = ri () in
  let f = Array.make (n+1) 1 in
  for i=1 to n do f.(i) <- f.(i-1)*%i done;
  printf "%d\n" (f.(n) *% pw (f.(k)*%f.(n-k)) (md-2) +% 0)
;;
try while true do
  (match rs () with
   | "knap" -> knap | "lcs" -> lcs | "lis" -> lis | "tsp" -> tsp | "choose" -> choose
   | "" -> raise Exit | s -> failwith s) ()
done with Exit -> ()
