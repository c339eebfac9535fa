#include "core/eliminate/parts.h"

#include "core/terms/arith.h"
#include "core/terms/formula.h"

enum { WIDEST_RANGE = 8 };

struct parts parts_of_integer(term_id integer)
{
    return (struct parts){.whole = integer, .rest = TERM_ZERO};
}

struct parts parts_of_fraction(term_id whole, term_id fraction)
{
    if (fraction == TERM_ZERO)
        return parts_of_integer(whole);
    return (struct parts){whole, fraction, .high = 1, .below_high = true};
}

struct parts parts_of_constant(struct store *store, number value)
{
    return parts_of_fraction(arith_constant(store, number_floor(store->numbers, value)),
                             arith_constant(store, number_mod(store->numbers, value, NUMBER_ONE)));
}

static term_id plus(struct store *store, term_id term, int offset)
{
    return arith_shift(store, term, NUMBER_SMALL(offset));
}

// ⌊rest⌋, as a term of the given sort.
static term_id carry(struct store *store, enum sort sort, struct parts a)
{
    term_id floor = arith_integer(store, a.high - a.below_high);
    for (int k = a.high - a.below_high - 1; k >= a.low; k--)
        floor = arith_ite(store, sort, formula_atom(store, KIND_LT, plus(store, a.rest, -k - 1)),
                          arith_integer(store, k), floor);
    return floor;
}

term_id parts_floor(struct store *store, struct parts a)
{
    return arith_add(store, a.whole, carry(store, SORT_INT, a));
}

static struct parts carried(struct store *store, struct parts a)
{
    return parts_of_fraction(parts_floor(store, a),
                             arith_subtract(store, a.rest, carry(store, SORT_REAL, a)));
}

struct parts parts_add(struct store *store, struct parts a, struct parts b)
{
    if (a.high - a.low + b.high - b.low > WIDEST_RANGE) {
        a = carried(store, a);
        b = carried(store, b);
    }
    return (struct parts){
        .whole = arith_add(store, a.whole, b.whole),
        .rest = arith_add(store, a.rest, b.rest),
        .low = a.low + b.low,
        .high = a.high + b.high,
        .above_low = a.above_low || b.above_low,
        .below_high = a.below_high || b.below_high,
    };
}

static struct parts negated(struct store *store, struct parts a)
{
    return (struct parts){
        .whole = arith_scale(store, NUMBER_MINUS_ONE, a.whole),
        .rest = arith_scale(store, NUMBER_MINUS_ONE, a.rest),
        .low = -a.high,
        .high = -a.low,
        .above_low = a.below_high,
        .below_high = a.above_low,
    };
}

// By doubling, so that the size follows the number of digits.
struct parts parts_multiply(struct store *store, number integer, struct parts a)
{
    if (a.rest == TERM_ZERO)
        return parts_of_integer(arith_scale(store, integer, a.whole));
    struct parts product = parts_of_integer(TERM_ZERO);
    for (size_t bit = number_bit_length(integer); bit-- > 0;) {
        product = parts_add(store, product, product);
        if (number_bit(integer, bit))
            product = parts_add(store, product, a);
    }
    return number_sign(integer) < 0 ? negated(store, product) : product;
}

struct parts parts_ite(struct store *store, term_id condition, struct parts a, struct parts b)
{
    return (struct parts){
        .whole = arith_ite(store, SORT_INT, condition, a.whole, b.whole),
        .rest = arith_ite(store, SORT_REAL, condition, a.rest, b.rest),
        .low = a.low < b.low ? a.low : b.low,
        .high = a.high > b.high ? a.high : b.high,
        .above_low = a.above_low && b.above_low,
        .below_high = a.below_high && b.below_high,
    };
}

// whole + rest ⋈ 0 exactly when, for some integer k, rest ⋈ k and whole + k ≤ 0 (for =, = 0).
term_id parts_atom(struct store *store, enum kind relation, struct parts a)
{
    bool is_equation = relation == KIND_EQ;
    int first = a.low + (a.above_low || relation == KIND_LT);
    int last =
        is_equation ? a.high - a.below_high : a.high + (relation == KIND_LT && !a.below_high);
    term_list cases = {0};
    for (int k = first; k <= last; k++) {
        bool certain = !is_equation && k == last;
        term_id of_rest =
            certain ? TERM_TRUE : formula_atom(store, relation, plus(store, a.rest, -k));
        term_id of_whole =
            formula_atom(store, is_equation ? KIND_EQ : KIND_LE, plus(store, a.whole, k));
        vector_push(&cases, formula_and(store, of_rest, of_whole));
    }
    return formula_any(store, &cases);
}
