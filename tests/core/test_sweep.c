#include <inttypes.h>

#include "core/util/sweep.h"
#include "core/util/text.h"
#include "tests/support/check.h"

static struct sweep parsed(const char *list)
{
    struct sweep sweep = {0};
    struct error error;
    if (!sweep_parse(&sweep, list, &error))
        fail_msg("%s: %s", list, error.message);
    return sweep;
}

static void assert_values(const char *list, const char *expected)
{
    struct sweep sweep = parsed(list);
    struct text values = {0};
    for (uint64_t n = 0; n < sweep_count(&sweep); n++) {
        assert_true(sweep_contains(&sweep, sweep_nth(&sweep, n)));
        if (!sweep_repeats(&sweep, n))
            text_format(&values, "%s%" PRId64, n ? " " : "", sweep_nth(&sweep, n));
    }
    assert_string_equal(text_string(&values), expected);
    text_free(&values);
    sweep_free(&sweep);
}

TEST(lists_give_their_values_once_and_in_order)
{
    assert_values("5", "5");
    assert_values("20,1,10", "20 1 10");
    assert_values("-2..2", "-2 -1 0 1 2");
    assert_values("10..35:10", "10 20 30");
    assert_values("3..100:*3", "3 9 27 81");
    assert_values("1..3,3..9:3,6,2", "1 2 3 6 9");
}

TEST(the_ends_of_the_integers_do_not_overflow)
{
    assert_values("-9223372036854775807..9223372036854775807:9223372036854775807",
                  "-9223372036854775807 0 9223372036854775807");
    assert_values("4611686018427387903..9223372036854775807:*2",
                  "4611686018427387903 9223372036854775806");
    struct sweep all = parsed("-9223372036854775807..9223372036854775807,1..5");
    assert_true(sweep_count(&all) == UINT64_MAX);
    assert_true(sweep_nth(&all, UINT64_MAX - 1) == INT64_MAX);
    sweep_free(&all);
}

TEST(bounds_and_membership_respect_the_step)
{
    struct sweep sweep = parsed("7,-3..12:4");
    assert_int_equal(sweep_least(&sweep), -3);
    assert_int_equal(sweep_greatest(&sweep), 9);
    assert_false(sweep_contains(&sweep, 3));
    assert_false(sweep_contains(&sweep, 13));
    sweep_free(&sweep);
}

TEST(bad_lists_are_refused_with_the_cause)
{
    static const char *const cases[][2] = {
        {"5..1", "empty"},
        {"1..5:0", "step"},
        {"1..5:*1", "factor"},
        {"0..8:*2", "start at 1"},
        {"9223372036854775808", "64 bits"},
        {"-9223372036854775808", "64 bits"},
        {"", "whole numbers"},
        {"1,", "whole numbers"},
        {"1..", "whole numbers"},
        {"1.5", "whole numbers"},
        {"1:2", "whole numbers"},
        {" 1", "whole numbers"},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        struct sweep sweep = {0};
        struct error error;
        assert_false(sweep_parse(&sweep, cases[i][0], &error));
        assert_contains(error.message, cases[i][1]);
        sweep_free(&sweep);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_give_their_values_once_and_in_order),
        cmocka_unit_test(the_ends_of_the_integers_do_not_overflow),
        cmocka_unit_test(bounds_and_membership_respect_the_step),
        cmocka_unit_test(bad_lists_are_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
