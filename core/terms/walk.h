// The nodes below some roots, each once, children first. A pass over a formula is a loop over a
// walk with its results in a parallel array, so that no depth of input can overflow the stack.
#pragma once

#include "core/terms/term_map.h"

// Zeroed is empty and visits everything.
struct walk {
    term_list nodes; // without negation bits
    struct term_map positions;

    // Set before the first root, to leave terms out:
    term_id oldest;        // those older than this
    enum feature needed;   // those with none of these features
    bool skip_ramsey_body; // what lies below a Ramsey quantifier
};

// Appends the nodes of `root` that the walk does not yet hold.
void walk_add(const struct store *store, struct walk *walk, term_id root);
void walk_free(struct walk *walk);

static inline bool walk_holds(const struct walk *walk, term_id term)
{
    return term_map_get(&walk->positions, term_positive(term)) != 0;
}

// The index in `nodes` of a term that the walk holds.
static inline size_t walk_position(const struct walk *walk, term_id term)
{
    return term_map_get(&walk->positions, term_positive(term)) - 1;
}

// A walk that holds every node of `root` that depends on one of the variables, or on a variable
// of a binder that does. It skips the terms that are too old for that.
struct walk walk_dependents(const struct store *store, term_id root, const term_id *variables,
                            size_t count);

// The variables of `root` that have no binder in it, oldest first. The caller frees the list.
term_list walk_free_variables(const struct store *store, term_id root);
