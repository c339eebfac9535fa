// A quadrant with its corner cut off. The cut has finitely many integer points, and none if k ≤ 0.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    struct tuple x = instance_tuple(store, instance, "x");
    struct tuple y = instance_tuple(store, instance, "y");
    term_id k = arith_integer(store, instance->parameters[PARAMETER_K]);
    term_list parts = {0};
    for (size_t i = 0; i < x.length; i++) {
        term_id negative = formula_lt(store, x.at[i], TERM_ZERO);
        term_id past_cut = formula_le(store, k, arith_add(store, x.at[i], y.at[i]));
        term_id inside = formula_and(store, past_cut, formula_le(store, TERM_ZERO, y.at[i]));
        vector_push(&parts, formula_or(store, negative, inside));
    }
    return formula_all(store, &parts);
}

static enum answer expected(const struct instance *instance)
{
    bool slanted = instance->domain == DOMAIN_REAL && instance->parameters[PARAMETER_K] > 0;
    return slanted ? ANSWER_NO : ANSWER_YES;
}

const struct family family_imp = {
    .name = "imp",
    .formula = "⋀ᵢ (xᵢ < 0 ∨ (xᵢ + yᵢ ≥ k ∧ yᵢ ≥ 0))",
    .expectation = "int: yes; real: no iff k > 0",
    .question = QUESTION_MONDEC,
    .domains = INT_AND_REAL,
    .parameters[PARAMETER_D] = SIZE_PARAMETER("1,5,10,20"),
    .parameters[PARAMETER_K] = CONSTANT_PARAMETER("1"),
    .size = PARAMETER_D,
    .expected = expected,
    .build = build,
};
