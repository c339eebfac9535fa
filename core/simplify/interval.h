// Atoms read as "this linear form lies in that interval".
#pragma once

#include "core/terms/term.h"

// value + tilt·ε, for an infinitesimal ε; or an infinity.
struct bound {
    number value;
    int tilt;     // -1, 0 or 1
    int infinity; // -1, 0 or 1
};

// Both ends are included. An interval of an Int form has integer ends without tilt.
struct interval {
    term_id form; // has no offset, and its first coefficient is positive
    struct bound low, high;
};

// The values for which an atom, or a negated inequality, holds. False for any other formula, and
// where the form would be a long sum, which has an offset and a scale of its own.
bool interval_of(struct store *store, term_id literal, struct interval *interval);

// These take two intervals of one form.
struct interval interval_meet(struct interval a, struct interval b);
struct interval interval_join(struct interval a, struct interval b); // the least that holds both
bool interval_contains(struct interval outer, struct interval inner);

bool interval_is_empty(struct interval interval);
bool interval_is_point(struct interval interval);

// An atom, its negation, or a conjunction of two. Equal intervals give equal formulas, and an
// interval and its complement share their atom.
term_id interval_formula(struct store *store, struct interval interval);
