#include "tests/support/check.h"
#include "tests/support/records.h"
#include "tests/support/reports.h"
#include "tests/support/scratch.h"

static struct record in(const char *experiment, struct record record)
{
    record.identity.experiment = experiment;
    return record;
}

// Stores z3's runs at d = 1, 2, … with these times.
static void store_times(const char *path, const char *experiment, const double *times, size_t count)
{
    for (size_t i = 0; i < count; i++)
        RECORDS_STORE(path, in(experiment, records_solved("z3", (int64_t)i + 1, times[i])));
}

#define TIMES(...) (double[]){__VA_ARGS__}, LENGTH(((double[]){__VA_ARGS__}))

static const char *compare(int exit_code)
{
    return reports_output(RQBENCH("compare", "a", "b"), exit_code);
}

TEST(a_speed_up_has_its_interval_and_its_largest_changes)
{
    // The logarithms of 2, 4, 4, 8 have mean ln 4 and standard error 0.28298; t is 3.1824.
    store_times("rqbench.db", "a", TIMES(2, 4, 8, 8));
    store_times("rqbench.db", "b", TIMES(1, 1, 2, 1));
    const char *text = compare(0);
    assert_has_line(text, "Changed answers: none");
    assert_has_line(text, "z3 4 4.00× 1.63 to 9.84 B is faster");
    assert_has_line(text, "dickson int d=4 z3 8.000 1.000 8.00× faster not repeated");
    assert_lacks(text, "conditions differ");
    assert_contains(reports_output(RQBENCH("compare", "b", "a"), 0), "B is slower");
}

TEST(scatter_and_drift_are_noise)
{
    store_times("rqbench.db", "a", TIMES(1, 1, 1));
    store_times("rqbench.db", "b", TIMES(0.5, 1.5, 0.7));
    store_times("rqbench.db", "c", TIMES(0.98, 0.98, 0.98));
    assert_has_line(compare(0), "z3 3 1.24× 0.31 to 5.02 within noise");
    assert_has_line(reports_output(RQBENCH("compare", "a", "c"), 0),
                    "z3 3 1.02× 1.02 to 1.02 within noise");
    assert_contains(reports_output(RQBENCH("compare", "a", "b", "--d", "1"), 0), "too few");
}

TEST(gains_and_losses_are_listed_and_not_averaged)
{
    RECORDS_STORE("rqbench.db", in("a", records_unsolved("z3", 1, STATUS_TIMEOUT)),
                  in("a", records_solved("z3", 2, 1)), in("a", records_solved("z3", 3, 1)),
                  in("b", records_solved("z3", 1, 2)),
                  in("b", records_unsolved("z3", 2, STATUS_MEMOUT)));
    const char *text = compare(0);
    assert_has_line(text, "2 pairs of results; 1 only in A, 0 only in B.");
    assert_has_line(text, "Newly solved: 1");
    assert_has_line(text, "dickson int d=1 z3 TO 2.000");
    assert_has_line(text, "Newly lost: 1");
    assert_has_line(text, "dickson int d=2 z3 1.000 MO");
    assert_contains(text, "no speed-up");
}

TEST(a_changed_answer_fails_across_databases)
{
    struct record a = records_solved("z3", 1, 1), b = a;
    a.expected = b.expected = ANSWER_NONE;
    b.answer = ANSWER_SAT;
    b.identity.solver_version = "5.0";
    b.host = "beta";
    RECORDS_STORE("rqbench.db", a);
    RECORDS_STORE("new.db", b);
    const char *text =
        reports_output(RQBENCH("compare", "default", "default", "--against", "new.db"), 1);
    assert_has_line(text, "Changed answers: 1");
    assert_has_line(text, "dickson int d=1 z3 unsat sat");
    assert_has_line(text, "The conditions differ for z3: A has version 4.8.12, B has version 5.0.");
    assert_has_line(text, "The conditions differ: A has host alpha, B has host beta.");
    assert_refused(RQBENCH("compare", "default", "other"), "no experiment 'other'");
}

TEST(solvers_pair_by_name_unless_each_side_has_one)
{
    RECORDS_STORE("rqbench.db", in("a", records_solved("z3", 1, 6)),
                  in("b", records_solved("cvc5", 1, 2)));
    assert_contains(compare(0), "z3 → cvc5      1     3.00×");
    RECORDS_STORE("rqbench.db", in("b", records_solved("z3", 1, 3)));
    assert_has_line(compare(0), "z3 1 2.00× – too few to tell from noise");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_speed_up_has_its_interval_and_its_largest_changes),
        scratch_test(scatter_and_drift_are_noise),
        scratch_test(gains_and_losses_are_listed_and_not_averaged),
        scratch_test(a_changed_answer_fails_across_databases),
        scratch_test(solvers_pair_by_name_unless_each_side_has_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
