#include "runners/batch/batch.h"

#include "runners/batch/lineup.h"
#include "runners/batch/scheduler.h"
#include "runners/sandbox/interrupt.h"

enum { SURVEY_STEP = 4096 }; // runs between reports of progress

bool batch_find_solvers(struct batch *batch, bool here, struct error *error)
{
    interrupt_exit_at_once();
    batch->plan.setup = &batch->setup;
    if (!lineup_open(&batch->setup, error))
        return false;
    if (here)
        batch->launchers = launchers_start(&batch->setup, error);
    return (!here || batch->launchers) && lineup_identify(&batch->setup, error);
}

bool batch_open(struct batch *batch, enum database_access access, struct error *error)
{
    if (!selection_plan(&batch->selection, &batch->plan, batch->review.observer, error))
        return false;
    if (access == DATABASE_READ && !database_exists(batch->database_path))
        return true;
    batch->review.database = database_open(batch->database_path, access, error);
    return batch->review.database != NULL;
}

bool batch_survey(struct batch *batch, struct error *error)
{
    const struct observer *observer = batch->review.observer;
    size_t count = plan_run_count(&batch->plan), heat_size = plan_heat_size(&batch->plan);
    for (run_number next = 0; next < count; next++) {
        if (next % SURVEY_STEP == SURVEY_STEP - 1)
            observer->progress(observer->context, next, count, "looking for stored runs");
        if (plan_deal(next / heat_size, batch->shards) != batch->shard)
            continue;
        struct planned_run run = plan_run(&batch->plan, next);
        bool stored = false;
        if (!batch->rerun && !review_if_stored(&batch->review, &batch->setup, &run, &stored, error))
            return false;
        if (!stored)
            vector_push(&batch->pending, next);
    }
    return true;
}

bool batch_run(struct batch *batch, struct error *error)
{
    return batch_find_solvers(batch, true, error) && batch_open(batch, DATABASE_WRITE, error) &&
           batch_survey(batch, error) &&
           scheduler_run(&batch->plan, &batch->pending, batch->launchers, batch->rerun,
                         &batch->review, error);
}

bool batch_list(struct batch *batch, struct error *error)
{
    if (!batch_find_solvers(batch, false, error) || !batch_open(batch, DATABASE_READ, error) ||
        !batch_survey(batch, error))
        return false;
    const struct observer *observer = batch->review.observer;
    struct text line = {0};
    for (size_t i = 0; i < batch->pending.count; i++) {
        struct planned_run run = plan_run(&batch->plan, batch->pending.items[i]);
        text_truncate(&line, 0);
        run_describe(&line, &batch->setup, &run);
        observer->list(observer->context, text_string(&line));
    }
    text_free(&line);
    batch->review.tally.postponed = batch->pending.count;
    return true;
}

void batch_free(struct batch *batch)
{
    database_close(batch->review.database);
    launchers_stop(batch->launchers, batch->setup.contestant_count);
    vector_free(&batch->pending);
    lineup_close(&batch->setup);
    plan_free(&batch->plan);
}
