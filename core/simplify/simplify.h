// Work that a solver need not repeat: the facts at the top of a formula are applied to the rest.
#pragma once

#include "core/terms/term.h"

struct definition {
    term_id variable, value;
};

// A value may use the variables of later definitions, never those of earlier ones.
typedef VECTOR(struct definition) definition_list;

// A formula that is equivalent once the `existential` variables are quantified. Those that it
// solves for are appended to `definitions`, which extend any model of the result to the input.
term_id simplify(struct store *store, term_id formula, const term_list *existential,
                 definition_list *definitions);
