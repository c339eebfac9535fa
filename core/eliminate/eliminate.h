// Eliminating every Ramsey quantifier of a formula.
#pragma once

#include "core/eliminate/recipe.h"
#include "core/util/vocabulary.h"

// The result has the input's free variables, its parameters, and fresh ones. For each value of
// the parameters, the input holds exactly when the result does for some value of the fresh ones.
struct elimination {
    term_id formula;
    struct recipe recipe; // how a model of the formula gives the cliques
};

// Fails on input outside the encoding's fragment, and on a result too large to hold.
// The caller frees the result in either case.
bool eliminate(struct store *store, enum encoding encoding, term_id formula,
               struct elimination *result, struct error *error);

void elimination_free(struct elimination *elimination);
