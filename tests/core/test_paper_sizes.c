// The paper's encoding has the sizes that the paper's tables give.
#include "core/eliminate/eliminate.h"
#include "core/questions/mondec.h"
#include "core/terms/size.h"
#include "core/terms/walk.h"
#include "generators/published.h"
#include "tests/support/check.h"

static term_id first_query(struct store *store, const struct instance *instance)
{
    term_id formula = instance_build(store, instance, ENCODING_PAPER);
    if (instance->family->question == QUESTION_SAT)
        return formula;
    term_list variables = walk_free_variables(store, formula);
    formula = mondec_paper_query(store, formula, &variables, 0);
    vector_free(&variables);
    return formula;
}

static void check_cell(const struct published_row *row, int64_t size)
{
    struct store *store = store_new();
    struct instance instance = published_instance(row, size);
    term_id formula = first_query(store, &instance);
    struct elimination elimination;
    struct error error;
    assert_true(eliminate(store, ENCODING_PAPER, formula, &elimination, &error));

    struct size input = size_of(store, formula);
    struct size output = size_of(store, elimination.formula);
    int64_t published_atoms = published_count_at(row->out_atoms, size);
    assert_int_equal(input.variables, published_count_at(row->in_vars, size));
    assert_int_equal(input.atoms, published_count_at(row->in_atoms, size));
    assert_int_equal(output.variables, published_count_at(row->out_vars, size));
    if (row->domain == DOMAIN_INT)
        assert_int_equal(output.atoms, published_atoms);
    else
        assert_in_range(4 * output.atoms, 3 * published_atoms, 5 * published_atoms);
    elimination_free(&elimination);
    store_free(store);
}

TEST(in_every_cell)
{
    for (size_t i = 0; i < PUBLISHED_ROW_COUNT; i++)
        for (size_t j = 0; j < published_rows[i].cell_count; j++)
            check_cell(&published_rows[i], published_rows[i].cells[j].size);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(in_every_cell)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
