// The tuple of a Ramsey quantifier over one sort, and atoms read as r·x ⋈ s·y + h over it.
#pragma once

#include "core/terms/walk.h"

// The variables that read one position of the tuple, in x and in y. An inner existential w is
// v₁ + w₂ (Theorem 4.1), so it has two positions: it reads one in x and the other in y.
struct position {
    term_id x, y; // either may be TERM_NONE
};

typedef VECTOR(struct position) position_list;

// r·v, s·v and h, for one vector v that stands in for both x and y.
struct sides {
    term_id left, right, offset;
};

// A vector of new variables, one for each position.
struct image {
    struct store *store;
    term_list variables;
    struct walk walk; // the terms that have been read
    VECTOR(struct sides) sides;
};

// The variables are also appended to `fresh`.
void image_init(struct image *image, struct store *store, const position_list *positions,
                const char *role, term_list *fresh);

// term = left − right − offset. Whatever is not a sum or a position is part of the offset.
struct sides image_read(struct image *image, term_id term);

term_id image_is_nonzero(const struct image *image);

// Leaves the variables, which the caller frees.
void image_release(struct image *image);
