#include "core/smtlib/budget.h"

#include "core/smtlib/limits.h"
#include "core/terms/arith.h"

enum { BITS_PER_STEP = 64 };

struct budget budget_for_input(size_t length)
{
    return (struct budget){
        .most_bytes = EXPANSION_BYTES + EXPANSION_BYTES_PER_BYTE * length,
        .most_steps = EXPANSION_STEPS + EXPANSION_STEPS_PER_BYTE * length,
        .most_bits = NUMBER_BITS + NUMBER_BITS_PER_BYTE * length,
    };
}

bool budget_spend_bytes(struct budget *budget, size_t bytes, struct error *error)
{
    budget->bytes += bytes;
    return budget->bytes <= budget->most_bytes ||
           error_input(error, "the input expands beyond the limit of %zu MiB",
                       budget->most_bytes >> 20);
}

bool budget_spend_steps(struct budget *budget, size_t steps, struct error *error)
{
    budget->steps += steps;
    return budget->steps <= budget->most_steps ||
           error_input(error, "the input expands beyond the limit of %zu million steps",
                       budget->most_steps / 1000000);
}

bool budget_spend_number(struct budget *budget, struct store *store, number value,
                         struct error *error)
{
    size_t bits = number_is_integer(value)
                      ? number_bit_length(value)
                      : number_bit_length(number_numerator(store->numbers, value)) +
                            number_bit_length(number_denominator(store->numbers, value));
    if (bits > budget->most_bits)
        return error_input(error, "a computed number is longer than the limit of %zu bits",
                           budget->most_bits);
    return budget_spend_steps(budget, bits / BITS_PER_STEP, error);
}

bool budget_spend_term(struct budget *budget, struct store *store, term_id term,
                       struct error *error)
{
    bool all_numbers_are_small = number_pool_footprint(store->numbers) == 0;
    if (all_numbers_are_small || term_kind(store, term) != KIND_SUM ||
        term_arity(store, term) > LONGEST_MERGED_SUM)
        return true;
    for (size_t i = 0; i <= term_arity(store, term); i++)
        if (!budget_spend_number(budget, store, term_coefficients(store, term)[i], error))
            return false;
    return true;
}
