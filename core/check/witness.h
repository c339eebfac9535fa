// Checking a solver's model against the formula as it was before any elimination.
//
// A clique is checked on all pairs of its first members, with exact arithmetic. That is a check
// of a prefix, not a proof. What depends on a universal quantifier cannot be checked at all.
#pragma once

#include "core/check/closed_form.h"
#include "core/util/vocabulary.h"

enum { WITNESS_MEMBERS = 4 };

// An existential Ramsey quantifier at the top of a formula, with the clique that a model gives it.
struct clique {
    term_id ramsey;
    struct closed_form form;
    bool checked;
};

// Zeroed is empty.
struct evidence {
    enum witness witness;
    struct assignment model;
    VECTOR(struct clique) cliques; // those that did not fail

    // Of eliminate_mondec(). Both begin with the formula's `coordinates` free variables.
    struct closed_form inside, outside;
    size_t coordinates;
};

// The solver's constants, extended by the variables that the recipe defines. False if an Int
// variable gets another number.
bool witness_read_model(struct store *store, const struct recipe *recipe,
                        const struct term_map *constants, struct assignment *model);

// `constants` is the solver's model of an elimination of the formula, which left the recipe.
struct evidence witness_check(struct store *store, term_id formula, const struct recipe *recipe,
                              const struct term_map *constants);

// The same for eliminate_mondec(): two families of points move alike in each coordinate, while
// the formula holds on the first members of one and fails on those of the other.
struct evidence witness_check_mondec(struct store *store, term_id formula,
                                     const struct recipe *recipe, const struct term_map *constants);

void evidence_free(struct evidence *evidence);
