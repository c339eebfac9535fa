#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/util/memory.h"
#include "core/util/vector.h"
#include "runners/sandbox/classify.h"
#include "tests/support/check.h"
#include "tests/support/processes.h"

enum { MIB = 1 << 20, LONG_REPLY = 3 * MIB };

static const struct limits roomy = {60, 1 << 20}, brief = {0.5, 1 << 20}, tight = {60, 200 << 10};

static struct outcome outcome_of(struct limits limits, sandbox_work *work, void *context)
{
    struct sandbox sandbox;
    struct error error;
    assert_true(sandbox_start(&sandbox, limits, work, context, &error));
    assert_ptr_equal(sandbox_wait_any(&sandbox, 1), &sandbox);
    struct outcome outcome = sandbox.outcome;
    sandbox_free(&sandbox);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
    assert_true(outcome.started && outcome.meter.finished);
    return outcome;
}

#define WORK(name)                                                                                 \
    static void name(void *context __attribute__((unused)),                                        \
                     struct meter *meter __attribute__((unused)),                                  \
                     struct text *reply __attribute__((unused)))

WORK(reply_at_length)
{
    for (size_t i = 0; i < LONG_REPLY; i++)
        text_append_char(reply, (char)('a' + i % 26));
    meter->answer = ANSWER_SAT;
    meter_finish(meter, STATUS_OK, "");
}

// With an answer on the meter, in the phase that the context points to.
WORK(hang)
{
    meter->input = (struct size){3, 4};
    meter_enter(meter, PHASE_SOLVE);
    meter->answer = ANSWER_SAT;
    meter_enter(meter, *(enum phase *)context);
    for (;;)
        puts("chatter");
}

WORK(hoard)
{
    meter->answer = ANSWER_SAT;
    meter_enter(meter, *(enum phase *)context);
    for (;;) {
        volatile char *block = memory_allocate(MIB, 1);
        for (size_t i = 0; i < MIB; i += 1024)
            block[i] = 1;
    }
}

WORK(give_up)
{
    fputs("assertion\n\tviolated \xff\n", stderr);
    _exit(7);
}

WORK(abort_without_memory)
{
    static void *volatile block;
    while ((block = malloc(MIB)))
        continue;
    abort();
}

WORK(run_shell)
{
    if (system(context) == 0) // NOLINT(cert-env33-c)
        meter_finish(meter, STATUS_OK, "");
}

static enum phase solving = PHASE_SOLVE, checking = PHASE_UNTIMED;

TEST(the_first_to_end_wins_and_replies_at_any_length)
{
    struct sandbox race[2];
    struct error error;
    assert_true(sandbox_start(&race[0], (struct limits){INFINITY, 0}, hang, &solving, &error));
    assert_true(sandbox_start(&race[1], roomy, reply_at_length, NULL, &error));
    assert_ptr_equal(sandbox_wait_any(race, LENGTH(race)), &race[1]);
    assert_int_equal(race[1].outcome.meter.status, STATUS_OK);
    assert_true(race[1].outcome.replied);
    assert_int_equal(race[1].reply.length, LONG_REPLY);
    assert_int_equal(race[1].reply.bytes[LONG_REPLY - 1], 'a' + (LONG_REPLY - 1) % 26);
    sandbox_free(&race[0]);
    sandbox_free(&race[1]);
    assert_null(sandbox_wait_any(race, LENGTH(race)));
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
}

TEST(a_timeout_keeps_sizes_and_phases_but_no_answer)
{
    struct outcome outcome = outcome_of(brief, hang, &solving);
    assert_int_equal(outcome.meter.status, STATUS_TIMEOUT);
    assert_int_equal(outcome.meter.answer, ANSWER_NONE);
    assert_int_equal(outcome.meter.input.atoms, 4);
    assert_true(outcome.meter.spent_s[PHASE_SOLVE] > 0 && isnan(outcome.meter.spent_s[PHASE_LOAD]));
    assert_true(outcome.wall_s >= brief.timeout_s && !outcome.replied);
}

TEST(a_limit_during_the_witness_check_keeps_the_answer)
{
    struct outcome outcomes[] = {outcome_of(brief, hang, &checking),
                                 outcome_of(tight, hoard, &checking)};
    for (size_t i = 0; i < LENGTH(outcomes); i++) {
        assert_int_equal(outcomes[i].meter.status, STATUS_OK);
        assert_int_equal(outcomes[i].meter.answer, ANSWER_SAT);
        assert_int_equal(outcomes[i].meter.witness, WITNESS_NONE);
        assert_contains(outcomes[i].meter.message, "unchecked");
    }
    assert_true(outcomes[0].wall_s <= brief.timeout_s);
}

