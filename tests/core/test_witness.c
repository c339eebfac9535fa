// The witness check on models that are made up here, right and wrong.
#include <string.h>

#include "core/check/witness.h"
#include "core/eliminate/eliminate.h"
#include "core/smtlib/script.h"
#include "core/terms/arith.h"
#include "core/terms/formula.h"
#include "tests/support/check.h"

// Checks x = a + d·Kⁱ + c·K⁻ⁱ as a clique of the script's one assertion, whose tuple is x alone.
// For a checked clique, also evaluates the body on members far beyond those that were checked.
static enum witness check(const char *source, const char *a, const char *d, const char *c)
{
    struct store *store = store_new();
    struct script script;
    struct error error;
    assert_true(script_parse(&script, store, "test", source, strlen(source), &error));
    term_id ramsey = script_assertions(&script, script.end);

    const char *const digits[LEVEL_COUNT] = {"0", d, a, c, "0"};
    struct binding x = {.variable = ramsey_x(store, ramsey)[0]};
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        number value;
        assert_true(number_parse(store->numbers, digits[level], strlen(digits[level]), &value));
        x.levels.at[level] = arith_constant(store, value);
    }
    const term_id *at = x.levels.at;
    struct binding y = {ramsey_y(store, ramsey)[0],
                        {{at[LEVEL_I], TERM_ZERO, at[LEVEL_MIDDLE], TERM_ZERO, at[LEVEL_MINUS_I]}}};
    struct sequence clique = {.formula = term_body(store, ramsey)};
    struct recipe recipe = {0};
    vector_push(&clique.bindings, x);
    vector_push(&clique.bindings, y);
    recipe_add_clique(&recipe, clique);

    struct evidence evidence = witness_check(store, ramsey, &recipe, &(struct term_map){0});
    enum witness witness = evidence.witness;
    for (int i = 1; witness == WITNESS_CHECKED && i < 30; i++) {
        closed_form_assign(store, &evidence.cliques.items[0].form, i, i + 1 + i % 3,
                           &evidence.model);
        assert_true(value_is(evaluate(store, term_body(store, ramsey), &evidence.model), true));
    }
    evidence_free(&evidence);
    recipe_free(&recipe);
    script_free(&script);
    store_free(store);
    return witness;
}

TEST(a_clique_is_checked)
{
    assert_int_equal(check("(assert (ramsey Real (x) (y) (< 99 x y 100)))", "100", "0", "-1000"),
                     WITNESS_CHECKED);
    assert_int_equal(
        check("(assert (ramsey Int (x) (y) (and (< (* 1000 x) y) (= (mod (div x 7) 6) 0))))", "0",
              "1/5", "0"),
        WITNESS_CHECKED);
    assert_int_equal(
        check("(assert (ramsey Real (x) (y) (= (to_int (* 3 x)) 0)))", "1/3", "0", "-50"),
        WITNESS_CHECKED);
}

TEST(what_is_no_clique_fails)
{
    assert_int_equal(check("(assert (ramsey Real (x) (y) (< x y 100)))", "100", "0", "1"),
                     WITNESS_FAILED);
    assert_int_equal(check("(assert (ramsey Real (x) (y) (<= x y)))", "1", "0", "0"),
                     WITNESS_FAILED);
    assert_int_equal(check("(assert (ramsey Int (x) (y) (< x y)))", "1/2", "1", "0"),
                     WITNESS_FAILED);
}

// With a small K, the first members of this sequence would pass.
TEST(a_long_prefix_is_not_taken_for_a_clique)
{
    assert_int_equal(
        check("(assert (ramsey Int (x) (y) (< x y 1000000000000000000000000)))", "0", "1", "0"),
        WITNESS_FAILED);
}

TEST(a_universal_is_neither_checked_nor_failed)
{
    assert_int_equal(
        check("(assert (ramsey Int (x) (y) (forall ((w Int)) (< w y))))", "0", "1", "0"),
        WITNESS_NONE);
}

static enum witness check_dependence(int p_rate, int q_rate)
{
    struct store *store = store_new();
    term_id x = term_variable(store, SORT_INT, "x");
    term_id y = term_variable(store, SORT_INT, "y");
    term_id formula = formula_le(store, x, y);
    struct recipe recipe = {
        .inside.formula = formula, .outside.formula = formula, .coordinates = 2};
    struct levels growing = levels_of_constant(TERM_ZERO);
    growing.at[LEVEL_I] = arith_integer(store, 2);
    vector_push(&recipe.inside.bindings, (struct binding){x, growing});
    vector_push(&recipe.outside.bindings, (struct binding){x, growing});
    growing.at[LEVEL_I] = arith_integer(store, p_rate);
    vector_push(&recipe.inside.bindings, (struct binding){y, growing});
    growing.at[LEVEL_I] = arith_integer(store, q_rate);
    vector_push(&recipe.outside.bindings, (struct binding){y, growing});

    struct evidence evidence = witness_check_mondec(store, formula, &recipe, &(struct term_map){0});
    enum witness witness = evidence.witness;
    evidence_free(&evidence);
    recipe_free(&recipe);
    store_free(store);
    return witness;
}

TEST(points_must_move_alike_and_lie_on_both_sides)
{
    assert_int_equal(check_dependence(3, 1), WITNESS_CHECKED);
    assert_int_equal(check_dependence(3, -1), WITNESS_FAILED);
    assert_int_equal(check_dependence(3, 2), WITNESS_FAILED);
    assert_int_equal(check_dependence(1, 1), WITNESS_FAILED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clique_is_checked),
        cmocka_unit_test(what_is_no_clique_fails),
        cmocka_unit_test(a_long_prefix_is_not_taken_for_a_clique),
        cmocka_unit_test(a_universal_is_neither_checked_nor_failed),
        cmocka_unit_test(points_must_move_alike_and_lie_on_both_sides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
