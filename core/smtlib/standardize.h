// A script without its Ramsey quantifiers: standard SMT-LIB that gives the same answers.
#pragma once

#include "core/smtlib/script.h"
#include "core/terms/size.h"

struct standardize_stats {
    struct size input, output; // of all assertions and assumptions together
    double eliminate_s, print_s;
};

// Appends the script, or nothing on an error. `stats` may be null.
bool standardize_script(const struct script *script, enum encoding encoding, struct text *out,
                        struct standardize_stats *stats, struct error *error);
