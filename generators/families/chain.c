// An ascending sequence of sorted vectors: each component is tied to its neighbour.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    struct tuple x = instance_tuple(store, instance, "x");
    struct tuple y = instance_tuple(store, instance, "y");
    struct tuple earlier = {y.at, y.length - 1};
    struct tuple later = {y.at + 1, y.length - 1};
    term_id ascends = tuple_all(store, x, formula_lt, y);
    term_id sorted = tuple_all(store, earlier, formula_le, later);
    return tuple_ramsey(store, x, y, formula_and(store, ascends, sorted));
}

const struct family family_chain = {
    .name = "chain",
    .formula = "ram x,y: x ≪ y ∧ y₁ ≤ y₂ ≤ …",
    .expectation = "sat",
    .question = QUESTION_SAT,
    .domains = INT_AND_REAL,
    .parameters[PARAMETER_D] = SIZE_PARAMETER(TABLE_1_SIZES),
    .size = PARAMETER_D,
    .answers = {[DOMAIN_INT] = ANSWER_SAT, [DOMAIN_REAL] = ANSWER_SAT},
    .build = build,
};
