; rqbench solve => sat
; A sum that is too long to merge keeps its own constant and sign.
(declare-const a Int) (declare-const b Int) (declare-const c Int)
(declare-const d Int) (declare-const e Int) (declare-const f Int)
(declare-const g Int) (declare-const h Int) (declare-const i Int)
(assert (ramsey Int (x) (y)
  (and (< x y)
       (>= (+ a b c d e f g h i 15) 3)
       (< (+ a b c d e f g h i) 0)
       (exists ((w Int)) (and (= w 0) (= (- w a b c d e f g h i) 10))))))
(check-sat)
