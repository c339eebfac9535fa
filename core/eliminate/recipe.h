// What an encoding records so that a model of its result can be read as cliques.
//
// On the pair (i, j) of a clique, a variable bound by a Ramsey quantifier or inside one is
//
//     l₀·Kʲ + l₁·Kⁱ + l₂ + l₃·K⁻ⁱ + l₄·K⁻ʲ
//
// where the five levels are terms over the variables that the encoding introduced.
#pragma once

#include "core/simplify/simplify.h"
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

// The variables of one formula, as functions of K, i and j. For a Ramsey quantifier the bindings
// begin with x₁ … xₙ, and the formula is its body, with any inner one already eliminated.
struct sequence {
    term_id formula;
    VECTOR(struct binding) bindings;
};

// Zeroed is empty.
struct recipe {
    VECTOR(struct sequence) cliques;
    struct term_map clique_of; // from a quantifier's x₁ to its index + 1

    // For a question of decomposability: points inside the formula, and outside it. The bindings
    // of both begin with its `coordinates` free variables.
    struct sequence inside, outside;
    size_t coordinates;

    definition_list definitions; // of the variables that are missing from the result
};

void recipe_add_clique(struct recipe *recipe, struct sequence clique); // takes the bindings
const struct sequence *recipe_clique(const struct recipe *recipe, term_id first_x); // or null
void recipe_free(struct recipe *recipe);

static inline struct levels levels_of_constant(term_id term)
{
    return (struct levels){{TERM_ZERO, TERM_ZERO, term, TERM_ZERO, TERM_ZERO}};
}
