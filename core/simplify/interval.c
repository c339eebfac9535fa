#include "core/simplify/interval.h"

#include "core/terms/arith.h"
#include "core/terms/formula.h"

static int compare(struct bound a, struct bound b)
{
    if (a.infinity || b.infinity)
        return a.infinity - b.infinity;
    int order = number_compare(a.value, b.value);
    return order ? order : a.tilt - b.tilt;
}

static term_id form_of(struct store *store, term_id term, number sign)
{
    if (arith_length(store, term) == 1)
        return arith_term(store, term, 0); // an atom's coefficients are coprime
    struct sum form = {0};
    sum_add_monomials(store, &form, sign, term);
    return sum_finish(store, &form);
}

bool interval_of(struct store *store, term_id literal, struct interval *interval)
{
    enum kind relation = term_kind(store, literal);
    if (!kind_is_atom(relation) || (relation == KIND_EQ && term_is_negated(literal)))
        return false;
    term_id term = term_child(store, literal, 0);
    if (arith_is_long(store, term) || arith_is_long(store, arith_term(store, term, 0)))
        return false;
    bool flipped = number_sign(arith_coefficient(store, term, 0)) < 0;
    number offset = arith_offset(store, term);
    struct bound end = {.value = flipped ? offset : number_negate(store->numbers, offset)};
    *interval =
        (struct interval){form_of(store, term, flipped ? NUMBER_MINUS_ONE : NUMBER_ONE), end, end};
    if (relation == KIND_EQ)
        return true;

    bool from_above = flipped == term_is_negated(literal);
    if ((relation == KIND_LT) != term_is_negated(literal))
        end.tilt = from_above ? -1 : 1;
    if (term_sort(store, interval->form) == SORT_INT)
        end =
            (struct bound){.value = number_add(store->numbers, end.value, NUMBER_SMALL(end.tilt))};
    interval->low = from_above ? (struct bound){NUMBER_ZERO, .infinity = -1} : end;
    interval->high = from_above ? end : (struct bound){NUMBER_ZERO, .infinity = 1};
    return true;
}

struct interval interval_meet(struct interval a, struct interval b)
{
    return (struct interval){a.form, compare(a.low, b.low) > 0 ? a.low : b.low,
                             compare(a.high, b.high) < 0 ? a.high : b.high};
}

struct interval interval_join(struct interval a, struct interval b)
{
    return (struct interval){a.form, compare(a.low, b.low) < 0 ? a.low : b.low,
                             compare(a.high, b.high) > 0 ? a.high : b.high};
}

bool interval_contains(struct interval outer, struct interval inner)
{
    return compare(outer.low, inner.low) <= 0 && compare(inner.high, outer.high) <= 0;
}

bool interval_is_empty(struct interval interval)
{
    return compare(interval.low, interval.high) > 0;
}

bool interval_is_point(struct interval interval)
{
    return compare(interval.low, interval.high) == 0;
}

static term_id compare_form(struct store *store, term_id form, enum kind relation, number value)
{
    struct sum sum = {0};
    sum_add_monomials(store, &sum, NUMBER_ONE, form);
    sum_add_constant(&sum, number_negate(store->numbers, value));
    return formula_atom(store, relation, sum_finish(store, &sum));
}

term_id interval_formula(struct store *store, struct interval interval)
{
    struct bound low = interval.low;
    struct bound high = interval.high;
    if (interval_is_empty(interval))
        return TERM_FALSE;
    if (interval_is_point(interval))
        return compare_form(store, interval.form, KIND_EQ, low.value);
    term_id below =
        low.infinity ? TERM_FALSE
                     : compare_form(store, interval.form, low.tilt ? KIND_LE : KIND_LT, low.value);
    term_id not_above = high.infinity ? TERM_TRUE
                                      : compare_form(store, interval.form,
                                                     high.tilt ? KIND_LT : KIND_LE, high.value);
    return formula_and(store, term_not(below), not_above);
}
