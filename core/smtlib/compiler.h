// Reading terms, which are compiled for the reader's machine.
#pragma once

#include "core/smtlib/signature.h"

// Reads a term and builds it.
bool compiler_read_term(struct reader *reader, struct operand *operand, term_id *term);

// Reads what follows the name in a define-fun or define-const, and completes its meaning.
bool compiler_read_definition(struct reader *reader, bool has_formals, struct meaning *definition);
