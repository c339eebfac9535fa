// An SMT solver. Sessions are opened only inside a sandbox: a solver that runs out of memory
// calls memory_exhausted(), and time is limited from outside.
#pragma once

#include "core/terms/term_map.h"

enum verdict { VERDICT_SAT, VERDICT_UNSAT, VERDICT_UNKNOWN, VERDICT_ERROR };

struct session; // each solver's own

struct solver {
    const char *name;
    const char *options; // recorded with every run
    const void *data;    // the back end's own

    const char *(*version)(const struct solver *solver);

    // Optional. Does once, in a process that will fork many runs, the set-up that they can share.
    void (*prepare)(const struct solver *solver);

    struct session *(*open)(const struct solver *solver, struct store *store);

    // Makes a formula without Ramsey quantifiers the only assertion.
    bool (*load)(struct session *session, term_id formula, struct error *error);

    // An unknown or an error comes with its reason.
    enum verdict (*check)(struct session *session, struct error *reason);

    // After a sat: maps every free variable of the formula to a constant. False if the solver
    // gives no model.
    bool (*model)(struct session *session, struct term_map *values, struct error *error);

    void (*close)(struct session *session);
};

enum { BUILTIN_SOLVER_COUNT = 2 };

extern const struct solver solver_z3;
extern const struct solver solver_cvc5; // its data are option names and values in turn, then null
extern const struct solver *const builtin_solvers[BUILTIN_SOLVER_COUNT];
