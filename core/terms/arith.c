#include "core/terms/arith.h"

#include "core/util/memory.h"

static void push(struct sum *sum, term_id term, number coefficient)
{
    struct monomial monomial = {term, coefficient};
    if (sum->count < SUM_INLINE_LENGTH) {
        sum->first[sum->count++] = monomial;
        return;
    }
    for (size_t i = sum->all.count; i < SUM_INLINE_LENGTH; i++)
        vector_push(&sum->all, sum->first[i]);
    vector_push(&sum->all, monomial);
    sum->count++;
}

void sum_add_constant(struct sum *sum, number constant)
{
    if (!number_is_zero(constant))
        push(sum, TERM_NONE, constant);
}

void sum_add_monomials(struct store *store, struct sum *sum, number factor, term_id term)
{
    for (size_t i = 0; i < arith_length(store, term); i++)
        push(sum, arith_term(store, term, i),
             number_multiply(store->numbers, factor, arith_coefficient(store, term, i)));
}

static void merge(struct store *store, struct sum *sum, number factor, term_id term)
{
    sum_add_monomials(store, sum, factor, term);
    sum_add_constant(sum, number_multiply(store->numbers, factor, arith_offset(store, term)));
}

void sum_add(struct store *store, struct sum *sum, number factor, term_id term)
{
    if (term == TERM_ZERO)
        return;
    if (!arith_is_long(store, term)) {
        merge(store, sum, factor, term);
    } else if (term_sort(store, term) == SORT_INT || !arith_is_over_integers(store, term)) {
        push(sum, term, factor);
    } else {
        // Fractions stay outside, where an atom can clear them and remain an Int atom.
        number denominator = arith_denominator(store, term);
        struct sum integral = {0};
        merge(store, &integral, denominator, term);
        push(sum, sum_finish(store, &integral), number_divide(store->numbers, factor, denominator));
    }
}

static int by_term(const void *left, const void *right)
{
    term_id a = ((const struct monomial *)left)->term;
    term_id b = ((const struct monomial *)right)->term;
    return (a > b) - (a < b);
}

static void sort_monomials(struct monomial *monomials, size_t count)
{
    if (count > SUM_INLINE_LENGTH) {
        qsort(monomials, count, sizeof *monomials, by_term);
        return;
    }
    for (size_t sorted = 1; sorted < count; sorted++) {
        struct monomial next = monomials[sorted];
        size_t i = sorted;
        for (; i > 0 && monomials[i - 1].term > next.term; i--)
            monomials[i] = monomials[i - 1];
        monomials[i] = next;
    }
}

// `terms` has room for `count` items and `coefficients` for one more.
static term_id collect(struct store *store, struct monomial *monomials, size_t count,
                       term_id *terms, number *coefficients)
{
    sort_monomials(monomials, count);
    number constant = NUMBER_ZERO;
    size_t length = 0;
    for (size_t i = 0; i < count;) {
        struct monomial total = monomials[i++];
        for (; i < count && monomials[i].term == total.term; i++)
            total.coefficient =
                number_add(store->numbers, total.coefficient, monomials[i].coefficient);
        if (total.term == TERM_NONE) {
            constant = total.coefficient;
        } else if (!number_is_zero(total.coefficient)) {
            terms[length] = total.term;
            coefficients[length++] = total.coefficient;
        }
    }
    if (length == 1 && number_is_zero(constant) && number_equal(coefficients[0], NUMBER_ONE))
        return terms[0];
    coefficients[length] = constant;
    return term_make_sum(store, terms, coefficients, length);
}

term_id sum_finish(struct store *store, struct sum *sum)
{
    size_t count = sum->count;
    sum->count = 0;
    if (count == 0)
        return TERM_ZERO;
    if (count <= SUM_INLINE_LENGTH) {
        term_id terms[SUM_INLINE_LENGTH];
        number coefficients[SUM_INLINE_LENGTH + 1];
        return collect(store, sum->first, count, terms, coefficients);
    }
    term_id *terms = memory_allocate(count, sizeof *terms);
    number *coefficients = memory_allocate(count + 1, sizeof *coefficients);
    term_id result = collect(store, sum->all.items, count, terms, coefficients);
    free(terms);
    free(coefficients);
    vector_free(&sum->all);
    return result;
}

