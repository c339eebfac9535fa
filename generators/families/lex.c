// A lexicographic descent, nested d deep. The order is well-founded on Nᵈ.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    struct tuple x = instance_tuple(store, instance, "x");
    struct tuple y = instance_tuple(store, instance, "y");
    term_id not_negative = tuple_all(store, tuple_constant(store, 0, x.length), formula_le, x);
    size_t last = x.length - 1;
    term_id below = formula_lt(store, y.at[last], x.at[last]);
    for (size_t i = last; i-- > 0;) {
        term_id tied = formula_and(store, formula_eq(store, y.at[i], x.at[i]), below);
        below = formula_or(store, formula_lt(store, y.at[i], x.at[i]), tied);
    }
    return tuple_ramsey(store, x, y, formula_and(store, not_negative, below));
}

const struct family family_lex = {
    .name = "lex",
    .formula = "ram x,y: x ≥ 0 ∧ (y₁ < x₁ ∨ (y₁ = x₁ ∧ (y₂ < x₂ ∨ …)))",
    .expectation = "int: unsat; real: sat",
    .question = QUESTION_SAT,
    .domains = INT_AND_REAL,
    .parameters[PARAMETER_D] = SIZE_PARAMETER(TABLE_1_SIZES),
    .size = PARAMETER_D,
    .answers = {[DOMAIN_INT] = ANSWER_UNSAT, [DOMAIN_REAL] = ANSWER_SAT},
    .build = build,
};
