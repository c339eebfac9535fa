// Writes terms as a finished layout says.
#pragma once

#include "core/smtlib/layout.h"
#include "core/smtlib/names.h"

struct writer {
    struct text *out;
    struct names *names;
    const struct layout *layout;
    bool only_reals; // the logic has no Int, so every constant is a Real
    bool one_line;

    VECTOR(struct piece) pieces; // what is still to be written, last piece first
};

// A term with the `let`s of its region, if that is not 0.
void writer_term(struct writer *writer, uint32_t region, term_id term);

// What an abbreviation in a frame stands for.
void writer_definition(struct writer *writer, term_id term);

void writer_free(struct writer *writer);

void writer_number(struct text *out, const struct store *store, number value, bool as_real);
