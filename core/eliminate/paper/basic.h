// Positive Boolean combinations of the paper's basic atoms: t < 0, over the reals also t = 0, and
// over the integers congruences, which may be negated. Bool variables pass through.
#pragma once

#include "core/terms/term.h"

// t mod m = r
struct congruence {
    term_id term;
    number modulus, remainder;
};

bool basic_is_congruence(struct store *store, term_id atom, struct congruence *congruence);

// Rewrites a quantifier-free formula to basic atoms, and only then pushes its negations down.
term_id basic_form(struct store *store, term_id formula);

// Calls `replace` for each occurrence of an atom in a basic form, and puts the result in its
// place. A subformula is replaced once for all its occurrences only if the formula as a tree
// would be far larger than it is in memory.
term_id basic_replace_atoms(struct store *store, term_id formula,
                            term_id (*replace)(void *context, term_id atom), void *context);

// The atoms of the result. Nothing is folded, and over the integers = is two inequalities. So they
// are not in the form of formula.h, which basic_form() needs.
term_id basic_atom(struct store *store, enum kind relation, term_id left, term_id right);
term_id basic_is(struct store *store, term_id variable, int value);
term_id basic_differs(struct store *store, term_id variable, int value); // by < and >
term_id basic_is_flag(struct store *store, term_id variable);            // 0 or 1
