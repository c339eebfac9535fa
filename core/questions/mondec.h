// Monadic decomposability: whether a formula is equivalent to a monadic one.
#pragma once

#include "core/terms/term.h"

// The paper's reduction (Section 8).
// ram u,v: ∃w: ¬(φ(w,u) ↔ φ(w,v)), where w is variable number `pivot` of φ and u, v stand for the
// others. φ is decomposable exactly when this is false for every variable but the last.
term_id mondec_paper_query(struct store *store, term_id formula, const term_list *variables,
                           size_t pivot);

// Whether the formula is a Boolean combination of parts with at most one free variable each.
bool mondec_is_monadic(const struct store *store, term_id formula);
