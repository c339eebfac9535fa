// Putting one question to several solvers at once, each in a sandbox. The first answer wins.
// Where integers are tied to reals, each solver also runs on the separated form.
#pragma once

#include "runners/procedures/prover.h"
#include "runners/sandbox/sandbox.h"

struct race {
    struct store *store;
    const struct solver *solvers[BUILTIN_SOLVER_COUNT];
    size_t solver_count;
    enum encoding encoding;
    struct limits limits;
    double deadline; // by clock_seconds()

    // A run crashed or failed, a witness failed, or an answer contradicts the expected one.
    bool went_wrong;
};

// Gives all questions from now on `limits.timeout_s` between them.
void race_start_clock(struct race *race);

// Runs in the winner's sandbox, after an answer.
typedef void race_explainer(struct text *out, struct prover *prover, const void *context);

struct inquiry {
    enum question question; // QUESTION_DECOMPOSE takes the formula to be decomposable
    term_id formula;
    race_explainer *explain; // optional
    const void *context;
};

struct finding {
    enum answer answer; // none if no solver gave one that stands
    bool explained;     // the explainer ran to its end
    struct text text;   // what it wrote; or else, on one line, why not
};

// Fails on input that the encoding refuses, and if no process can be started. The caller frees
// the finding's text in either case.
bool race_ask(struct race *race, const struct inquiry *inquiry, struct finding *finding,
              struct error *error);
