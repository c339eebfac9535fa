// Answering one question about a formula with one solver, inside a sandbox.
#pragma once

#include "runners/meter.h"
#include "runners/solvers/solver.h"

struct prover {
    struct store *store;
    const struct solver *solver;
    enum encoding encoding;
    struct meter *meter;
};

// Eliminates, solves and checks the witness, with every step on the meter, and finishes the meter
// as ok, unknown or error. It leaves the solver open: the process is about to end.
void prover_answer(struct prover *prover, enum question question, term_id formula);
