#include "runners/slurm/collect.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "core/util/clock.h"
#include "runners/sandbox/interrupt.h"

enum { LONGEST_PAUSE_S = 30, MOST_FAILED_QUERIES = 10 };

// Merging

static bool merge_ended(struct submission *submission, struct database *target, struct error *error)
{
    VECTOR(const char *) sources = {0};
    for (size_t task = 0; task < submission->tasks; task++) {
        const char *path = submission_task_file(submission, task, "db");
        if (!submission->queued[task] && database_exists(path))
            vector_push(&sources, path);
    }
    struct merge_tally tally;
    bool merged =
        !sources.count || database_merge(target, sources.items, sources.count, &tally, error);
    vector_free(&sources);
    return merged;
}

// What a task has done shows in its own database: the merged one may hold earlier measurements.
static bool review_results(struct review *review, const struct plan *plan, const run_list *runs,
                           struct database *results, const char *excuse, struct error *error)
{
    for (size_t i = 0; i < runs->count; i++) {
        struct planned_run run = plan_run(plan, runs->items[i]);
        struct run_identity identity = run_identity(plan->setup, &run);
        struct stored_outcome outcome = {0};
        if (results && !database_find_run(results, &identity, &outcome, error))
            return false;
        if (!outcome.found)
            review_missing(review, plan->setup, &run, excuse);
        else if (!review_run(review, plan->setup, &run, &outcome, "", error))
            return false;
    }
    return true;
}

static bool review_ended_task(struct submission *submission, size_t task, const struct plan *plan,
                              const run_list *runs, struct review *review, struct error *error)
{
    const char *path = submission_task_file(submission, task, "db");
    const char *log = submission_task_file(submission, task, "log");
    bool has_results = database_exists(path);
    struct database *results = has_results ? database_open(path, DATABASE_READ, error) : NULL;
    if (has_results && !results)
        return false;

    size_t missing = review->tally.findings[FINDING_MISSING];
    const char *name = arena_format(&submission->arena, "task %s_%zu", submission->job.id, task);
    const char *excuse = arena_format(&submission->arena, "not done by %s", name);
    bool reviewed = review_results(review, plan, runs, results, excuse, error);
    database_close(results);
    missing = review->tally.findings[FINDING_MISSING] - missing;

    bool started = access(log, F_OK) == 0;
    if (missing)
        observer_tell(review->observer, NOTICE_FAILURE, "%s left %zu of its %zu runs undone: %s%s",
                      name, missing, runs->count, started ? "see " : "it never started",
                      started ? log : "");
    else if (reviewed)
        unlink(log);
    return reviewed;
}

static bool review_task(struct submission *submission, size_t task, struct review *review,
                        struct error *error)
{
    struct plan plan = {0};
    run_list runs = {0};
    bool reviewed = submission_read_task(submission, task, &plan, &runs, error);
    if (submission->queued[task])
        review->tally.postponed += runs.count;
    else
        reviewed = reviewed && review_ended_task(submission, task, &plan, &runs, review, error);
    vector_free(&runs);
    plan_free(&plan);
    return reviewed;
}

bool collect_ended(struct submission *submission, struct review *review, struct error *error)
{
    if (access(submission_file(submission, "receipt"), F_OK) != 0) {
        observer_tell(review->observer, NOTICE_NOTE, "another rqbench has collected job %s",
                      submission->job.id);
        return true;
    }
    if (!merge_ended(submission, review->database, error))
        return false;
    bool all_ended = true;
    for (size_t task = 0; task < submission->tasks; task++) {
        if (!review_task(submission, task, review, error))
            return false;
        all_ended &= !submission->queued[task];
    }
    if (all_ended)
        submission_remove(submission);
    return true;
}

// Waiting

// The first field of a task's manifest, and all of its progress file, is a count.
static size_t sum_of_counts(const struct submission *submission, const char *ending)
{
    size_t sum = 0;
    struct text path = {0};
    for (size_t task = 0; task < submission->tasks; task++) {
        text_truncate(&path, 0);
        text_format(&path, "%s/%zu.%s", submission->folder, task, ending);
        FILE *file = fopen(text_string(&path), "re");
        if (!file)
            continue;
        char count[32];
        sum += fgets(count, sizeof count, file) ? strtoul(count, NULL, 10) : 0;
        fclose(file);
    }
    text_free(&path);
    return sum;
}

// Asks less and less often, to spare the controller.
static bool await(struct submission *submission, const struct observer *observer,
                  struct error *error)
{
    double began = clock_seconds();
    size_t total = sum_of_counts(submission, "runs");
    for (int failures = 0; !interrupt_signal();) {
        size_t queued = submission->tasks;
        failures = submission_query(submission, &queued, error) ? 0 : failures + 1;
        if (failures == MOST_FAILED_QUERIES)
            return false;
        char activity[3 * CLIENT_NAME_SIZE];
        snprintf(activity, sizeof activity, "job %s: %zu of %zu tasks in the queue",
                 submission->job.id, queued, submission->tasks);
        observer->progress(observer->context, sum_of_counts(submission, "done"), total, activity);
        if (!queued)
            break;
        interrupt_poll(NULL, 0, fmin(1 + (clock_seconds() - began) / 20, LONGEST_PAUSE_S));
    }
    return true;
}

static bool collect_one(struct submission *submission, const char *database, bool wait,
                        struct review *review, struct error *error)
{
    size_t queued;
    if (wait ? !await(submission, review->observer, error)
             : !submission_query(submission, &queued, error))
        return false;
    if (interrupt_signal()) {
        observer_tell(review->observer, NOTICE_NOTE,
                      "job %s goes on: 'rqbench run --collect' fetches its results, and "
                      "'scancel %s' ends it",
                      submission->job.id, submission->job.id);
        return true;
    }
    int lock = submissions_lock(database);
    bool collected = collect_ended(submission, review, error);
    submissions_unlock(database, lock);
    return collected;
}

bool collect_all(submission_list *list, const char *database, bool wait, struct review *review,
                 struct error *error)
{
    interrupt_defer();
    for (size_t i = 0; i < list->count; i++)
        if (!collect_one(&list->items[i], database, wait, review, error))
            return false;
    return true;
}
