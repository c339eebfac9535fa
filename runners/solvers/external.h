// A solver that is another program: what `--solver-cmd NAME=COMMAND` defines.
//
// COMMAND is split into words at blanks, with '…', "…" and \ as in a shell, but no shell runs and
// nothing is expanded. `{}` stands for an SMT-LIB file, which is appended if no word mentions it.
// The solver's options are COMMAND as it was given, and its version is a hash of the executable.
#pragma once

#include "runners/solvers/solver.h"

// `others` are the outside solvers defined so far, whose names are taken, like the built-in ones.
// Null on failure: FAULT_INPUT for a bad specification, FAULT_ENVIRONMENT for a missing program.
struct solver *external_solver_new(const char *specification, const struct solver *const *others,
                                   size_t other_count, struct error *error);

void external_solver_free(struct solver *solver);
