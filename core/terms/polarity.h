// How the nodes of a formula occur in it.
#pragma once

#include "core/terms/walk.h"

// A set of these. A side of ↔ and the condition of an ite occur both ways.
enum polarity {
    POLARITY_POSITIVE = 1,
    POLARITY_NEGATIVE = 2,
    POLARITY_BOTH = POLARITY_POSITIVE | POLARITY_NEGATIVE,
    POLARITY_UNDER_UNIVERSAL = 4,
};

// One for each node of a walk of `root`. The caller frees the array.
//
// A binder whose set is exactly POLARITY_POSITIVE is *existential*: one choice of its variables
// serves the whole formula.
uint8_t *polarity_of(const struct store *store, const struct walk *walk, term_id root);

// Maps each binder of the formula to its set. The caller frees the map.
struct term_map polarity_of_binders(const struct store *store, term_id formula);

// Whether every binder in the formula is existential.
bool polarity_is_existential(const struct store *store, term_id formula);

// Drops the existential ∃ binders, and appends their variables, which become free.
term_id polarity_lift_existentials(struct store *store, term_id formula, term_list *variables);
