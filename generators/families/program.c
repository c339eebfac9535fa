// A loop over reals and integers that runs for ever when x tends to 1 from below.
#include "generators/catalogue.h"

static term_id build(struct store *store, const struct instance *instance)
{
    int64_t d = instance->parameters[PARAMETER_D];
    struct tuple x = tuple_new(store, SORT_REAL, "x", d);
    struct tuple m = tuple_new(store, SORT_INT, "m", d);
    struct tuple y = tuple_new(store, SORT_REAL, "y", d);
    struct tuple n = tuple_new(store, SORT_INT, "n", d);
    number half = number_divide(store->numbers, NUMBER_ONE, NUMBER_SMALL(2));
    term_list parts = {0};
    for (size_t i = 0; i < x.length; i++) {
        term_id midpoint = arith_scale(store, half, arith_shift(store, x.at[i], NUMBER_ONE));
        term_id rest = arith_subtract(store, m.at[i], arith_floor(store, x.at[i]));
        vector_push(&parts, formula_lt(store, TERM_ZERO, x.at[i]));
        vector_push(&parts, formula_lt(store, TERM_ZERO, m.at[i]));
        vector_push(&parts, formula_le(store, midpoint, y.at[i]));
        vector_push(&parts, formula_le(store, n.at[i], rest));
    }
    return tuple_ramsey(store, tuple_join(store, x, m), tuple_join(store, y, n),
                        formula_all(store, &parts));
}

// The real u = uᶻ + uᶠ.
struct split {
    term_id whole, fraction;
};

// xᶻ > 0 ∨ (xᶻ = 0 ∧ xᶠ > 0)
static term_id is_positive(struct store *store, struct split x)
{
    term_id large = formula_lt(store, TERM_ZERO, x.whole);
    term_id small = formula_eq(store, x.whole, TERM_ZERO);
    return formula_or(store, large,
                      formula_and(store, small, formula_lt(store, TERM_ZERO, x.fraction)));
}

// x + offset ~ 2y
static term_id compare_doubled(struct store *store, term_id x, int offset, comparison *compare,
                               term_id y)
{
    term_id left = arith_shift(store, x, NUMBER_SMALL(offset));
    return compare(store, left, arith_scale(store, NUMBER_SMALL(2), y));
}

// (2yᶻ = xᶻ ∧ 2yᶠ ≥ xᶠ + 1) ∨ (2yᶻ = xᶻ + 1 ∧ 2yᶠ ≥ xᶠ) ∨ 2yᶻ ≥ xᶻ + 2
static term_id passes_midpoint(struct store *store, struct split x, struct split y)
{
    term_list cases = {0};
    for (int gap = 0; gap < 2; gap++) {
        term_id wholes = compare_doubled(store, x.whole, gap, formula_eq, y.whole);
        term_id fractions = compare_doubled(store, x.fraction, 1 - gap, formula_le, y.fraction);
        vector_push(&cases, formula_and(store, wholes, fractions));
    }
    vector_push(&cases, compare_doubled(store, x.whole, 2, formula_le, y.whole));
    return formula_any(store, &cases);
}

static term_id build_separated(struct store *store, const struct instance *instance)
{
    int64_t d = instance->parameters[PARAMETER_D];
    struct tuple xz = tuple_new(store, SORT_INT, "xz", d);
    struct tuple xf = tuple_new(store, SORT_REAL, "xf", d);
    struct tuple m = tuple_new(store, SORT_INT, "m", d);
    struct tuple yz = tuple_new(store, SORT_INT, "yz", d);
    struct tuple yf = tuple_new(store, SORT_REAL, "yf", d);
    struct tuple n = tuple_new(store, SORT_INT, "n", d);
    term_list parts = {0};
    for (size_t i = 0; i < m.length; i++) {
        struct split x = {xz.at[i], xf.at[i]};
        struct split y = {yz.at[i], yf.at[i]};
        vector_push(&parts, formula_is_fraction(store, x.fraction));
        vector_push(&parts, formula_is_fraction(store, y.fraction));
        vector_push(&parts, is_positive(store, x));
        vector_push(&parts, formula_lt(store, TERM_ZERO, m.at[i]));
        vector_push(&parts, passes_midpoint(store, x, y));
        vector_push(&parts, formula_le(store, n.at[i], arith_subtract(store, m.at[i], x.whole)));
    }
    struct tuple before = tuple_join(store, tuple_join(store, xz, xf), m);
    struct tuple after = tuple_join(store, tuple_join(store, yz, yf), n);
    return tuple_ramsey(store, before, after, formula_all(store, &parts));
}

const struct family family_program = {
    .name = "program",
    .formula = "ram (x,m),(y,n): x ≫ 0 ∧ m ≫ 0 ∧ y ≥ x/2 + 1/2 ∧ n ≤ m − ⌊x⌋; x, y real",
    .expectation = "sat",
    .question = QUESTION_SAT,
    .domains = {[DOMAIN_MIXED] = true},
    .parameters[PARAMETER_D] = SIZE_PARAMETER(TABLE_1_SIZES),
    .size = PARAMETER_D,
    .answers[DOMAIN_MIXED] = ANSWER_SAT,
    .build = build,
    .build_separated = build_separated,
};
