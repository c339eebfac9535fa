// Putting a question to a solver from a test, in a sandbox.
#pragma once

#include "runners/meter.h"
#include "runners/solvers/solver.h"

struct method {
    const struct solver *solver;
    enum encoding encoding;
    bool separated;
};

// The finished meter. Fails the test on a crash, an error or a witness that fails. A solver may
// still give up or run out of time, and then there is no answer.
struct meter ask(struct store *store, struct method method, enum question question,
                 term_id formula);

// The first answer that z3 or cvc5 gives, on the plain or the separated form.
struct meter ask_any(struct store *store, enum encoding encoding, enum question question,
                     term_id formula);

// The answers of a random test, which must have had plenty of both and few undecided.
struct tally {
    size_t of[ANSWER_COUNT];
};

// Counts the answer if both are there and equal; fails the test, showing the formula, if they
// differ.
void tally_agreement(struct tally *tally, enum answer a, enum answer b, const struct store *store,
                     term_id formula);
void assert_balanced(const struct tally *tally, enum answer positive, enum answer negative);

// How many cases a random test tries: `full` if RQBENCH_FULL_TESTS is set.
size_t test_size(size_t quick, size_t full);
