// The construction of Sections 4 to 7 of the paper, as published. See docs/paper.md.
#pragma once

#include "core/eliminate/recipe.h"

// An ∃ that is equivalent to the Ramsey quantifier. Fails unless the body is existential.
bool paper_ramsey(struct store *store, term_id ramsey, struct recipe *recipe, term_id *result,
                  struct error *error);
