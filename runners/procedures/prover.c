#include "runners/procedures/prover.h"

#include "core/questions/mondec.h"
#include "runners/procedures/decompose.h"
#include "runners/procedures/query.h"

// The two kinds of query: whether a formula is satisfiable, and whether it is not decomposable.
enum goal { GOAL_MODEL, GOAL_DEPENDENCE };

// Sizes are those of a run's first query.
static void count_once(struct prover *prover, struct size *size, term_id formula)
{
    if (size->variables >= 0)
        return;
    meter_enter(prover->meter, PHASE_UNTIMED);
    *size = size_of(prover->store, formula);
}

static bool encode(struct prover *prover, enum goal goal, term_id formula,
                   struct elimination *query)
{
    count_once(prover, &prover->meter->input, formula);
    meter_enter(prover->meter, PHASE_ELIMINATE);
    if (goal == GOAL_MODEL
            ? !eliminate(prover->store, prover->encoding, formula, query, &prover->error)
            : !eliminate_mondec(prover->store, formula, query, &prover->error))
        return false;
    count_once(prover, &prover->meter->output, query->formula);
    return true;
}

static void check_model(struct prover *prover, enum goal goal, term_id formula,
                        const struct recipe *recipe)
{
    struct term_map constants = {0};
    prover->lacks_model = !query_model(prover, &constants);
    if (!prover->lacks_model) {
        prover->evidence = goal == GOAL_MODEL
                               ? witness_check(prover->store, formula, recipe, &constants)
                               : witness_check_mondec(prover->store, formula, recipe, &constants);
        prover->meter->witness = prover->evidence.witness;
        error_input(&prover->error, "%s",
                    prover->evidence.witness == WITNESS_FAILED
                        ? "the solver's model does not satisfy the original formula"
                        : "a quantifier that is not existential has no witness to check");
    }
    term_map_free(&constants);
}

// On a sat, the answer is on the meter before its witness is checked.
static enum verdict seek(struct prover *prover, enum goal goal, term_id formula,
                         enum answer if_found)
{
    struct elimination query;
    enum verdict verdict =
        encode(prover, goal, formula, &query) ? query_solve(prover, &query) : VERDICT_ERROR;
    if (verdict == VERDICT_SAT) {
        prover->meter->answer = if_found;
        check_model(prover, goal, formula, &query.recipe);
    }
    elimination_free(&query);
    return verdict;
}

// One undecided variable does not keep a later one from giving a no.
static enum verdict seek_dependence_by_variable(struct prover *prover, term_id formula)
{
    meter_enter(prover->meter, PHASE_ELIMINATE);
    term_list variables = walk_free_variables(prover->store, formula);
    enum verdict overall = VERDICT_UNSAT;
    for (size_t pivot = 0; pivot + 1 < variables.count; pivot++) {
        meter_enter(prover->meter, PHASE_ELIMINATE);
        term_id query = mondec_paper_query(prover->store, formula, &variables, pivot);
        enum verdict verdict = seek(prover, GOAL_MODEL, query, ANSWER_NO);
        if (verdict != VERDICT_UNSAT)
            overall = verdict;
        if (verdict == VERDICT_SAT || verdict == VERDICT_ERROR)
            break;
    }
    vector_free(&variables);
    return overall;
}

static void finish(struct prover *prover, enum verdict verdict, enum answer if_unsat)
{
    struct meter *meter = prover->meter;
    meter_enter(meter, PHASE_UNTIMED);
    if (verdict == VERDICT_UNSAT)
        meter->answer = if_unsat;
    bool needs_no_word = verdict == VERDICT_UNSAT || meter->witness == WITNESS_CHECKED;
    enum status status = verdict == VERDICT_UNKNOWN ? STATUS_UNKNOWN : STATUS_OK;
    meter_finish(meter, verdict == VERDICT_ERROR ? STATUS_ERROR : status,
                 needs_no_word ? "" : prover->error.message);
}

void prover_decompose(struct prover *prover, term_id formula)
{
    finish(prover, decompose(prover, formula, &prover->decomposition), ANSWER_YES);
}

void prover_answer(struct prover *prover, enum question question, term_id formula)
{
    if (question == QUESTION_SAT) {
        finish(prover, seek(prover, GOAL_MODEL, formula, ANSWER_SAT), ANSWER_UNSAT);
        return;
    }
    enum verdict verdict = prover->encoding == ENCODING_DIRECT
                               ? seek(prover, GOAL_DEPENDENCE, formula, ANSWER_NO)
                               : seek_dependence_by_variable(prover, formula);
    if (question == QUESTION_DECOMPOSE && verdict == VERDICT_UNSAT)
        prover_decompose(prover, formula);
    else
        finish(prover, verdict, ANSWER_YES);
}

void prover_free(struct prover *prover)
{
    if (prover->session)
        prover->solver->close(prover->session);
    prover->session = NULL;
    evidence_free(&prover->evidence);
}
