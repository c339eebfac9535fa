// Halving for ever without falling below t: only reals can, and only by tending to 0.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    struct tuple x = instance_tuple(store, instance, "x");
    struct tuple y = instance_tuple(store, instance, "y");
    term_id t = arith_integer(store, instance->parameters[PARAMETER_T]);
    term_list parts = {0};
    for (size_t i = 0; i < x.length; i++)
        vector_push(&parts,
                    formula_le(store, arith_scale(store, NUMBER_SMALL(2), y.at[i]), x.at[i]));
    for (size_t i = 0; i < x.length; i++)
        vector_push(&parts, formula_le(store, t, x.at[i]));
    return tuple_ramsey(store, x, y, formula_all(store, &parts));
}

static enum answer expected(const struct instance *instance)
{
    bool sat = instance->domain == DOMAIN_REAL && instance->parameters[PARAMETER_T] <= 0;
    return sat ? ANSWER_SAT : ANSWER_UNSAT;
}

const struct family family_half = {
    .name = "half",
    .formula = "ram x,y: 2y ≤ x ∧ x ≥ t",
    .expectation = "int: unsat; real: sat iff t ≤ 0",
    .question = QUESTION_SAT,
    .domains = INT_AND_REAL,
    .parameters[PARAMETER_D] = SIZE_PARAMETER(TABLE_1_SIZES),
    .parameters[PARAMETER_T] = CONSTANT_PARAMETER("0"),
    .size = PARAMETER_D,
    .expected = expected,
    .build = build,
};