TEST(an_answer_after_the_deadline_is_a_timeout)
{
    struct trace trace = {0};
    meter_reset(&trace.meter);
    meter_finish(&trace.meter, STATUS_OK, "");
    trace.meter.answer = ANSWER_SAT;
    trace.meter.witness = WITNESS_CHECKED;
    trace.meter.entered_at = 12.5;
    struct ending ending = {.limits.timeout_s = 2, .started_at = 10, .ended_at = 12.6};

    trace.meter.spent_s[PHASE_SOLVE] = 2.1;
    assert_int_equal(classify(&trace, &ending).status, STATUS_TIMEOUT);
    assert_int_equal(classify(&trace, &ending).answer, ANSWER_NONE);
    trace.meter.spent_s[PHASE_SOLVE] = 1.9;
    assert_int_equal(classify(&trace, &ending).status, STATUS_OK);
}

TEST(running_out_of_memory_is_a_memout)
{
    struct outcome outcome = outcome_of(tight, hoard, &solving);
    assert_int_equal(outcome.meter.status, STATUS_MEMOUT);
    assert_true(outcome.peak_rss_kib > tight.memory_kib / 4);
    if (confine_limits_address_space())
        assert_int_equal(outcome_of(tight, abort_without_memory, NULL).meter.status, STATUS_MEMOUT);
}

TEST(a_crash_is_explained_by_its_last_words)
{
    struct outcome outcome = outcome_of(roomy, give_up, NULL);
    assert_int_equal(outcome.meter.status, STATUS_CRASH);
    assert_contains(outcome.meter.message, "code 7 and no result: assertion violated ?");
}

TEST(a_run_or_keeper_killed_from_outside_is_a_crash)
{
    static const char *const victims[] = {"rqbench-run", "rq-keeper"};
    for (size_t i = 0; i < LENGTH(victims); i++) {
        struct sandbox sandbox;
        struct error error;
        assert_true(sandbox_start(&sandbox, roomy, run_shell, "sleep 999 & wait", &error));
        processes_await("sleep");
        kill(processes_await(victims[i]), SIGKILL);
        assert_non_null(sandbox_wait_any(&sandbox, 1));
        assert_int_equal(sandbox.outcome.meter.status, STATUS_CRASH);
        sandbox_free(&sandbox);
        assert_no_process_left();
    }
}

TEST(processes_that_escape_the_group_are_measured_and_ended)
{
    // The spinner has a session of its own and no parent. It reports once it has used 20 ticks.
    char script[] = "(setsid sh -c 'sleep 999 &\n"
                    "  until read -r _ _ _ _ _ _ _ _ _ _ _ _ _ user system _ </proc/$$/stat &&\n"
                    "    [ $((user + system)) -ge 20 ]; do :; done; echo; wait' &) | read -r _";
    struct outcome outcome = outcome_of(roomy, run_shell, script);
    assert_int_equal(outcome.meter.status, STATUS_OK);
    assert_true(outcome.cpu_s >= 0.2);
}

TEST(the_memory_limit_holds_for_the_sum_of_a_tree)
{
    char script[] = "for i in 1 2 3 4; do\n"
                    "  dd if=/dev/zero bs=70M count=1 | sleep 999 &\n"
                    "done; wait";
    struct outcome outcome = outcome_of(tight, run_shell, script);
    assert_int_equal(outcome.meter.status, STATUS_MEMOUT);
    assert_true(outcome.peak_rss_kib > tight.memory_kib);
}

TEST(nothing_outlives_a_caller_that_is_killed)
{
    pid_t caller = fork();
    if (caller == 0)
        outcome_of((struct limits){INFINITY, 0}, run_shell, "setsid sleep 999 & wait");
    processes_await("sleep");
    kill(caller, SIGKILL);
    assert_no_process_left();
}

int main(void)
{
    processes_adopt_orphans();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_to_end_wins_and_replies_at_any_length),
        cmocka_unit_test(a_timeout_keeps_sizes_and_phases_but_no_answer),
        cmocka_unit_test(a_limit_during_the_witness_check_keeps_the_answer),
        cmocka_unit_test(an_answer_after_the_deadline_is_a_timeout),
        cmocka_unit_test(running_out_of_memory_is_a_memout),
        cmocka_unit_test(a_crash_is_explained_by_its_last_words),
        cmocka_unit_test(a_run_or_keeper_killed_from_outside_is_a_crash),
        cmocka_unit_test(processes_that_escape_the_group_are_measured_and_ended),
        cmocka_unit_test(the_memory_limit_holds_for_the_sum_of_a_tree),
        cmocka_unit_test(nothing_outlives_a_caller_that_is_killed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
