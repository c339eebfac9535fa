// wqo, terminates and liveness against a search of the whole graph, and with solvers that give up.
#include <string.h>
#include <sys/mman.h>

#include "core/util/random.h"
#include "runners/procedures/procedures.h"
#include "tests/support/ask.h"
#include "tests/support/check.h"

enum { STATES = 4 };

struct graph {
    bool edge[STATES][STATES];
};

static struct graph random_graph(struct random *random, uint64_t percent)
{
    struct graph graph;
    for (int a = 0; a < STATES; a++)
        for (int b = 0; b < STATES; b++)
            graph.edge[a][b] = random_below(random, 100) < percent;
    return graph;
}

static struct graph closure(struct graph graph)
{
    for (int via = 0; via < STATES; via++)
        for (int a = 0; a < STATES; a++)
            for (int b = 0; b < STATES; b++)
                graph.edge[a][b] |= graph.edge[a][via] && graph.edge[via][b];
    return graph;
}

static struct graph restricted(struct graph graph, const bool *set)
{
    for (int a = 0; a < STATES; a++)
        for (int b = 0; b < STATES; b++)
            graph.edge[a][b] &= set[a] && set[b];
    return graph;
}

static void define_relation(struct text *script, const char *name, const struct graph *graph)
{
    text_format(script, "(define-fun %s ((x Int) (y Int)) Bool (or false false", name);
    for (int a = 0; a < STATES; a++)
        for (int b = 0; b < STATES; b++)
            if (graph->edge[a][b])
                text_format(script, " (and (= x %d) (= (- y x) %d))", a, b - a);
    text_append(script, "))\n");
}

// A question about relations R and S and a set D, with the answer that the graph gives.
struct problem {
    struct graph r, s;
    bool d[STATES];
    enum answer expected;
};

enum command { WQO, TERMINATES, LIVENESS, COMMAND_COUNT };

static struct problem random_problem(struct random *random, enum command command)
{
    struct problem problem = {.r = random_graph(random, 22)};
    problem.s = random_graph(random, 60);
    for (int a = 0; a < STATES; a++)
        problem.d[a] = random_below(random, 4) > 0;

    bool holds = command != LIVENESS;
    if (command == WQO) {
        for (int a = 0; a < STATES; a++)
            problem.r.edge[a][a] = random_below(random, 10) > 0;
        struct graph order = restricted(problem.r, problem.d);
        struct graph closed = closure(order);
        holds = memcmp(&order, &closed, sizeof order) == 0;
        for (int a = 0; a < STATES; a++)
            holds &= !problem.d[a] || order.edge[a][a];
    } else if (command == TERMINATES) {
        struct graph closed = closure(restricted(problem.r, problem.d));
        if (random_below(random, 4) > 0)
            problem.s = closed;
        for (int a = 0; a < STATES; a++)
            holds &= !closed.edge[a][a];
    } else {
        problem.r = closure(problem.r);
        for (int start = 0; start < STATES; start++)
            for (int a = 0; a < STATES; a++)
                holds |= problem.d[start] && (start == a || problem.r.edge[start][a]) &&
                         problem.r.edge[a][a] && problem.s.edge[a][a];
    }
    problem.expected = holds ? ANSWER_YES : ANSWER_NO;
    return problem;
}

static void write_script(struct text *script, const struct problem *problem)
{
    define_relation(script, "R", &problem->r);
    define_relation(script, "S", &problem->s);
    text_append(script, "(define-fun D ((x Int)) Bool (or false false");
    for (int a = 0; a < STATES; a++)
        if (problem->d[a])
            text_format(script, " (= x %d)", a);
    text_append(script, "))\n");
}

static enum answer answer_of(const struct problem *problem, enum command command,
                             const struct solver *solver, enum encoding encoding)
{
    struct race race = {
        .store = store_new(), .solvers = {solver}, 1, encoding, .limits.timeout_s = 600};
    struct text source = {0};
    struct script script;
    struct error error;
    char output[8192] = "";
    FILE *out = fmemopen(output, sizeof output - 1, "w");
    solver_z3.prepare(&solver_z3);
    write_script(&source, problem);
    assert_true(script_parse(&script, race.store, "graph", source.bytes, source.length, &error));
    if (command == WQO)
        assert_true(procedure_wqo(&race, &script, (struct wqo_request){"R", "D"}, out, &error));
    else if (command == TERMINATES)
        assert_true(procedure_terminates(
            &race, &script, (struct termination_request){"R", "S", "D", STATES}, out, &error));
    else
        assert_true(procedure_liveness(&race, &script, (struct liveness_request){"R", "S", "D"},
                                       out, &error));
    assert_false(race.went_wrong);
    fclose(out);
    script_free(&script);
    store_free(race.store);
    text_free(&source);

    output[strcspn(output, "\n")] = '\0';
    if (strcmp(output, "unknown") == 0)
        return ANSWER_NONE;
    assert_true(strcmp(output, "yes") == 0 || strcmp(output, "no") == 0);
    return output[0] == 'y' ? ANSWER_YES : ANSWER_NO;
}

TEST(every_answer_is_that_of_the_graph)
{
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        struct tally tally = {0};
        for (uint64_t seed = 0; seed < test_size(20, 300); seed++) {
            struct problem problem = random_problem(&(struct random){seed}, command);
            enum answer answer = answer_of(&problem, command, &solver_z3,
                                           seed % 5 == 0 ? ENCODING_PAPER : ENCODING_DIRECT);
            // Only a cover that is no cover leaves a question open.
            if (answer || command != TERMINATES || problem.expected == ANSWER_NO)
                assert_int_equal(answer, problem.expected);
            tally.of[answer]++;
        }
        assert_balanced(&tally, ANSWER_YES, ANSWER_NO);
    }
}

// z3, but for one check of the whole procedure. The count is shared with every sandbox.
static struct budget {
    int checks, fails_at;
} * budget;

static enum verdict check_but_once(struct session *session, struct error *reason)
{
    if (budget->checks++ != budget->fails_at)
        return solver_z3.check(session, reason);
    error_environment(reason, "gave up");
    return VERDICT_UNKNOWN;
}

TEST(an_undecided_obligation_proves_nothing)
{
    struct solver fickle = solver_z3;
    fickle.check = check_but_once;
    budget = mmap(NULL, sizeof *budget, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_true(budget != MAP_FAILED);

    static const int obligations[COMMAND_COUNT] = {[WQO] = 3, [TERMINATES] = 4, [LIVENESS] = 3};
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        struct problem problem = {.d = {true, true}};
        problem.r.edge[0][1] = problem.s.edge[0][1] = true;
        problem.r.edge[0][0] = problem.r.edge[1][1] = command == WQO;
        for (int failing = 0; failing <= obligations[command]; failing++) {
            *budget = (struct budget){.fails_at = failing};
            enum answer proved = command == LIVENESS ? ANSWER_NO : ANSWER_YES;
            assert_int_equal(answer_of(&problem, command, &fickle, ENCODING_DIRECT),
                             failing < obligations[command] ? ANSWER_NONE : proved);
        }
    }
    munmap(budget, sizeof *budget);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_answer_is_that_of_the_graph),
        cmocka_unit_test(an_undecided_obligation_proves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
