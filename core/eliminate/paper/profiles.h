// Eliminating a Ramsey quantifier whose body is a basic form (basic.h): every occurrence of an
// atom gets a selector, and a profile that says how its two sides behave along the clique.
#pragma once

#include "core/eliminate/paper/tuple.h"

// The clique that a model stands for is start + k·growth − approach/k. Each list has a term for
// every position; an empty one stands for zeros.
struct progression {
    term_list start, growth, approach;
};

// Each returns a quantifier-free formula, and appends its new variables to `fresh`.

// Section 5, for Int positions and atoms.
term_id profiles_of_integers(struct store *store, const position_list *positions, term_id body,
                             struct progression *clique, term_list *fresh);

// Section 6, for Real positions and atoms.
term_id profiles_of_reals(struct store *store, const position_list *positions, term_id body,
                          struct progression *clique, term_list *fresh);

// Section 7, for atoms that are each over one of the two tuples. The arrays are indexed by sort.
term_id profiles_of_both(struct store *store, const position_list *positions, term_id body,
                         struct progression *cliques, term_list *fresh);

static inline term_id profiles_variable(struct store *store, enum sort sort, const char *name,
                                        term_list *fresh)
{
    vector_push(fresh, term_variable(store, sort, name));
    return vector_last(fresh);
}
