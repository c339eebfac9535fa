// Building terms from terms.
#pragma once

#include "core/terms/term_map.h"

// A node of the same kind over other children, folded as by arith.h and formula.h.
term_id rewrite_node(struct store *store, term_id node, const term_id *children);

// The same, with each child replaced by its term_map_image(). `scratch` saves allocations.
term_id rewrite_children(struct store *store, term_id node, const struct term_map *images,
                         term_list *scratch);

// Rebuilds every atom, innermost first, in the form of formula.h. `rule`, unless it is null, gives
// the atom's new term.
term_id rewrite_atoms(struct store *store, term_id formula,
                      term_id (*rule)(struct store *store, term_id term, const void *context),
                      const void *context);

// Replaces free variables by terms of their sorts, all at once. The binders that this copies get
// new variables, so nothing is captured and the result may share a formula with the original.
term_id rewrite_substitute(struct store *store, term_id root, const term_id *variables,
                           const term_id *values, size_t count);
