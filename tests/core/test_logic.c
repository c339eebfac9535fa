#include "core/terms/arith.h"
#include "core/terms/formula.h"
#include "core/terms/logic.h"
#include "tests/support/check.h"

static struct logic logic_of(const struct store *store, term_id formula)
{
    struct logic logic = {0};
    logic_add(store, &logic, formula);
    return logic;
}

TEST(names_the_tightest_logic)
{
    struct store *store = store_new();
    term_id x = term_variable(store, SORT_INT, "x"), r = term_variable(store, SORT_REAL, "r");
    term_id over_x = formula_le(store, x, arith_integer(store, 5));
    term_id over_r = formula_le(store, r, arith_integer(store, 5));
    term_id over_both = formula_le(store, x, r);
    assert_string_equal(logic_name(logic_of(store, TERM_TRUE)), "QF_LIA");
    assert_string_equal(logic_name(logic_of(store, over_x)), "QF_LIA");
    assert_string_equal(logic_name(logic_of(store, over_r)), "QF_LRA");
    assert_string_equal(logic_name(logic_of(store, over_both)), "QF_LIRA");
    assert_string_equal(logic_name(logic_of(store, formula_exists(store, &x, 1, over_x))), "LIA");
    assert_string_equal(logic_name(logic_of(store, formula_forall(store, &r, 1, over_r))), "LRA");
    assert_string_equal(logic_name(logic_of(store, formula_exists(store, &r, 1, over_both))),
                        "AUFLIRA");
    store_free(store);
}

TEST(accumulates_over_terms)
{
    struct store *store = store_new();
    term_id r = term_variable(store, SORT_REAL, "r");
    struct logic logic = logic_of(store, r);
    logic_add(store, &logic, TERM_ZERO);
    assert_false(logic.integers || logic.rounding);
    logic_add(store, &logic, arith_floor(store, r));
    logic_add(store, &logic, TERM_TRUE);
    assert_true(logic.integers && logic.reals && logic.rounding && !logic.quantifiers);
    store_free(store);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_the_tightest_logic),
        cmocka_unit_test(accumulates_over_terms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
