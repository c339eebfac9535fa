// Passes that must keep the meaning of a formula, judged point by point by the exact evaluator.
#include "core/check/evaluate.h"
#include "core/eliminate/separate.h"
#include "core/simplify/simplify.h"
#include "core/terms/arith.h"
#include "core/terms/formula.h"
#include "core/terms/rewrite.h"
#include "tests/support/check.h"
#include "tests/support/random_formula.h"

// The formula is drawn over the first few variables. The others make a sum too long to merge.
enum { DRAWN = 4, VARIABLES = DRAWN + LONGEST_MERGED_SUM + 1, FORMULAS = 1500, POINTS = 40 };

struct sample {
    struct store *store;
    struct random random;
    term_id variables[VARIABLES];
    term_id formula;
};

static term_id long_sum(struct sample *sample)
{
    struct sum sum = {0};
    number factor = NUMBER_SMALL(random_between(&sample->random, 0, 1) ? -2 : 1);
    for (size_t i = DRAWN; i < VARIABLES; i++)
        sum_add(sample->store, &sum, factor, sample->variables[i]);
    sum_add_constant(&sum, NUMBER_SMALL(random_between(&sample->random, -3, 3)));
    return sum_finish(sample->store, &sum);
}

static struct sample sample_of(uint64_t seed, enum domain domain, int conjuncts)
{
    struct sample sample = {.store = store_new(), .random = {seed}, .formula = TERM_TRUE};
    struct formula_shape shape = {
        .domain = domain, .rounding = true, .ite = true, .booleans = true};
    for (size_t i = 0; i < VARIABLES; i++)
        sample.variables[i] =
            i < DRAWN
                ? random_variable(sample.store, &sample.random, &shape, "v", i)
                : term_variable(sample.store, term_sort(sample.store, sample.variables[0]), "s");
    for (int i = 0; i < conjuncts; i++)
        sample.formula =
            formula_and(sample.store, sample.formula,
                        random_body(sample.store, &sample.random, &shape, sample.variables, DRAWN));
    if (seed % 4 == 0) {
        term_id sum = long_sum(&sample);
        sample.formula =
            rewrite_substitute(sample.store, sample.formula, sample.variables, &sum, 1);
    }
    return sample;
}

static struct assignment random_point(struct sample *sample)
{
    struct assignment point = {0};
    for (size_t i = 0; i < VARIABLES; i++) {
        term_id value = random_constant(sample->store, &sample->random,
                                        term_sort(sample->store, sample->variables[i]));
        assignment_set(&point, sample->variables[i], evaluate(sample->store, value, &point).number);
    }
    return point;
}

static bool holds(struct store *store, term_id formula, const struct assignment *point)
{
    return value_is(evaluate(store, formula, point), true);
}

static void assert_no_tie(struct store *store, term_id formula)
{
    struct separation again = {0};
    assert_false(separation_split_tied(store, &again, formula));
}

TEST(separating_keeps_the_truth_and_leaves_no_tie)
{
    size_t tied = 0;
    for (uint64_t seed = 0; seed < FORMULAS; seed++) {
        struct sample sample = sample_of(seed, DOMAIN_MIXED, 1);
        struct store *store = sample.store;
        term_id scaled = arith_scale(store, NUMBER_SMALL(37), sample.variables[0]);
        term_id formula =
            seed % 3 ? sample.formula
                     : rewrite_substitute(store, sample.formula, sample.variables, &scaled, 1);
        struct separation separation = {0};
        tied += separation_split_tied(store, &separation, formula);
        term_id separated = separate(store, &separation, formula);
        assert_no_tie(store, separated);
        for (int n = 0; n < POINTS; n++) {
            struct assignment point = random_point(&sample);
            for (size_t i = 0; i < separation.splits.count; i++) {
                struct split split = separation.splits.items[i];
                number value = assignment_get(&point, split.variable);
                assignment_set(&point, split.whole, number_floor(store->numbers, value));
                assignment_set(&point, split.fraction,
                               number_mod(store->numbers, value, NUMBER_ONE));
            }
            assert_int_equal(holds(store, formula, &point), holds(store, separated, &point));
            assignment_free(&point);
        }
        separation_free(&separation);
        store_free(store);
    }
    assert_true(3 * tied > FORMULAS);
}

