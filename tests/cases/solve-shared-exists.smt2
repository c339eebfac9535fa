; rqbench solve => sat
; One existential stands both in a body and in a premise, so the model has no witness for it.
(declare-const z Int)
(declare-const p Bool)
(define-fun even () Bool (exists ((w Int)) (= z (* 2 w))))
(assert (> z 5))
(assert (=> even p))
(assert (ramsey Int (x) (y) (and even (< x y))))
(check-sat)
