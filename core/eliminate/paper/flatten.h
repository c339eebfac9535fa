// Bringing a quantifier-free body to the paper's atoms, which are linear in the variables that
// move along the clique. A term over parameters alone is a constant to them, whatever it is.
#pragma once

#include "core/terms/term.h"

// Whether a term ties moving Ints to Reals, so that the body must be separated first.
bool flatten_mixes_sorts(const struct store *store, term_id body, const term_list *moving);

// For a body that does not mix sorts: names each moving ite, div and mod outside a congruence by
// a new inner existential, which is appended to `inner`.
term_id flatten(struct store *store, term_id body, const term_list *moving, term_list *inner);
