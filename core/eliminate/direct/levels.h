// ⟦φ⟧: the truth of a formula whose variables are given by levels, for every large K with enough
// divisors. The Boolean structure stays; each atom becomes a lexicographic comparison.
#pragma once

#include "core/eliminate/recipe.h"

struct scale {
    bool has_j;         // five levels, or only those of Kⁱ, 1 and K⁻ⁱ
    enum sort int_rate; // the sort of an Int variable's rates
};

// Rates occur only in homogeneous atoms, so under ∃ alone they scale to integers, and a formula
// of Presburger arithmetic stays one. Under ∀ they must be dense.
enum sort levels_int_rate(const struct store *store, term_id formula, bool also_negated);

// New variables for the levels that the variable's sort has, appended to `fresh`.
struct levels levels_introduce(struct store *store, struct scale scale, term_id variable,
                               term_list *fresh);

// ⟦sequence->formula⟧, which has no Ramsey quantifier. A variable without a
// binding is a parameter; those that the formula binds are added to the bindings.
term_id levels_translate(struct store *store, struct scale scale, struct sequence *sequence);
