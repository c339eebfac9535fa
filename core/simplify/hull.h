// The bounds that all cases of a disjunction agree on.
#pragma once

#include "core/simplify/interval.h"

enum { HULL_SIZE = 16 };

// Intervals of distinct forms.
struct hull {
    struct interval intervals[HULL_SIZE];
    size_t count;
};

// Intervals that follow from the formula; none unless it is a disjunction. The work is linear in
// the number of cases, since only the first few conjuncts of each are read.
void hull_of(struct store *store, term_id formula, struct hull *hull);
