#include "runners/solvers/solver.h"

const struct solver *const builtin_solvers[BUILTIN_SOLVER_COUNT] = {&solver_z3, &solver_cvc5};
