// An ascending sequence whose members would all have to equal one parameter.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    struct tuple x = instance_tuple(store, instance, "x");
    struct tuple y = instance_tuple(store, instance, "y");
    struct tuple z = instance_tuple(store, instance, "z");
    term_id ascends = tuple_all(store, x, formula_lt, y);
    term_id body = formula_and(store, ascends, tuple_all(store, x, formula_eq, z));
    return tuple_ramsey(store, x, y, body);
}

const struct family family_eq_free = {
    .name = "eq_free",
    .formula = "ram x,y: x ≪ y ∧ x = z",
    .expectation = "unsat",
    .question = QUESTION_SAT,
    .domains = INT_AND_REAL,
    .parameters[PARAMETER_D] = SIZE_PARAMETER(TABLE_1_SIZES),
    .size = PARAMETER_D,
    .answers = {[DOMAIN_INT] = ANSWER_UNSAT, [DOMAIN_REAL] = ANSWER_UNSAT},
    .build = build,
};
