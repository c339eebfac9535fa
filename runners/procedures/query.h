// One call of a prover's solver.
#pragma once

#include "core/eliminate/eliminate.h"
#include "runners/procedures/prover.h"

// Leaves the meter untimed, and the reason for an unknown or an error in the prover.
enum verdict query_solve(struct prover *prover, struct elimination *query);

// The model of the query just solved. False if the solver gives none.
bool query_model(struct prover *prover, struct term_map *constants);
