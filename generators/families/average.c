// Every component exceeds the mean of each earlier vector: d atoms that share one long sum.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    struct tuple x = instance_tuple(store, instance, "x");
    struct tuple y = instance_tuple(store, instance, "y");
    struct sum sum = {0};
    for (size_t i = 0; i < x.length; i++)
        sum_add(store, &sum, NUMBER_ONE, x.at[i]);
    term_id total = sum_finish(store, &sum);
    number d = number_from_int(store->numbers, instance->parameters[PARAMETER_D]);
    term_list parts = {0};
    for (size_t i = 0; i < y.length; i++)
        vector_push(&parts, formula_lt(store, total, arith_scale(store, d, y.at[i])));
    return tuple_ramsey(store, x, y, formula_all(store, &parts));
}

const struct family family_average = {
    .name = "average",
    .formula = "ram x,y: ⋀ᵢ d·yᵢ > Σx",
    .expectation = "sat",
    .question = QUESTION_SAT,
    .domains = INT_AND_REAL,
    .parameters[PARAMETER_D] = SIZE_PARAMETER(TABLE_1_SIZES),
    .size = PARAMETER_D,
    .answers = {[DOMAIN_INT] = ANSWER_SAT, [DOMAIN_REAL] = ANSWER_SAT},
    .build = build,
};
