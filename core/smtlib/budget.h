// Keeps what a short input expands to within limits.h.
#pragma once

#include "core/terms/term.h"

struct budget {
    size_t most_bytes, most_steps, most_bits;
    size_t bytes, steps; // spent
};

struct budget budget_for_input(size_t length);

// Each spends, and fails with the cause but no place once the budget is overdrawn.
bool budget_spend_bytes(struct budget *budget, size_t bytes, struct error *error);
bool budget_spend_steps(struct budget *budget, size_t steps, struct error *error);

// For arithmetic on a number, which also fails if the number is too long.
bool budget_spend_number(struct budget *budget, struct store *store, number value,
                         struct error *error);

// The same for the numbers that arithmetic on a term of any sort touches.
bool budget_spend_term(struct budget *budget, struct store *store, term_id term,
                       struct error *error);