static size_t separated_nodes(size_t bits)
{
    struct store *store = store_new();
    number factor = NUMBER_ONE;
    for (size_t i = 0; i < bits; i++)
        factor = number_add(store->numbers, number_add(store->numbers, factor, factor), NUMBER_ONE);
    term_id r = term_variable(store, SORT_REAL, "r");
    term_id formula =
        formula_le(store, arith_scale(store, factor, r), term_variable(store, SORT_INT, "n"));
    struct separation separation = {0};
    struct walk walk = {0};
    assert_true(separation_split_tied(store, &separation, formula));
    walk_add(store, &walk, separate(store, &separation, formula));
    size_t nodes = walk.nodes.count;
    walk_free(&walk);
    separation_free(&separation);
    store_free(store);
    return nodes;
}

TEST(separating_is_linear_in_the_digits)
{
    assert_true(separated_nodes(1000) <= 11 * separated_nodes(100));
}

// Two variables are existential. Where the input holds the output must, and where the
// output holds, the input must once the definitions are applied.
TEST(simplifying_keeps_the_models)
{
    size_t defined = 0;
    size_t models = 0;
    for (uint64_t seed = 0; seed < FORMULAS; seed++) {
        struct sample sample = sample_of(seed, (enum domain)(seed % DOMAIN_COUNT), 2);
        struct store *store = sample.store;
        term_list existential = {sample.variables + 2, 2, 2};
        definition_list definitions = {0};
        term_id simple = simplify(store, sample.formula, &existential, &definitions);
        for (int n = 0; n < POINTS; n++) {
            struct assignment point = random_point(&sample);
            bool holds_after = holds(store, simple, &point);
            assert_true(holds_after || !holds(store, sample.formula, &point));
            for (size_t i = definitions.count; i-- > 0;) {
                struct definition definition = definitions.items[i];
                number value = evaluate(store, definition.value, &point).number;
                assert_true(term_sort(store, definition.variable) == SORT_REAL ||
                            number_is_integer(value));
                assignment_set(&point, definition.variable, value);
            }
            assert_true(!holds_after || holds(store, sample.formula, &point));
            models += holds_after;
            assignment_free(&point);
        }
        defined += definitions.count > 0;
        vector_free(&definitions);
        store_free(store);
    }
    assert_true(10 * defined > FORMULAS && 10 * models > FORMULAS * POINTS);
}

TEST(substituting_captures_nothing)
{
    struct store *store = store_new();
    term_id a = term_variable(store, SORT_INT, "a");
    term_id w = term_variable(store, SORT_INT, "w");
    term_id above = formula_exists(store, &w, 1, formula_lt(store, a, w));
    term_id copy = rewrite_substitute(store, above, &a, &w, 1);
    assert_int_equal(term_kind(store, copy), KIND_EXISTS);
    assert_int_equal(term_body(store, copy), formula_lt(store, w, term_child(store, copy, 0)));
    store_free(store);
}

TEST(a_deep_sum_takes_linear_space_and_no_stack)
{
    enum { DEPTH = 200000 };
    struct store *store = store_new();
    struct assignment point = {0};
    term_id sum = TERM_ZERO;
    for (int i = 0; i < DEPTH; i++) {
        term_id variable = term_variable(store, SORT_INT, "v");
        assignment_set(&point, variable, NUMBER_SMALL(i));
        sum = arith_add(store, sum, variable);
    }
    assert_true(store_footprint(store) < 256 * DEPTH);
    assert_true(number_equal(evaluate(store, sum, &point).number,
                             number_from_int(store->numbers, (int64_t)DEPTH * (DEPTH - 1) / 2)));
    assignment_free(&point);
    store_free(store);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separating_keeps_the_truth_and_leaves_no_tie),
        cmocka_unit_test(separating_is_linear_in_the_digits),
        cmocka_unit_test(simplifying_keeps_the_models),
        cmocka_unit_test(substituting_captures_nothing),
        cmocka_unit_test(a_deep_sum_takes_linear_space_and_no_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