term_id arith_constant(struct store *store, number value)
{
    return term_make_sum(store, NULL, &value, 0);
}

term_id arith_integer(struct store *store, int64_t value)
{
    return arith_constant(store, number_from_int(store->numbers, value));
}

static term_id combine(struct store *store, term_id a, number factor, term_id b)
{
    if (b == TERM_ZERO)
        return a;
    struct sum sum = {0};
    sum_add(store, &sum, NUMBER_ONE, a);
    sum_add(store, &sum, factor, b);
    return sum_finish(store, &sum);
}

term_id arith_add(struct store *store, term_id a, term_id b)
{
    return combine(store, a, NUMBER_ONE, b);
}

term_id arith_subtract(struct store *store, term_id a, term_id b)
{
    return combine(store, a, NUMBER_MINUS_ONE, b);
}

term_id arith_scale(struct store *store, number factor, term_id term)
{
    return combine(store, TERM_ZERO, factor, term);
}

term_id arith_shift(struct store *store, term_id term, number offset)
{
    return arith_add(store, term, arith_constant(store, offset));
}

bool arith_is_over_integers(const struct store *store, term_id term)
{
    for (size_t i = 0; i < arith_length(store, term); i++)
        if (term_sort(store, arith_term(store, term, i)) != SORT_INT)
            return false;
    return true;
}

number arith_denominator(struct store *store, term_id term)
{
    number unit = number_gcd(store->numbers, NUMBER_ONE, arith_offset(store, term));
    for (size_t i = 0; i < arith_length(store, term); i++)
        unit = number_gcd(store->numbers, unit, arith_coefficient(store, term, i));
    return number_denominator(store->numbers, unit);
}

term_id arith_ite(struct store *store, enum sort sort, term_id condition, term_id then,
                  term_id otherwise)
{
    if (condition == TERM_TRUE || then == otherwise)
        return then;
    if (condition == TERM_FALSE)
        return otherwise;
    if (term_sort(store, then) == SORT_REAL || term_sort(store, otherwise) == SORT_REAL)
        sort = SORT_REAL;
    bool swap = term_is_negated(condition);
    term_id children[] = {term_positive(condition), swap ? otherwise : then,
                          swap ? then : otherwise};
    return term_make(store, KIND_ITE, sort, children, LENGTH(children));
}

term_id arith_floor(struct store *store, term_id term)
{
    if (term_sort(store, term) == SORT_INT)
        return term;
    if (arith_is_over_integers(store, term)) {
        number denominator = arith_denominator(store, term);
        return arith_div(store, arith_scale(store, denominator, term), denominator);
    }
    return term_make(store, KIND_FLOOR, SORT_INT, &term, 1);
}

static term_id divide(struct store *store, enum kind kind, term_id term, number modulus)
{
    if (number_equal(modulus, NUMBER_ONE))
        return kind == KIND_DIV ? term : TERM_ZERO;
    if (arith_is_constant(store, term)) {
        number value = arith_offset(store, term);
        return arith_constant(store, kind == KIND_DIV ? number_div(store->numbers, value, modulus)
                                                      : number_mod(store->numbers, value, modulus));
    }
    return term_make(store, kind, SORT_INT, (term_id[]){term, arith_constant(store, modulus)}, 2);
}

term_id arith_div(struct store *store, term_id term, number divisor)
{
    term_id quotient = divide(store, KIND_DIV, term, number_abs(store->numbers, divisor));
    return number_sign(divisor) > 0 ? quotient : arith_scale(store, NUMBER_MINUS_ONE, quotient);
}

term_id arith_mod(struct store *store, term_id term, number divisor)
{
    return divide(store, KIND_MOD, term, number_abs(store->numbers, divisor));
}
