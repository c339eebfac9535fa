// Answering questions about formulas with one solver, inside a sandbox.
#pragma once

#include "core/check/witness.h"
#include "runners/meter.h"
#include "runners/solvers/solver.h"

// The caller sets the first members and zeroes the rest.
struct prover {
    struct store *store;
    const struct solver *solver;
    enum encoding encoding;
    struct meter *meter;
    bool separated; // give the solver no atom that ties integers to reals

    struct session *session;

    // Behind a sat, or a no to decomposability. Under the paper's encoding that no has the clique
    // of a mondec_paper_query().
    struct evidence evidence;
    bool lacks_model;      // the solver gave none, so there is no evidence
    term_id decomposition; // behind a yes to QUESTION_DECOMPOSE
    struct error error;    // why the meter's status is not ok
};

// Eliminates, solves and checks the witness, with every step on the meter, and finishes the meter
// as ok, unknown or error.
void prover_answer(struct prover *prover, enum question question, term_id formula);

// A decomposition of a formula that is known to have one; finishes the meter likewise.
void prover_decompose(struct prover *prover, term_id formula);

// A process that is about to end need not call this.
void prover_free(struct prover *prover);
