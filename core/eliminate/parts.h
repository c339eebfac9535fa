// Arithmetic on Reals that are held as an Int term and a small Real term.
#pragma once

#include "core/terms/term.h"

// The value is whole + rest, where low ≤ rest ≤ high. Carries are put off while that range is
// narrow, since a comparison can then go through the cases and needs no ite.
struct parts {
    term_id whole, rest;
    int low, high;
    bool above_low, below_high; // the bound is strict
};

struct parts parts_of_integer(term_id integer);
struct parts parts_of_fraction(term_id whole, term_id fraction); // 0 ≤ fraction < 1
struct parts parts_of_constant(struct store *store, number value);

struct parts parts_add(struct store *store, struct parts a, struct parts b);
struct parts parts_multiply(struct store *store, number integer, struct parts a);
struct parts parts_ite(struct store *store, term_id condition, struct parts a, struct parts b);

term_id parts_floor(struct store *store, struct parts a);
term_id parts_atom(struct store *store, enum kind relation, struct parts a); // a ⋈ 0
