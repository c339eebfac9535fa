// The questions about a single script. Each writes its answer alone on a line of `out`, and the
// explanation below it. They fail on bad input, or if no process can be started.
#pragma once

#include <stdio.h>

#include "core/smtlib/script.h"
#include "runners/procedures/race.h"

// Runs the script's commands. Each check-sat has the whole timeout. Remarks go to `log`.
bool procedure_solve(struct race *race, const struct script *script, bool show_witness, FILE *out,
                     FILE *log, struct error *error);

// Is the conjunction of the assertions monadically decomposable? Remarks go to `log`.
bool procedure_mondec(struct race *race, const struct script *script, bool decompose, FILE *out,
                      FILE *log, struct error *error);

// The members of a request name definitions of the script; an optional one may be null.

struct wqo_request {
    const char *relation;
    const char *within; // optional
};

struct termination_request {
    const char *step;
    const char *cover, *within; // optional
    size_t unroll;
};

struct liveness_request {
    const char *reach, *condition;
    const char *from; // optional
};

bool procedure_wqo(struct race *race, struct script *script, struct wqo_request request, FILE *out,
                   struct error *error);
bool procedure_terminates(struct race *race, struct script *script,
                          struct termination_request request, FILE *out, struct error *error);
bool procedure_liveness(struct race *race, struct script *script, struct liveness_request request,
                        FILE *out, struct error *error);
