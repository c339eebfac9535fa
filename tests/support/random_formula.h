// Seeded random formulas, small enough for a solver to answer at once.
#pragma once

#include "core/terms/term.h"
#include "core/util/random.h"
#include "core/util/vocabulary.h"

// What a formula may hold beyond linear atoms and connectives. Zeroed is none of it, over Int.
struct formula_shape {
    enum domain domain;
    bool rounding;     // div and mod of Int terms; over DOMAIN_MIXED also floor
    bool ite;          // of formulas and of numbers
    bool booleans;     // Bool components and parameters
    bool existentials; // in positive position within the body
    bool universals;   // universals, and existentials in any position
    bool nesting;      // a Ramsey quantifier within the body
};

// A new variable named STEM followed by the index. Over DOMAIN_MIXED its sort is random. It is
// never a Bool for index 0.
term_id random_variable(struct store *store, struct random *random,
                        const struct formula_shape *shape, const char *stem, size_t index);

// A quantifier-free formula over the variables, of which at least one is a number.
term_id random_body(struct store *store, struct random *random, const struct formula_shape *shape,
                    const term_id *variables, size_t count);

enum { RANDOM_MOST_COMPONENTS = 3, RANDOM_MOST_PARAMETERS = 2 };

struct random_ramsey {
    term_id formula; // formula_ramsey() of what follows, and never folded to a constant
    term_id x[RANDOM_MOST_COMPONENTS], y[RANDOM_MOST_COMPONENTS], body;
    size_t dimension;
    term_id parameters[RANDOM_MOST_PARAMETERS]; // the body need not use them
    size_t parameter_count;
};

struct random_ramsey random_ramsey(struct store *store, struct random *random,
                                   const struct formula_shape *shape);

// Another body for the same tuples and parameters.
term_id random_ramsey_body(struct store *store, struct random *random,
                           const struct formula_shape *shape, const struct random_ramsey *ramsey);

// A small constant of the sort, such as a value for a parameter.
term_id random_constant(struct store *store, struct random *random, enum sort sort);
