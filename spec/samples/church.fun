let identity : Int -> Int = λx:Int. x in
let twice : (Int -> Int) -> Int -> Int = λf:(Int -> Int). λx:Int. f (f x) in

let compose = λf:(Int -> Bool). λg:(Int -> Int). λx:Int. f (g x) in
let negate : Bool -> Bool = λb:Bool. if b then false else true in

let zero = λstep:(Int -> Int). λbase:Int. base in
let successor = λn:Church. λstep:(Int -> Int). λbase:Int. step (n step base) in
let plus = λm:Church. λn:Church. m successor n in

let factorial : Int -> Int =
  fix (λself:(Int -> Int). λn:Int.
    if iszero n then 1 else times n (self (pred n))) in

let größer : Int -> Int -> Bool = λa:Int. λb:Int. negate (iszero (minus a b)) in

if größer (factorial 5) 100
  then print (twice identity 42)
  else print (plus zero (successor zero))
