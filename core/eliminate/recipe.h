// What an encoding records so that a model of its result can be read as cliques.
//
// On the pair (i, j) of a clique, a variable bound by a Ramsey quantifier or inside one is
//
//     l₀·Kʲ + l₁·Kⁱ + l₂ + l₃·K⁻ⁱ + l₄·K⁻ʲ
//
// where the five levels are terms over the variables that the encoding introduced.
#pragma once

#include "core/terms/term_map.h"

enum level { LEVEL_J, LEVEL_I, LEVEL_MIDDLE, LEVEL_MINUS_I, LEVEL_MINUS_J, LEVEL_COUNT };

// A Bool has only the middle level; the others are 0.
struct levels {
    term_id at[LEVEL_COUNT];
};

struct binding {
    term_id variable;
    struct levels levels;
};

struct definition {
    term_id variable, value;
};

// Zeroed is empty.
struct recipe {
    // Each Ramsey quantifier has a range of bindings. It is found by the first variable of x.
    VECTOR(struct binding) bindings;
    struct term_map first_binding, binding_end; // indices + 1

    // Variables that were solved for and so are missing from the result. A value may use the
    // variables of later definitions, never those of earlier ones.
    VECTOR(struct definition) definitions;
};

// Gives a quantifier the bindings that were pushed since there were `first` of them.
void recipe_close_range(struct recipe *recipe, term_id first_x, size_t first);

// The bindings of a quantifier; none if it has no range.
const struct binding *recipe_range(const struct recipe *recipe, term_id first_x, size_t *count);

void recipe_free(struct recipe *recipe);

static inline struct levels levels_of_constant(term_id term)
{
    return (struct levels){{TERM_ZERO, TERM_ZERO, term, TERM_ZERO, TERM_ZERO}};
}
