// The paper's decomposition lemma. A Real is a whole part plus a fraction in [0, 1); a formula
// becomes one whose every atom is over the whole parts and Ints alone, or the fractions alone.
// The result is linear in the input, with coefficients counted in binary.
#pragma once

#include "core/terms/term_map.h"

struct split {
    term_id variable, whole, fraction;
};

// The Real variables that are replaced by new ones. Zeroed is empty.
struct separation {
    VECTOR(struct split) splits;
    struct term_map index; // + 1
};

struct split separation_split(struct store *store, struct separation *separation, term_id variable);
const struct split *separation_find(const struct separation *separation, term_id variable);

// Splits the variables that some chain of atoms ties to an Int. False if there are none.
bool separation_split_tied(struct store *store, struct separation *separation, term_id formula);

// The formula has no Ramsey quantifier. The result bounds every fraction. Where it needs the
// parts of a variable z that is not split, they are ⌊z⌋ and z − ⌊z⌋.
term_id separate(struct store *store, const struct separation *separation, term_id formula);

void separation_free(struct separation *separation);
