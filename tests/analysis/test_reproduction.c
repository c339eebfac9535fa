#include <stdlib.h>

#include "analysis/reproduction.h"
#include "tests/support/check.h"
#include "tests/support/records.h"
#include "tests/support/reports.h"
#include "tests/support/scratch.h"

// The tables go into a file of this name.
static bool print_into(const char *path, unsigned tables)
{
    struct error error;
    bool sound;
    struct database *database = records_open("rqbench.db", DATABASE_READ);
    FILE *out = fopen(path, "w");
    assert_true(reproduction_print(database, &(struct filter){0}, tables, out, &sound, &error));
    fclose(out);
    database_close(database);
    return sound;
}

// With the published sizes.
static struct record dickson(int64_t d, double total_s)
{
    struct record record = records_solved("z3", d, total_s);
    record.identity.encoding = ENCODING_PAPER;
    record.out_vars = 37 * d;
    record.out_atoms = 226 * d;
    return record;
}

TEST(measured_cells_stand_below_the_published_ones)
{
    struct record timeout = dickson(100, 10);
    timeout.status = STATUS_TIMEOUT;
    timeout.answer = ANSWER_NONE;
    RECORDS_STORE("rqbench.db", dickson(1, 1), dickson(7, 9), dickson(10, 2), timeout);
    assert_true(print_into("out", REPRODUCTION_TABLE_1));
    char *text = scratch_read("out");
    assert_has_line(text, "dickson int published unsat 0.06 0.58 1.52 6.33 21.60");
    assert_has_line(text, "z3 unsat 1.000 2.000 TO");
    assert_has_line(text, "dickson int published 2d 5d 37d 226d");
    assert_has_line(text, "paper encoding 2d 5d 37d 226d");
    assert_contains(text, "z3: 2 of 45 cells have the published answer; 1 TO; 42 not run.");
    assert_contains(text, "output variables in 1 of 1 row.");
    assert_contains(text, "output atoms in 1 of 1 row.");
    assert_contains(text, "other hardware");
    assert_contains(text, "58 atoms");
    free(text);
}

TEST(answers_and_sizes_are_compared_with_the_published_ones)
{
    struct record record = dickson(1, 1);
    record.answer = record.expected = ANSWER_SAT;
    record.out_vars++;
    record.out_atoms = 200;
    RECORDS_STORE("rqbench.db", record);
    assert_false(print_into("out", REPRODUCTION_TABLE_1 | REPRODUCTION_TABLE_2));
    char *text = scratch_read("out");
    assert_has_line(text, "z3 sat WRONG");
    assert_has_line(text, "paper encoding 2 (d=1) 5 (d=1) 38 (d=1) 200 (d=1)");
    assert_contains(text, "0 of 81 cells have the published answer; 1 WRONG");
    assert_contains(text, "output variables in 0 of 1 row.");
    assert_contains(text, "output atoms in 0 of 1 row, and is within 12% in the others.");
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(measured_cells_stand_below_the_published_ones),
        scratch_test(answers_and_sizes_are_compared_with_the_published_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
