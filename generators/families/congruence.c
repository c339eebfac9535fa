// An ascending sequence within one residue class. Modulo 0 a class has a single member.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    struct tuple x = instance_tuple(store, instance, "x");
    struct tuple y = instance_tuple(store, instance, "y");
    struct tuple w = instance_tuple(store, instance, "w");
    number k = number_from_int(store->numbers, instance->parameters[PARAMETER_K]);
    term_list parts = {0};
    vector_push(&parts, tuple_all(store, x, formula_lt, y));
    for (size_t i = 0; i < x.length; i++) {
        term_id gap = arith_subtract(store, y.at[i], x.at[i]);
        vector_push(&parts, formula_eq(store, gap, arith_scale(store, k, w.at[i])));
    }
    term_id body = formula_exists(store, w.at, w.length, formula_all(store, &parts));
    return tuple_ramsey(store, x, y, body);
}

static enum answer expected(const struct instance *instance)
{
    return instance->parameters[PARAMETER_K] != 0 ? ANSWER_SAT : ANSWER_UNSAT;
}

const struct family family_congruence = {
    .name = "congruence",
    .formula = "ram x,y: ∃w: x ≪ y ∧ y − x = k·w",
    .expectation = "sat iff k ≠ 0",
    .question = QUESTION_SAT,
    .domains = {[DOMAIN_INT] = true},
    .parameters[PARAMETER_D] = SIZE_PARAMETER(TABLE_1_SIZES),
    .parameters[PARAMETER_K] = CONSTANT_PARAMETER("3"),
    .size = PARAMETER_D,
    .expected = expected,
    .build = build,
};
