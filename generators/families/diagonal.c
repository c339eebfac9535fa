// A segment of the diagonal: a finite set over the integers, and at most a point if k ≤ 0.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    struct tuple x = instance_tuple(store, instance, "x");
    term_id k = arith_integer(store, instance->parameters[PARAMETER_K]);
    term_list parts = {0};
    for (size_t i = 1; i < x.length; i++)
        vector_push(&parts, formula_eq(store, x.at[0], x.at[i]));
    vector_push(&parts, formula_le(store, TERM_ZERO, x.at[0]));
    vector_push(&parts, formula_le(store, x.at[0], k));
    return formula_all(store, &parts);
}

static enum answer expected(const struct instance *instance)
{
    bool slanted = instance->domain == DOMAIN_REAL && instance->parameters[PARAMETER_K] > 0 &&
                   instance->parameters[PARAMETER_D] > 1;
    return slanted ? ANSWER_NO : ANSWER_YES;
}

const struct family family_diagonal = {
    .name = "diagonal",
    .formula = "⋀_{i>1} x₁ = xᵢ ∧ 0 ≤ x₁ ≤ k",
    .expectation = "int: yes; real: no iff k > 0 and d > 1",
    .question = QUESTION_MONDEC,
    .domains = INT_AND_REAL,
    .parameters[PARAMETER_D] = SIZE_PARAMETER("2,10,20,30"),
    .parameters[PARAMETER_K] = CONSTANT_PARAMETER("1"),
    .size = PARAMETER_D,
    .expected = expected,
    .build = build,
};
