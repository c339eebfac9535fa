// The names under which terms are printed. Zeroed is empty.
#pragma once

#include "core/smtlib/interner.h"
#include "core/terms/term_map.h"

struct names {
    struct interner taken;   // as printed, bars included
    struct term_map indices; // of a term's name in `taken`, plus one
    size_t last_suffix;
    struct text scratch;
};

// Lets a variable keep its own name, if solvers allow that one, even if it is taken. This is for
// the user's constants, which their scopes keep apart.
void names_keep(struct names *names, const struct store *store, term_id variable);

// The name of a variable or of an abbreviation for a term. If it has none, it gets one that is not
// taken: a variable's own if possible, or else one that ends in "!" and a number.
const char *names_of(struct names *names, const struct store *store, term_id term);

void names_free(struct names *names);

// Between bars, if it needs them.
void names_quote(struct text *out, const char *name);
