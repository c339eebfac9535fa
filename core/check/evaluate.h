// The exact value of terms at a point. This shares nothing with the encodings but the terms.
#pragma once

#include "core/terms/walk.h"

// Values of variables; a Bool is 0 or 1. Zeroed is empty, and a variable without a value is 0.
struct assignment {
    struct term_map index; // + 1
    VECTOR(number) values;
};

number assignment_get(const struct assignment *assignment, term_id variable);
void assignment_set(struct assignment *assignment, term_id variable, number value);
void assignment_free(struct assignment *assignment);

// A quantifier cannot be evaluated, and neither can what depends on it.
struct value {
    number number;
    bool known;
};

#define VALUE_UNKNOWN ((struct value){NUMBER_ZERO, false})

static inline struct value value_of_truth(bool truth)
{
    return (struct value){truth ? NUMBER_ONE : NUMBER_ZERO, true};
}

static inline bool value_is(struct value value, bool truth)
{
    return value.known && number_is_zero(value.number) != truth;
}

// A value as a constant term of the sort.
term_id value_term(struct store *store, enum sort sort, number value);

// Terms and their values. Zeroed is empty.
struct evaluation {
    struct walk walk;
    VECTOR(struct value) values; // of the first nodes of the walk
};

// The value of the first node of the walk that has none yet.
struct value evaluation_next(struct store *store, const struct evaluation *evaluation,
                             const struct assignment *point);

// The value of a term that has one.
struct value evaluation_value(const struct evaluation *evaluation, term_id term);

// Adds a term and evaluates what is new. Variables that were evaluated before keep their values.
struct value evaluation_add(struct store *store, struct evaluation *evaluation, term_id term,
                            const struct assignment *point);

void evaluation_free(struct evaluation *evaluation);

// The value of one term.
struct value evaluate(struct store *store, term_id term, const struct assignment *point);
