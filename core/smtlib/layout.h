// Decides which terms get a name in print, and where it is introduced.
//
// The output is a tree of regions. A frame is what lies between a push and its pop, and introduces
// names by declare-const and define-fun. Any other region is the term of a command or the body of
// a binder, and does so by `let`. A name goes to the innermost region that holds all its uses,
// which lies within the binders of all the variables that it depends on.
//
// So define-fun serves only for what several commands share. That matters, since z3 takes
// quadratic time over a chain of them, and linear time over one of `let`.
#pragma once

#include "core/terms/walk.h"

enum role {
    ROLE_INLINE,
    ROLE_ABBREVIATION,
    ROLE_FREE, // a variable
    ROLE_BOUND,
};

struct node_layout {
    uint8_t role;
    uint8_t uses;   // stops at 2
    uint8_t leaves; // when written out; stops at UINT8_MAX
    bool must_be_named;
    uint32_t region; // the innermost that holds all uses, or 0 before the first
    uint32_t own;    // of an abbreviation in a frame: the region of its definition
    uint32_t body;   // of a binder: the region of its body
    uint32_t rank;   // an abbreviation uses only those of lower rank
};

struct region {
    uint32_t parent, depth;
    uint32_t leap;       // an ancestor, such that any other is reached in logarithmic time
    uint32_t frame;      // the innermost around it, or itself
    uint32_t first, end; // its introductions
};

// Within a frame they are in the order of the walk, and elsewhere in that of their ranks.
struct introduction {
    uint32_t region, rank;
    uint32_t position; // in the walk
};

enum { OUTERMOST_FRAME = 1 };

struct layout {
    const struct store *store;
    struct walk walk;
    VECTOR(struct node_layout) nodes; // parallel to the walk
    VECTOR(struct region) regions;
    VECTOR(struct introduction) introductions;
};

struct layout layout_new(const struct store *store);
void layout_free(struct layout *layout);

// Both return the new region.
uint32_t layout_add_frame(struct layout *layout, uint32_t outer_frame);
uint32_t layout_add_term(struct layout *layout, uint32_t frame, term_id term);

// A formula that must be written as a name or its negation.
void layout_add_literal(struct layout *layout, uint32_t frame, term_id formula);

// Call once, after everything has been added.
void layout_finish(struct layout *layout);

static inline struct node_layout *layout_of(const struct layout *layout, term_id term)
{
    return &layout->nodes.items[walk_position(&layout->walk, term)];
}
