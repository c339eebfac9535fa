// Reading what a solver prints.
#pragma once

#include "core/smtlib/print.h"
#include "core/terms/term_map.h"

// Reads the reply to the get-value of print_formula_script(), which is what follows "sat", and
// maps every constant to a value of its sort. Ignores what follows the reply, and reads nothing if
// there are no constants. The caller frees the map in either case.
bool reply_parse_values(struct store *store, const struct printed_constants *constants,
                        const char *reply, size_t length, struct term_map *values,
                        struct error *error);
