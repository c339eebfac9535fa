// Terms and scripts as SMT-LIB that both z3 and cvc5 accept, Ramsey quantifiers aside.
// Every function appends to `out`. What is shared in the store is written once.
//
// A free variable keeps its name, unless an older one has taken it or a solver would refuse it.
// Bound variables and abbreviations get names that nothing else has.
#pragma once

#include "core/smtlib/script.h"

// Between bars, if it needs them.
void print_symbol(struct text *out, const char *name);

// A constant, TERM_TRUE or TERM_FALSE: "(- 2)" at Int, "(- 2.0)" or "(/ 1.0 3.0)" at Real.
void print_value(struct text *out, const struct store *store, term_id constant, enum sort sort);

// Between double quotes, as `echo` takes and prints it.
void print_string(struct text *out, const char *string);

// On one line, without a newline.
void print_term(struct text *out, const struct store *store, term_id term);

// The constants of a printed script. Zeroed is empty.
struct printed_constants {
    term_list variables;
    VECTOR(const char *) names; // as printed, but without bars
    struct arena arena;
};

void printed_constants_free(struct printed_constants *constants);

// Zeroed asks for nothing more than the script.
struct print_options {
    enum answer status;  // ANSWER_SAT and ANSWER_UNSAT become a :status
    term_list constants; // declared first and in this order, even if the formula lacks them

    // If set, it receives the constants, and the script ends by asking for their values, if there
    // are any. reply.h reads the answer.
    struct printed_constants *ask_values;
};

// A whole script for one formula: logic, declarations, assertion and check-sat.
void print_formula_script(struct text *out, const struct store *store, term_id formula,
                          const struct print_options *options);

// A whole script of these commands. It declares the free variables that they do not.
void print_commands(struct text *out, const struct store *store,
                    const struct script_command *commands, size_t count);
