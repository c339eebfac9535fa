// Exact rationals that are copied and compared like machine words.
//
// A number whose numerator and denominator fit 31 bits is packed into the word, with the lowest
// bit set. Any other is a pointer to a GMP rational, interned in a pool and valid until the pool
// is freed. Every value has one representation, so equal numbers of a pool have equal words.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/util/text.h"

typedef struct {
    uint64_t word;
} number;

#define NUMBER_SMALL(integer) ((number){(uint64_t)(uint32_t)(integer) << 32 | 3})
#define NUMBER_ZERO NUMBER_SMALL(0)
#define NUMBER_ONE NUMBER_SMALL(1)
#define NUMBER_MINUS_ONE NUMBER_SMALL(-1)

struct number_pool;

struct number_pool *number_pool_new(void);
void number_pool_free(struct number_pool *pool);
size_t number_pool_footprint(const struct number_pool *pool);

// Makes GMP call memory_exhausted() where it would abort. Affects the whole process.
void number_guard_allocations(void);

number number_from_int(struct number_pool *pool, int64_t integer);

// Reads "12", "-12", "1.5" or "3/2", of any size. False for anything else, "1/0" included.
bool number_parse(struct number_pool *pool, const char *digits, size_t length, number *result);

// Appends "-12" or "3/2".
void number_print(struct text *out, number value);

// False unless the value is an integer in range.
bool number_to_int(number value, int64_t *result);

static inline bool number_equal(number a, number b)
{
    return a.word == b.word;
}

static inline bool number_is_zero(number value)
{
    return number_equal(value, NUMBER_ZERO);
}

bool number_is_integer(number value);
int number_sign(number value);
int number_compare(number a, number b); // -1, 0 or 1
number number_max(number a, number b);

// Of an integer's magnitude, in binary.
size_t number_bit_length(number integer);
bool number_bit(number integer, size_t position);

number number_numerator(struct number_pool *pool, number value);
number number_denominator(struct number_pool *pool, number value);
number number_negate(struct number_pool *pool, number value);
number number_abs(struct number_pool *pool, number value);
number number_floor(struct number_pool *pool, number value);
number number_ceiling(struct number_pool *pool, number value);

number number_add(struct number_pool *pool, number a, number b);
number number_subtract(struct number_pool *pool, number a, number b);
number number_multiply(struct number_pool *pool, number a, number b);
number number_divide(struct number_pool *pool, number a, number divisor); // divisor ≠ 0

// For a positive modulus: ⌊a / modulus⌋ and what remains.
number number_div(struct number_pool *pool, number a, number modulus);
number number_mod(struct number_pool *pool, number a, number modulus);

// The largest g ≥ 0 such that a/g and b/g are integers; defined on all rationals.
number number_gcd(struct number_pool *pool, number a, number b);
number number_lcm(struct number_pool *pool, number a, number b); // of positive numbers
