// A script without its Ramsey quantifiers: standard SMT-LIB that gives the same answers.
#pragma once

#include "core/smtlib/script.h"
#include "core/terms/size.h"

// Of all assertions and assumptions together.
struct standardized_sizes {
    struct size input, output;
};

// Appends the script, or nothing on an error. `sizes` may be null.
bool standardize_script(const struct script *script, enum encoding encoding, struct text *out,
                        struct standardized_sizes *sizes, struct error *error);
