// Numeric terms.
//
// A sum is c₁t₁ + … + cₙtₙ + c with the tᵢ ascending and no cᵢ zero; 1·t is t itself. A short sum
// that is added to another is merged into it. A long one stays one shared tᵢ, which keeps n uses
// of a sum of n terms, and a sum nested n deep, linear in n.
#pragma once

#include "core/terms/term.h"

enum { LONGEST_MERGED_SUM = 8 };

// Every numeric term reads as a sum: one that is none has itself as its only monomial.

static inline size_t arith_length(const struct store *store, term_id term)
{
    return term_kind(store, term) == KIND_SUM ? term_arity(store, term) : 1;
}

static inline term_id arith_term(const struct store *store, term_id term, size_t i)
{
    return term_kind(store, term) == KIND_SUM ? term_child(store, term, i) : term;
}

static inline number arith_coefficient(const struct store *store, term_id term, size_t i)
{
    return term_kind(store, term) == KIND_SUM ? term_coefficients(store, term)[i] : NUMBER_ONE;
}

static inline number arith_offset(const struct store *store, term_id term)
{
    bool is_sum = term_kind(store, term) == KIND_SUM;
    return is_sum ? term_coefficients(store, term)[term_arity(store, term)] : NUMBER_ZERO;
}

static inline bool arith_is_long(const struct store *store, term_id term)
{
    return arith_length(store, term) > LONGEST_MERGED_SUM;
}

// The value of a constant is its offset.
static inline bool arith_is_constant(const struct store *store, term_id term)
{
    return arith_length(store, term) == 0;
}

struct monomial {
    term_id term; // TERM_NONE for a constant
    number coefficient;
};

enum { SUM_INLINE_LENGTH = 2 * LONGEST_MERGED_SUM + 2 };

// A sum in the making. Zeroed is 0; sum_finish() releases it and makes it 0 again.
struct sum {
    size_t count;
    struct monomial first[SUM_INLINE_LENGTH];
    VECTOR(struct monomial) all; // in use once `first` is outgrown
};

void sum_add(struct store *store, struct sum *sum, number factor, term_id term);
void sum_add_constant(struct sum *sum, number constant);
// Adds factor · (term − its offset), merged whatever its length.
void sum_add_monomials(struct store *store, struct sum *sum, number factor, term_id term);
term_id sum_finish(struct store *store, struct sum *sum);

term_id arith_constant(struct store *store, number value);
term_id arith_integer(struct store *store, int64_t value);
term_id arith_add(struct store *store, term_id a, term_id b);
term_id arith_subtract(struct store *store, term_id a, term_id b);
term_id arith_scale(struct store *store, number factor, term_id term);
term_id arith_shift(struct store *store, term_id term, number offset);

// The result is Real if `sort` or a branch is, unless it folds to an Int.
term_id arith_ite(struct store *store, enum sort sort, term_id condition, term_id then,
                  term_id otherwise);
term_id arith_floor(struct store *store, term_id term);

// As in SMT-LIB, for an Int term and an integer other than 0: the remainder is never negative.
term_id arith_div(struct store *store, term_id term, number divisor);
term_id arith_mod(struct store *store, term_id term, number divisor);

// Whether all monomials have Int terms, whatever their coefficients.
bool arith_is_over_integers(const struct store *store, term_id term);
// The least positive integer whose product with the term has only integer coefficients.
number arith_denominator(struct store *store, term_id term);
