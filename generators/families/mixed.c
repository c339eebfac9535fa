// The graph of the floor function over a bounded interval, which has finitely many steps.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    int64_t d = instance->parameters[PARAMETER_D];
    struct tuple x = tuple_new(store, SORT_INT, "x", d);
    struct tuple y = tuple_new(store, SORT_REAL, "y", d);
    term_id k = arith_integer(store, instance->parameters[PARAMETER_K]);
    term_list parts = {0};
    for (size_t i = 0; i < x.length; i++) {
        vector_push(&parts, formula_eq(store, x.at[i], arith_floor(store, y.at[i])));
        vector_push(&parts, formula_le(store, TERM_ZERO, y.at[i]));
        vector_push(&parts, formula_le(store, y.at[i], k));
    }
    return formula_all(store, &parts);
}

// With y = yᶻ + yᶠ.
static term_id build_separated(struct store *store, const struct instance *instance)
{
    int64_t d = instance->parameters[PARAMETER_D];
    struct tuple x = tuple_new(store, SORT_INT, "x", d);
    struct tuple yz = tuple_new(store, SORT_INT, "yz", d);
    struct tuple yf = tuple_new(store, SORT_REAL, "yf", d);
    term_id k = arith_integer(store, instance->parameters[PARAMETER_K]);
    term_list parts = {0};
    for (size_t i = 0; i < x.length; i++) {
        vector_push(&parts, formula_eq(store, x.at[i], yz.at[i]));
        vector_push(&parts, formula_is_fraction(store, yf.at[i]));
        vector_push(&parts, formula_le(store, TERM_ZERO, yz.at[i]));
        term_id below_k = formula_lt(store, yz.at[i], k);
        term_id last_step = formula_eq(store, yz.at[i], k);
        term_id at_k = formula_and(store, last_step, formula_eq(store, yf.at[i], TERM_ZERO));
        vector_push(&parts, formula_or(store, below_k, at_k));
    }
    return formula_all(store, &parts);
}

const struct family family_mixed = {
    .name = "mixed",
    .formula = "x = ⌊y⌋ ∧ 0 ≤ y ≤ k; x integer, y real",
    .expectation = "yes",
    .question = QUESTION_MONDEC,
    .domains = {[DOMAIN_MIXED] = true},
    .parameters[PARAMETER_D] = SIZE_PARAMETER("1..4"),
    .parameters[PARAMETER_K] = CONSTANT_PARAMETER("1"),
    .size = PARAMETER_D,
    .answers[DOMAIN_MIXED] = ANSWER_YES,
    .build = build,
    .build_separated = build_separated,
};
