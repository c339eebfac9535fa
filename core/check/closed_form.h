// A sequence of recipe.h with numbers for its levels, and a K that is large enough.
#pragma once

#include "core/check/evaluate.h"
#include "core/eliminate/recipe.h"

struct coordinate {
    term_id variable;
    number at[LEVEL_COUNT];
};

struct closed_form {
    VECTOR(struct coordinate) coordinates; // one for each binding
    number base;                           // K

    // K serves if it is above the first and a multiple of the second.
    number exceeds, divisor;
};

// The model gives the parameters, and the variables of the levels. The base is the least for
// which, by a bound on magnitudes, no atom of the sequence's formula can tell any pair i < j from
// any other. The bound does not cover what a universal quantifier ranges over.
struct closed_form closed_form_of(struct store *store, const struct sequence *sequence,
                                  const struct assignment *model);

// Gives both the least base that serves both.
void closed_form_share_base(struct store *store, struct closed_form *a, struct closed_form *b);

number closed_form_value(struct store *store, const struct closed_form *form, size_t coordinate,
                         int i, int j);

// Sets every coordinate's variable to its value on the pair (i, j).
void closed_form_assign(struct store *store, const struct closed_form *form, int i, int j,
                        struct assignment *point);

void closed_form_free(struct closed_form *form);
