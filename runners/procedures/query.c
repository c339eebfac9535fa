#include "runners/procedures/query.h"

enum verdict query_solve(struct prover *prover, struct elimination *query)
{
    const struct solver *solver = prover->solver;
    struct meter *meter = prover->meter;
    if (prover->separated) {
        meter_enter(meter, PHASE_ELIMINATE);
        elimination_separate(prover->store, query);
    }
    meter_enter(meter, PHASE_LOAD);
    if (!prover->session)
        prover->session = solver->open(solver, prover->store);
    enum verdict verdict = VERDICT_ERROR;
    if (solver->load(prover->session, query->formula, &prover->error)) {
        meter_enter(meter, PHASE_SOLVE);
        verdict = solver->check(prover->session, &prover->error);
    }
    meter_enter(meter, PHASE_UNTIMED);
    return verdict;
}

bool query_model(struct prover *prover, struct term_map *constants)
{
    return prover->solver->model(prover->session, constants, &prover->error);
}
