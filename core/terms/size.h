// The size of a formula as the paper counts it.
#pragma once

#include "core/terms/term.h"

struct size {
    int64_t variables; // distinct ones, free or bound
    int64_t atoms;     // occurrences of comparisons in the formula as a tree; stops at INT64_MAX
};

struct size size_of(const struct store *store, term_id formula);
