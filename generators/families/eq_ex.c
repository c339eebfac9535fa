// An ascending sequence, with an inner existential that may differ from pair to pair.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    struct tuple x = instance_tuple(store, instance, "x");
    struct tuple y = instance_tuple(store, instance, "y");
    struct tuple z = instance_tuple(store, instance, "z");
    term_id ascends = tuple_all(store, x, formula_lt, y);
    term_id body = formula_and(store, ascends, tuple_all(store, x, formula_eq, z));
    return tuple_ramsey(store, x, y, formula_exists(store, z.at, z.length, body));
}

const struct family family_eq_ex = {
    .name = "eq_ex",
    .formula = "ram x,y: ∃z: x ≪ y ∧ x = z",
    .expectation = "sat",
    .question = QUESTION_SAT,
    .domains = INT_AND_REAL,
    .parameters[PARAMETER_D] = SIZE_PARAMETER(TABLE_1_SIZES),
    .size = PARAMETER_D,
    .answers = {[DOMAIN_INT] = ANSWER_SAT, [DOMAIN_REAL] = ANSWER_SAT},
    .build = build,
};
