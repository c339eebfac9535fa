#include <gmp.h>
#include <string.h>

#include "core/terms/number.h"
#include "core/util/vector.h"
#include "tests/support/check.h"

// Around the edges of the packed form, and well beyond them.
static const char *const samples[] = {
    "0",
    "1",
    "-1",
    "7/2",
    "-7/2",
    "46341",
    "2147483647",
    "-2147483647",
    "2147483648",
    "-2147483648",
    "1/2147483647",
    "-1/2147483648",
    "2147483647/2147483646",
    "9223372036854775807",
    "-9223372036854775808",
    "18446744073709551616",
    "-100000000000000000000000000001/3",
};

static number parsed(struct number_pool *pool, const char *digits)
{
    number value = NUMBER_ZERO;
    assert_true(number_parse(pool, digits, strlen(digits), &value));
    return value;
}

static void assert_value(struct number_pool *pool, number actual, mpq_srcptr expected)
{
    char *digits = mpq_get_str(NULL, 10, expected);
    struct text printed = {0};
    number_print(&printed, actual);
    assert_string_equal(text_string(&printed), digits);
    assert_true(number_equal(actual, parsed(pool, digits)));
    text_free(&printed);
    free(digits);
}

static void check_pair(struct number_pool *pool, const char *left, const char *right)
{
    number a = parsed(pool, left);
    number b = parsed(pool, right);
    mpq_t x, y, z;
    mpq_inits(x, y, z, NULL);
    mpq_set_str(x, left, 10);
    mpq_set_str(y, right, 10);

    mpq_add(z, x, y);
    assert_value(pool, number_add(pool, a, b), z);
    mpq_sub(z, x, y);
    assert_value(pool, number_subtract(pool, a, b), z);
    assert_int_equal(number_compare(a, b), mpq_sgn(z));
    mpq_mul(z, x, y);
    assert_value(pool, number_multiply(pool, a, b), z);
    mpz_gcd(mpq_numref(z), mpq_numref(x), mpq_numref(y));
    mpz_lcm(mpq_denref(z), mpq_denref(x), mpq_denref(y));
    assert_value(pool, number_gcd(pool, a, b), z);
    if (mpq_sgn(y) != 0) {
        mpq_div(z, x, y);
        assert_value(pool, number_divide(pool, a, b), z);
        mpz_fdiv_q(mpq_numref(z), mpq_numref(z), mpq_denref(z));
        mpz_set_ui(mpq_denref(z), 1);
        assert_value(pool, number_div(pool, a, b), z);
    }
    mpq_clears(x, y, z, NULL);
}

TEST(arithmetic_agrees_with_gmp)
{
    struct number_pool *pool = number_pool_new();
    for (size_t i = 0; i < LENGTH(samples); i++)
        for (size_t j = 0; j < LENGTH(samples); j++)
            check_pair(pool, samples[i], samples[j]);
    number_pool_free(pool);
}

TEST(parsing_takes_decimals_and_refuses_the_rest)
{
    struct number_pool *pool = number_pool_new();
    assert_true(number_equal(parsed(pool, "-1.250"), parsed(pool, "-5/4")));
    const char *const bad[] = {"", "-", "1/0", "1.", ".5", "1e3", "1/2/3", "1 "};
    for (size_t i = 0; i < LENGTH(bad); i++)
        assert_false(number_parse(pool, bad[i], strlen(bad[i]), &(number){0}));
    number_pool_free(pool);
}

TEST(bits_are_those_of_the_magnitude)
{
    struct number_pool *pool = number_pool_new();
    number big = parsed(pool, "-18446744073709551618"); // 2⁶⁴ + 2
    assert_int_equal(number_bit_length(big), 65);
    assert_true(number_bit(big, 64) && number_bit(big, 1) && !number_bit(big, 2));
    assert_int_equal(number_bit_length(NUMBER_SMALL(-5)), 3);
    assert_true(number_bit(NUMBER_SMALL(-5), 2) && !number_bit(NUMBER_SMALL(-5), 1));
    assert_false(number_to_int(big, &(int64_t){0}));
    number_pool_free(pool);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_agrees_with_gmp),
        cmocka_unit_test(parsing_takes_decimals_and_refuses_the_rest),
        cmocka_unit_test(bits_are_those_of_the_magnitude),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
