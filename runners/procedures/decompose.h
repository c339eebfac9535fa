// Computing a monadic decomposition. It ends only on a formula that has one.
//
// For φ(x, ȳ) it grows a decision tree over x, in the manner of Veanes, Bjørner, Nachmanson and
// Bereg (Monadic Decomposition, JACM 2017). A leaf claims that φ(x, ȳ) is φ(a, ȳ) for every x
// that reaches it. A counterexample (a′, b̄) splits the leaf by the test φ(x, b̄), so a formula
// with n classes of x takes 2n queries. Each φ(a, ȳ) is decomposed in turn, once for all its uses.
#pragma once

#include "runners/procedures/prover.h"

// VERDICT_UNSAT once the solver has found no point at which the result differs from the formula.
enum verdict decompose(struct prover *prover, term_id formula, term_id *result);
