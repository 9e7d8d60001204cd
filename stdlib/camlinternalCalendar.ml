(* The Gregorian calendar, without leap seconds. Days count from 1 January 1970, and months from 0. *)

let floor_div a b = if a >= 0 then a / b else ((a + 1) / b) - 1

let floor_mod a b = a - (b * floor_div a b)

let seconds_per_day = 86_400

let start_of_year year =
  let leap_days_before year = floor_div (year - 1) 4 - floor_div (year - 1) 100 + floor_div (year - 1) 400 in
  (365 * (year - 1970)) + leap_days_before year - leap_days_before 1970

let days_before_month = [| 0; 31; 59; 90; 120; 151; 181; 212; 243; 273; 304; 334 |]

(** The month may be outside 0 to 11, and is then in another year. *)
let start_of_month year month =
  let year = year + floor_div month 12 and month = floor_mod month 12 in
  let leap_day = start_of_year (year + 1) - start_of_year year - 365 in
  start_of_year year + days_before_month.(month) + if month > 1 then leap_day else 0

(** The year and the month that a day is in. *)
let month_of_day day =
  let rec latest starts candidate = if starts candidate <= day then candidate else latest starts (candidate - 1) in
  (* 400 years have 146097 days, so this guess is never early. *)
  let year = latest start_of_year (1971 + floor_div (400 * day) 146_097) in
  (year, latest (start_of_month year) 11)

(** Sunday is 0. *)
let weekday day = floor_mod (day + 4) 7
