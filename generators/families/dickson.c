// An infinite descending chain or antichain. Dickson's lemma says that Nᵈ has none.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    struct tuple x = instance_tuple(store, instance, "x");
    struct tuple y = instance_tuple(store, instance, "y");
    term_id not_negative = tuple_all(store, tuple_constant(store, 0, x.length), formula_le, x);
    term_id falls = tuple_any(store, y, formula_lt, x);
    term_id below = formula_and(store, falls, tuple_all(store, y, formula_le, x));
    term_id incomparable = formula_and(store, falls, tuple_any(store, x, formula_lt, y));
    term_id bad = formula_or(store, below, incomparable);
    return tuple_ramsey(store, x, y, formula_and(store, not_negative, bad));
}

const struct family family_dickson = {
    .name = "dickson",
    .formula = "ram x,y: x ≥ 0 ∧ ((⋁yᵢ<xᵢ ∧ y ≤ x) ∨ (⋁yᵢ<xᵢ ∧ ⋁xᵢ<yᵢ))",
    .expectation = "int: unsat; real: sat",
    .question = QUESTION_SAT,
    .domains = INT_AND_REAL,
    .parameters[PARAMETER_D] = SIZE_PARAMETER(TABLE_1_SIZES),
    .size = PARAMETER_D,
    .answers = {[DOMAIN_INT] = ANSWER_UNSAT, [DOMAIN_REAL] = ANSWER_SAT},
    .build = build,
};
